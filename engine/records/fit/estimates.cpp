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
  std::int64_t nearest = std::numeric_limits<std::int64_t>::max(), rhythm = 0;
  for (const auto& [first_state, passages] : people)
    for (const Passage& passage : passages) {
      nearest = std::min(nearest, passage.days());
      rhythm = std::gcd(rhythm, passage.days());
    }
  if (rhythm == 0)
    throw BadInput("{}: nobody has a state on two days, so there is nothing to estimate from",
                   log.name);
  if (rhythm > 1 || nearest >= far)
    throw BadInput(
        "{}: states are at least {} days apart, so there is nothing to estimate one step from; "
        "--step {} makes a step of that many days",
        log.name, nearest * log.step, (rhythm > 1 ? rhythm : nearest) * log.step);
}

PersonEstimate estimate_of(const Evidence& person, const Eigen::Vector4d& p) {
  PersonEstimate estimate{{}, {}, {p[0], p[1], p[2], p[3]}};
  std::array<double, 2> called{}, counted{};
  double calls = 0, days = 0;
  for (const Passage& passage : person.passages) {
    calls += static_cast<double>(passage.count() * passage.calls());
    days += static_cast<double>(passage.count() * passage.days());
    if (passage.days() > 1) continue;
    estimate.counts[2 * passage.from] += passage.to_bad;
    estimate.counts[2 * passage.from + 1] += passage.to_good;
    counted[passage.from] += passage.count();
    if (passage.starts_with_call()) called[passage.from] += passage.count();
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
