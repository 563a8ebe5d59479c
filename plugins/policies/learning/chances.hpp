#pragma once

#include <array>
#include <span>
#include <srmab/arm.hpp>
#include <srmab/arm_step.hpp>
#include <stdexcept>
#include <vector>

namespace learning {

// An arm's chances of being good tomorrow, in the order of our columns.
using Chances = std::array<double, 4>;

constexpr std::size_t slot(bool active, bool good) { return (active ? 2 : 0) + (good ? 1 : 0); }

// For a learner's accept_scenario().
inline void require_full_observation(const srmab::Trial& trial) {
  if (!trial.full_observation())
    throw std::runtime_error("it learns from every day's move, and so needs observation: full");
}

// Where an arm's belief settles if it is left alone.
inline double resting_belief(const Chances& p) {
  const double changes = p[0] + (1 - p[1]);
  return changes > 0 ? p[0] / changes : 0.5;
}

// Arms as a learner supposes them to be, gathered so that their logistic indices are found
// together.
class SupposedArms {
 public:
  void clear() {
    for (auto& column : chances_) column.clear();
    belief_.clear();
    horizon_.clear();
  }

  void add(const Chances& chances, double belief, std::int32_t horizon) {
    for (std::size_t i = 0; i < chances.size(); ++i) chances_[i].push_back(chances[i]);
    belief_.push_back(belief);
    horizon_.push_back(horizon);
  }

  void fill_indices(const srmab::Trial& trial, std::span<double> indices) const {
    const srmab_arms arms{belief_.size(),     chances_[0].data(), chances_[1].data(),
                          chances_[2].data(), chances_[3].data(), belief_.data(),
                          horizon_.data()};
    if (const char* error = srmab_index(SRMAB_LOGISTIC, &arms, trial.abi().model,
                                        &trial.abi().workers, indices.data()))
      throw std::runtime_error(error);
  }

 private:
  std::array<std::vector<double>, 4> chances_;
  std::vector<double> belief_;
  std::vector<std::int32_t> horizon_;
};

}  // namespace learning
