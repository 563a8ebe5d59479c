#pragma once

#include <srmab/abi.h>

#include <array>
#include <cstdint>

#include "arms/two_state/population/probabilities.hpp"
#include "simulation/luck.hpp"

namespace srmab {

// How calls go wrong. Each chance is by the arm's true state.
struct Calls {
  std::array<double, 2> answer{1, 1}, misreport{0, 0};

  struct Streams {
    std::uint64_t answer, misreport;
  };

  bool are_all_answered() const { return answer[0] == 1 && answer[1] == 1; }
  bool are_perfect() const { return are_all_answered() && misreport[0] == 0 && misreport[1] == 0; }

  // The state that a call reports, or SRMAB_UNSEEN if it is not answered.
  std::int32_t report(Streams today, std::uint64_t id, bool good) const {
    const std::size_t state = good ? 1 : 0;
    if (luck_to_unit(luck_of(today.answer, id)) >= answer[state]) return SRMAB_UNSEEN;
    return (luck_to_unit(luck_of(today.misreport, id)) < misreport[state]) != good ? 1 : 0;
  }

  // Tomorrow's belief after such a report, by Bayes' rule. A report that the belief rules out is
  // weighed as if there had been no belief.
  double belief_after(std::int32_t reported, double belief, const FourChances& p) const {
    const double if_bad = likelihood(reported, 0), if_good = likelihood(reported, 1);
    const double chance = belief * if_good + (1 - belief) * if_bad;
    const double good = chance > 0 ? belief * if_good / chance : if_good / (if_bad + if_good);
    return reported == SRMAB_UNSEEN ? (1 - good) * p[0] + good * p[1]
                                    : (1 - good) * p[2] + good * p[3];
  }

 private:
  double likelihood(std::int32_t reported, std::size_t state) const {
    if (reported == SRMAB_UNSEEN) return 1 - answer[state];
    return answer[state] *
           (static_cast<std::size_t>(reported) == state ? 1 - misreport[state] : misreport[state]);
  }
};

}  // namespace srmab
