#pragma once

#include <optional>
#include <srmab/arrival.hpp>
#include <srmab/detail/lifecycle.hpp>
#include <utility>

namespace srmab::detail {

template <class Process>
struct SRMAB_HIDDEN ArrivalsAdapter {
  Process user;
  Trial trial;
  int day = 0;

  ArrivalsAdapter(Process configured, const srmab_trial& abi)
      : user(std::move(configured)), trial(abi) {}

  std::optional<Arrival> next_batch() {
    if constexpr (requires { &Process::next; }) {
      return user.next(trial);
    } else {
      if (day == trial.days()) return std::nullopt;
      Random random = trial.random(day);
      const Arrival batch{day, static_cast<std::int64_t>(user.count(day, random))};
      ++day;
      return batch;
    }
  }

  static const char* next(void* instance, srmab_arrival* out) {
    return guarded([&] {
      if (const auto batch = static_cast<ArrivalsAdapter*>(instance)->next_batch()) {
        out->day = batch->day;
        out->count = batch->count;
        out->lifetime = batch->lifetime;
      }
    });
  }

  static const srmab_plugin* describe() {
    static const srmab_arrivals arrivals{next};
    return Lifecycle<ArrivalsAdapter>::describe(nullptr, &arrivals);
  }
};

}  // namespace srmab::detail
