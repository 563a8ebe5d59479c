// The Threshold Whittle recurrence of Mate et al. 2020, which gives W only for some kinds of arm.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <srmab/arm.hpp>
#include <stdexcept>
#include <vector>

namespace srmab {

// One arm's index at each position of its two chains of beliefs, worked out only as far as asked.
// Keep it from day to day, by the arm's id: it is too large for a State.
class PublishedChains {
 public:
  explicit PublishedChains(const Arm& arm)
      : p01_(arm.p01_passive),
        dp_(arm.p11_passive - arm.p01_passive),
        at_{Threshold{arm.p01_active, arm.p01_active}, Threshold{arm.p11_active, arm.p11_active}} {}

  // By the state that the last pull found, and the days since then: 1 on the day after.
  double index(bool seen_good, int days_since) {
    if (days_since < 1) throw std::out_of_range("the published index starts 1 day after a pull");
    const std::size_t seen = seen_good ? 1 : 0,
                      position = std::min(static_cast<std::size_t>(days_since), last_position) - 1;
    while (index_[seen].size() <= position) raise_a_threshold();
    return index_[seen][position];
  }

 private:
  static constexpr std::size_t last_position = 179;  // the authors' chains have 180 beliefs

  struct Threshold {
    double belief, total;  // there, and summed along the chain up to there
    double days = 1;
  };
  struct Averages {
    double reward, pulls;
  };

  Threshold raised(const Threshold& now) const {
    const double belief = p01_ + dp_ * now.belief;
    return {belief, now.total + belief, now.days + 1};
  }

  static Averages averages(const Threshold& zero, const Threshold& one) {
    const double visits = zero.belief / (1 - one.belief), days = zero.days + visits * one.days;
    return {(zero.total + visits * one.total) / days, (1 + visits) / days};
  }

  void raise_a_threshold() {
    const Averages now = averages(at_[0], at_[1]);
    const std::array then{averages(raised(at_[0]), at_[1]), averages(at_[0], raised(at_[1]))};
    std::array<double, 2> subsidy{};
    for (std::size_t chain = 0; chain < 2; ++chain) {
      const double even = (now.reward - then[chain].reward) / (now.pulls - then[chain].pulls);
      subsidy[chain] = std::isfinite(even) ? even : 0;  // probabilities of 0 and 1 give 0 / 0
      if (index_[chain].size() == last_position)
        subsidy[chain] = std::numeric_limits<double>::infinity();
    }
    const std::size_t chain = subsidy[1] <= subsidy[0] ? 1 : 0;
    index_[chain].push_back(subsidy[chain]);
    at_[chain] = raised(at_[chain]);
  }

  double p01_, dp_;
  std::array<Threshold, 2> at_;
  std::array<std::vector<double>, 2> index_;
};

}  // namespace srmab
