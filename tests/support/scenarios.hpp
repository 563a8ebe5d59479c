#pragma once

#include <hwy/targets.h>

#include <string>
#include <vector>

#include "arms/tabular/tabular.hpp"
#include "arms/two_state/two_state.hpp"
#include "results/summaries/statistics.hpp"
#include "scenario/points/scenario.hpp"
#include "simulation/simulation.hpp"
#include "support/errors.hpp"
#include "support/folders.hpp"
#include "table/csv_table.hpp"

namespace srmab::test {

inline const Catalog& our_plugins() {
  static const Catalog catalog = [] {
    Catalog found;
    found.add_path(plugin_folder());
    return found;
  }();
  return catalog;
}

// Relative paths lead to the reference tables.
inline Scenario scenario_from(const std::string& yaml,
                              const std::vector<std::string>& assignments = {}) {
  return parse_scenario(yaml, reference_folder() / "test.yaml", assignments, our_plugins());
}

inline CsvTable reference_table(const std::string& name) {
  return CsvTable::read(reference_folder() / name, {"p01_passive"}, {});
}

// A small stream, changed by `assignments`.
inline Point point_with(const std::vector<std::string>& assignments) {
  return scenario_from(
             "{days: 20, budget: 8, lifetime: 6, arrivals: {type: poisson, per_day: 11}, policies: "
             "[exact]}",
             assignments)
      .points.front();
}

inline Outcome run_trial(const Point& point, std::uint64_t trial, std::size_t policy = 0,
                         Watcher* watcher = nullptr) {
  return simulate({&point.policies.at(policy).world, trial},
                  *point.policies.at(policy).configuration, watcher);
}

inline const TwoStateArms& two_state(const World& world) {
  return dynamic_cast<const TwoStateArms&>(*world.arms);
}
inline const TabularArms& tabular(const World& world) {
  return dynamic_cast<const TabularArms&>(*world.arms);
}

inline Outcome upper_bound(const TrialContext& trial) { return trial.world->arms->bound(trial); }

inline srmab_model model_of(const World& world) {
  return TrialContext{&world}.for_plugin(Purpose::policy).model;
}

struct Means {
  Moments reward, benefit;
};

inline Means run_trials(const Point& point, std::size_t policy = 0) {
  Means means;
  for (std::uint64_t trial = 0; trial < point.trials; ++trial) {
    const Outcome outcome = run_trial(point, trial, policy);
    means.reward.add(static_cast<double>(outcome.reward));
    means.benefit.add(outcome.benefit);
  }
  return means;
}

// Within four combined standard errors.
inline bool agrees(const Moments& sample, double expected, double expected_error = 0) {
  return std::abs(sample.mean() - expected) <=
         4 * std::hypot(sample.standard_error(), expected_error) + 1e-9;
}

template <class Body>
std::string refusal_of(Body body) {
  try {
    body();
  } catch (const BadInput& error) {
    return error.what();
  }
  return "(it was accepted)";
}

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

// Runs `body` once under each vector instruction set that this machine has.
template <class Body>
void on_every_target(Body body) {
  struct Restore {
    ~Restore() { hwy::SetSupportedTargetsForTest(0); }
  } const restore;
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    body();
  }
}

}  // namespace srmab::test
