#pragma once

#include <srmab/index.h>

#include <cstdint>
#include <srmab/detail/errors.hpp>
#include <srmab/trial.hpp>
#include <string_view>
#include <tuple>

namespace srmab {

enum class Index : std::int32_t {
  myopic = SRMAB_MYOPIC,
  infinite = SRMAB_INFINITE,
  linear = SRMAB_LINEAR,
  logistic = SRMAB_LOGISTIC,
  exact = SRMAB_EXACT,
};

// One arm on one day. It is a copy: change a field to ask "what if?".
struct Arm {
  std::uint64_t id;
  double p01_passive, p11_passive, p01_active, p11_active;
  double belief;         // the chance that it is in the good state today
  std::int32_t horizon;  // its reward days after today
  std::int32_t day;      // today
  Trial trial;
  std::size_t group = 0;
  const double* features = nullptr;  // valid until the hook returns, like the columns
  detail::RowCells columns = {};

  double operator[](const ColumnHandle& column) const { return columns[column]; }
  double feature(std::string_view name) const { return features[trial.feature_number(name)]; }
  // Tomorrow's belief if it is left alone.
  double drift() const { return p01_passive + belief * (p11_passive - p01_passive); }
  // What a pull adds to its chance of the good state tomorrow.
  double gain() const {
    return belief * (p11_active - p11_passive) + (1 - belief) * (p01_active - p01_passive);
  }
  // Today::index gives every arm's at once, several times faster.
  double index(Index kind) const { return index(kind, trial.discount()); }
  double index(Index kind, double discount) const {
    const srmab_arms one{1,           &p01_passive, &p11_passive, &p01_active,
                         &p11_active, &belief,      &horizon};
    double value = 0;
    detail::throw_if(srmab_index(static_cast<std::int32_t>(kind), &one,
                                 {discount, trial.abi().model.full_observation}, nullptr, &value));
    return value;
  }
  Random random() const { return trial.random(day, id); }

  // A structured binding takes the first nine members, however many follow.
  template <std::size_t i>
  auto& get() & {
    return std::get<i>(std::tie(id, p01_passive, p11_passive, p01_active, p11_active, belief,
                                horizon, day, trial));
  }
  template <std::size_t i>
  const auto& get() const& {
    return std::get<i>(std::tie(id, p01_passive, p11_passive, p01_active, p11_active, belief,
                                horizon, day, trial));
  }
  template <std::size_t i>
  auto&& get() && {
    return std::move(get<i>());
  }
};

namespace detail {

inline std::size_t group_at(const srmab_day& day, std::size_t row) {
  return day.group != nullptr ? day.group[row] : 0;
}
inline const double* features_at(const srmab_day& day, Trial trial, std::size_t row) {
  return day.features + row * trial.abi().feature_count;
}

}  // namespace detail
}  // namespace srmab

template <>
struct std::tuple_size<srmab::Arm> : std::integral_constant<std::size_t, 9> {};
template <std::size_t i>
struct std::tuple_element<i, srmab::Arm>
    : std::remove_reference<decltype(std::declval<srmab::Arm&>().get<i>())> {};
