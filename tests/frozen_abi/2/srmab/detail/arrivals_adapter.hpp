#pragma once

#include <optional>
#include <srmab/arrival.hpp>
#include <srmab/detail/hooks.hpp>
#include <srmab/detail/lifecycle.hpp>
#include <type_traits>
#include <utility>

namespace srmab::detail {

template <class Process>
struct SRMAB_HIDDEN ArrivalsAdapter {
  Process user;
  Trial trial;
  int day = 0;

  ArrivalsAdapter(Process configured, const srmab_trial& abi)
      : user(std::move(configured)), trial(abi) {}

  std::optional<ArrivalOfRows> next_batch() {
    if constexpr (HasNext<Process>) {
      if constexpr (std::is_same_v<decltype(user.next(trial)), std::optional<ArrivalOfRows>>) {
        return user.next(trial);
      } else {
        const std::optional<Arrival> batch = user.next(trial);
        return batch ? std::optional(ArrivalOfRows{*batch}) : std::nullopt;
      }
    } else {
      if (day == trial.days()) return std::nullopt;
      Random random = trial.random(day);
      const Arrival batch{day, static_cast<std::int64_t>(user.count(day, random))};
      ++day;
      return ArrivalOfRows{batch};
    }
  }

  static const char* next(void* instance, srmab_arrival* out) {
    return guarded([&] {
      if (const auto batch = static_cast<ArrivalsAdapter*>(instance)->next_batch()) {
        out->day = batch->day;
        out->count = batch->count;
        out->lifetime = batch->lifetime;
        out->first_row = batch->first_row;
      }
    });
  }

  static const srmab_plugin* describe() {
    static const srmab_arrivals arrivals{next};
    srmab_plugin role{};
    role.arrivals = &arrivals;
    return Lifecycle<ArrivalsAdapter>::describe(role);
  }
};

}  // namespace srmab::detail
