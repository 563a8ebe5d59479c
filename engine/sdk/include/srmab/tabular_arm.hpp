#pragma once

#include <srmab/tabular.h>

#include <cstdint>
#include <srmab/arm.hpp>

namespace srmab {

// One tabular arm on one day. It is a copy: change a field to ask "what if?".
struct TabularArm {
  std::uint64_t id;
  TabularModel model;
  int state;
  std::int32_t horizon;  // its days after today
  std::int32_t day;      // today
  Trial trial;
  std::size_t group = 0;
  detail::RowCells columns = {};  // valid until the hook returns

  double operator[](const ColumnHandle& column) const { return columns[column]; }
  // For two actions. TabularToday::index gives every arm's at once, many times faster.
  double index(Index kind) const { return index(kind, trial.discount()); }
  double index(Index kind, double discount) const {
    const auto number = static_cast<std::uint32_t>(model.number()),
               at = static_cast<std::uint32_t>(state);
    const srmab_tabular_arms one{1, &number, &at, &horizon};
    double value = 0;
    detail::throw_if(srmab_tabular_index(static_cast<std::int32_t>(kind), trial.abi().model_tables,
                                         discount, &one, &value));
    return value;
  }
  Random random() const { return trial.random(day, id); }

  // A structured binding takes the first seven members, however many follow.
  template <std::size_t i>
  auto& get() & {
    return std::get<i>(std::tie(id, model, state, horizon, day, trial, group));
  }
  template <std::size_t i>
  const auto& get() const& {
    return std::get<i>(std::tie(id, model, state, horizon, day, trial, group));
  }
  template <std::size_t i>
  auto&& get() && {
    return std::move(get<i>());
  }
};

}  // namespace srmab

template <>
struct std::tuple_size<srmab::TabularArm> : std::integral_constant<std::size_t, 7> {};
template <std::size_t i>
struct std::tuple_element<i, srmab::TabularArm>
    : std::remove_reference<decltype(std::declval<srmab::TabularArm&>().get<i>())> {};
