#include "scenario/points/check_metric.hpp"

#include <algorithm>

#include "results/metric.hpp"
#include "simulation/measures.hpp"
#include "support/errors.hpp"

namespace srmab {

// Of our own plugins only the measures give numbers, and they name them all even after no days.
void check_metric(const Scenario& scenario) {
  const Metric metric{scenario.points.front().metric};
  if (metric.name.empty() || !metric.is_named_number() || !scenario.users_plugins.empty()) return;
  std::vector<std::string> of_trials, of_groups;
  for (const Point& point : scenario.points) {
    Outcome outcome;
    Measures(TrialContext{&point.world}).report(outcome);
    for (const NamedNumber& number : outcome.numbers)
      if (auto& names = number.group.empty() ? of_trials : of_groups;
          std::ranges::count(names, number.name) == 0)
        names.push_back(number.name);
  }
  if (const std::string problem = metric.problem(of_trials, of_groups); !problem.empty())
    throw BadInput("{}", problem);
}

}  // namespace srmab
