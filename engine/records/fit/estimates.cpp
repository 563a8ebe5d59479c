#include "records/fit/estimates.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "records/fit/fit_notes.hpp"
#include "support/errors.hpp"

namespace srmab {
namespace {

// States that are far apart show how often a person is good, but not how they move from day to day.
// Nor do states that are always two days apart, which look the same if every day flips the last.
void require_near_states(const Log& log, const std::vector<Evidence>& people) {
  constexpr std::int64_t far = 4;
  std::int64_t nearest = std::numeric_limits<std::int64_t>::max(), period = 0;
  for (const auto& [first_state, transitions] : people)
    for (const Transition& transition : transitions) {
      nearest = std::min(nearest, transition.days());
      period = std::gcd(period, transition.days());
    }
  if (period == 0)
    throw BadInput("{}: nobody has a state on two days, so there is nothing to estimate from",
                   log.name);
  if (period > 1 || nearest >= far)
    throw BadInput(
        "{}: states are at least {} days apart, so there is nothing to estimate one step from; "
        "--step {} makes a step of that many days",
        log.name, nearest * log.step, (period > 1 ? period : nearest) * log.step);
}

PersonEstimate estimate_of(const Evidence& person, const Eigen::Vector4d& p) {
  PersonEstimate estimate{{}, {}, {p[0], p[1], p[2], p[3]}};
  std::array<double, 2> called{}, counted{};
  double calls = 0, days = 0;
  for (const Transition& transition : person.transitions) {
    calls += static_cast<double>(transition.count() * transition.calls());
    days += static_cast<double>(transition.count() * transition.days());
    if (transition.days() > 1) continue;
    estimate.counts[2 * transition.from] += transition.to_bad;
    estimate.counts[2 * transition.from + 1] += transition.to_good;
    counted[transition.from] += transition.count();
    if (transition.starts_with_call()) called[transition.from] += transition.count();
  }
  for (const int state : {0, 1}) {
    // The rate over all their days stands in for a state that was never counted.
    const double rate =
        counted[state] > 0 ? called[state] / counted[state] : calls / std::max(days, 1.0);
    estimate.as_logged[state] = p[state] + rate * (p[2 + state] - p[state]);
  }
  return estimate;
}

}  // namespace

std::vector<PersonEstimate> estimate_people(const Log& log) {
  std::vector<Evidence> people(log.people.size());
  std::transform(log.people.begin(), log.people.end(), people.begin(), evidence_in);
  require_near_states(log, people);
  const PopulationFit fit = fit_population(people);
  explain_fit(log, people, fit);

  std::vector<PersonEstimate> estimates(people.size());
  std::transform(people.begin(), people.end(), fit.probabilities.begin(), estimates.begin(),
                 estimate_of);
  return estimates;
}

}  // namespace srmab
