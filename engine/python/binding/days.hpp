#pragma once

#include <srmab/detail/today_base.hpp>

#include "python/binding/binding.hpp"

// A day goes to Python as a copy, so that nothing kept there can outlive its memory.
namespace srmab::python {

// Some of a day's rows: those listed, or else `count` of them from `first`.
struct Selection {
  std::size_t first, count;
  const std::uint32_t* rows = nullptr;

  void gather(srmab_cells column, std::size_t width, void* out) const;
  nb::object bytes_of(srmab_cells column, std::size_t width) const;
  void scatter(const void* gathered, std::size_t width, void* column) const;
};

// The bytes of each of the trial's columns; None for one that is not shown.
nb::list columns_of(const srmab_cells* cells, const srmab_trial& trial, const Selection& selection);
// Those of a whole day, and then its action sets and its allowed actions.
nb::list columns_for_decision(const srmab_day& day, const srmab_trial& trial);

// `answer` is what a Today in Python has collected.
void give_answer(nb::handle answer, const srmab_day& day, const srmab_trial& trial,
                 srmab_decision& decision, detail::DecisionMemory& memory);

}  // namespace srmab::python
