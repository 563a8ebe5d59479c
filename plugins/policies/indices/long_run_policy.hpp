#pragma once

#include <algorithm>
#include <cmath>
#include <srmab/published_index.hpp>
#include <srmab/tabular.hpp>
#include <string>
#include <unordered_map>

// A policy whose index is built on the long-run index W, either the true one or the published one.
template <srmab::Index kind>
class LongRunPolicy {
 public:
  static constexpr double pull_above = 0;

  void declare(srmab::Parameters& parameters) {
    parameters.add("long_run_index", long_run_index_, "the true W, or the published recurrence's")
        .one_of("true|published");
  }

  void accept_scenario(const srmab::Trial& trial) const {
    trial.require_two_actions();
    if (long_run_index_ == "published" && trial.model_count() > 0)
      throw std::runtime_error("long_run_index: published is a recurrence for two-state arms");
  }

  // The recurrence is about chains of beliefs, and there are none when every state is seen.
  void start(const srmab::Trial& trial) {
    published_ = long_run_index_ == "published" && !trial.full_observation();
  }

  // As in the authors' program, a new arm counts as just seen in its likelier state.
  void arrive(const srmab::Arm& arm) {
    if (published_)
      arms_.emplace(arm.id, Tracked{srmab::PublishedChains(arm), arm.belief >= 0.5, arm.day - 1});
  }

  void observe(const srmab::Arm& arm, bool good) {
    if (published_) note_seen(arm.id, arm.day, good);
  }

  void depart(const srmab::Arm& arm) {
    if (published_) arms_.erase(arm.id);
  }

  static void decide(srmab::TabularToday& today) { today.pull_highest(kind); }

  void decide(srmab::Today& today) {
    if (!published_) return today.pull_highest(kind);
    const auto scores = today.scores();
    for (std::size_t row = 0; row < today.size(); ++row) {
      const srmab::Arm arm = today.arm(row);
      Tracked& tracked = arms_.at(arm.id);
      const double long_run = tracked.chains.index(tracked.seen_good, arm.day - tracked.seen_on);
      scores[row] = interpolate(arm.trial.discount() * arm.gain(), long_run, arm.horizon);
    }
  }

 private:
  struct Tracked {
    srmab::PublishedChains chains;
    bool seen_good;
    int seen_on;
  };

  // Not inlined, so that under the true index the compiler can drop the loop over pulls.
  [[gnu::noinline]] void note_seen(std::uint64_t id, int day, bool good) {
    Tracked& tracked = arms_.at(id);
    tracked.seen_good = good;
    tracked.seen_on = day;
  }

  static double interpolate(double myopic, double long_run, int horizon) {
    if (kind == srmab::Index::infinite) return long_run;
    if (horizon == 0) return 0;
    if (kind == srmab::Index::logistic && myopic > 0 && myopic < long_run)
      return long_run * std::tanh(horizon * std::atanh(myopic / long_run));
    return std::min(horizon * myopic, long_run);
  }

  std::string long_run_index_ = "true";
  bool published_ = false;
  std::unordered_map<std::uint64_t, Tracked> arms_;
};
