#pragma once

#include <srmab/detail/today_base.hpp>

#include "python/binding/binding.hpp"

// A day goes to Python as a copy, so that nothing kept there can outlive its memory.
namespace srmab::python {

// Some of a day's rows: those listed, or else `count` of them from `first`.
struct Selection {
  std::size_t first, count;
  const std::uint32_t* rows = nullptr;

  void gather(const void* column, std::size_t width, void* out) const;
  void scatter(const void* gathered, std::size_t width, void* column) const;
};

// The bytes of each column that the day has, by name.
nb::dict columns_of(const srmab_day& day, std::size_t feature_count, const Selection& selection);

// `answer` is what a Today in Python has collected.
void give_answer(nb::handle answer, const srmab_day& day, const srmab_trial& trial,
                 srmab_decision& decision, detail::DecisionMemory& memory);

}  // namespace srmab::python
