#pragma once

#include <new>
#include <srmab/day_truth.hpp>
#include <srmab/detail/lifecycle.hpp>
#include <srmab/detail/signatures.hpp>
#include <utility>

namespace srmab::detail {

template <class Measure>
struct SRMAB_HIDDEN MeasureAdapter {
  Measure user;
  Trial trial;

  MeasureAdapter(Measure configured, const srmab_trial& abi)
      : user(std::move(configured)), trial(abi) {}

  static const char* day(void* instance, const srmab_truth* truth) {
    return guarded([&] {
      auto& self = *static_cast<MeasureAdapter*>(instance);
      const DayTruth today(*truth, self.trial);
      if constexpr (HasState<Measure>)
        for (std::size_t row = today.first_new(); row < today.size(); ++row)
          new (&today.state<typename Measure::State>(row)) typename Measure::State{};
      self.user.measure(today);
    });
  }

  static const srmab_plugin* describe() {
    static const srmab_measure measure = [] {
      if constexpr (HasState<Measure>) return srmab_measure{sizeof(typename Measure::State), day};
      return srmab_measure{0, day};
    }();
    srmab_plugin role{};
    role.measure = &measure;
    return Lifecycle<MeasureAdapter>::describe(role);
  }
};

template <class Measure>
struct MeasureSignatures {
  static constexpr bool measures = requires(Measure & user, const DayTruth& today) {
    user.measure(today);
  };
  static constexpr bool sound = SharedSignatures<Measure>::sound &&
                                StateSignature<Measure>::sound && measures && Reports<Measure>;

  static void complain() {
    SharedSignatures<Measure>::complain();
    StateSignature<Measure>::complain();
    static_assert(measures, "a measure needs a public void measure(const srmab::DayTruth&)");
    static_assert(Reports<Measure>, "a measure needs a public void report(srmab::NamedNumbers&)");
  }
};

}  // namespace srmab::detail
