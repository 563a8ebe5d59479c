#pragma once

#include <srmab/index.h>

#include <cstdint>
#include <srmab/detail/errors.hpp>
#include <srmab/trial.hpp>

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

  // Tomorrow's belief if it is left alone.
  double drift() const { return p01_passive + belief * (p11_passive - p01_passive); }
  // What a pull adds to its chance of the good state tomorrow.
  double gain() const {
    return belief * (p11_active - p11_passive) + (1 - belief) * (p01_active - p01_passive);
  }
  // Today::index gives every arm's at once, several times faster.
  double index(Index kind) const {
    const srmab_arms one{1,           &p01_passive, &p11_passive, &p01_active,
                         &p11_active, &belief,      &horizon};
    double value = 0;
    detail::throw_if(
        srmab_index(static_cast<std::int32_t>(kind), &one, trial.abi().model, nullptr, &value));
    return value;
  }
  Random random() const { return trial.random(day, id); }
};

}  // namespace srmab
