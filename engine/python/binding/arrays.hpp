#pragma once

#include <srmab/tabular.h>

#include "python/binding/binding.hpp"
#include "support/errors.hpp"

// NumPy's arrays, as the index library takes them.
namespace srmab::python {

template <class T, std::size_t axes = 1>
using Array = nb::ndarray<T, nb::ndim<axes>, nb::c_contig, nb::device::cpu>;
using Reals = const Array<const double>&;
using Integers = const Array<const std::int32_t>&;

inline void refuse_if(const char* error) {
  if (error != nullptr) throw BadInput("{}", error);
}

void check_lengths(const auto& first, const auto&... others) {
  if (((others.size() != first.size()) || ...)) throw BadInput("the columns differ in length");
}

inline const std::uint32_t* as_unsigned(Integers column) {
  return reinterpret_cast<const std::uint32_t*>(column.data());
}

// A name, chances, rewards and costs.
using ModelArrays =
    std::tuple<std::string, Array<const double, 3>, Array<const double, 2>, Array<const double>>;

// They point into the arrays.
inline std::vector<srmab_tabular_model> models_over(const std::vector<ModelArrays>& models) {
  std::vector<srmab_tabular_model> plain;
  for (const auto& [name, chance, reward, cost] : models) {
    const std::size_t states = reward.shape(0), actions = reward.shape(1);
    if (chance.shape(0) != states || chance.shape(1) != actions || chance.shape(2) != states ||
        cost.size() != actions)
      throw BadInput("the model '{}': its chances, rewards and costs differ in shape", name);
    plain.push_back({name.c_str(), static_cast<std::uint32_t>(states),
                     static_cast<std::uint32_t>(actions), chance.data(), reward.data(),
                     cost.data()});
  }
  return plain;
}

}  // namespace srmab::python
