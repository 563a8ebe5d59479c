#include "records/fit/fit_notes.hpp"

#include <fmt/format.h>

#include "records/fit/pooled_effect.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"
#include "table/probability_columns.hpp"

namespace srmab {
namespace {

// Whether a transition is evidence on one of the four probabilities. Inside a gap the states
// are unknown, so it is counted for those at its ends.
std::uint64_t evidence_on(int column, const Transition& transition) {
  const bool is_active = column >= 2;
  const int state = column % 2;
  const std::int64_t days = is_active ? transition.calls() : transition.days() - transition.calls();
  const std::int64_t first_days = transition.starts_with_call() == is_active ? 1 : 0;
  if (transition.from == state) return days > 0 ? transition.count() : 0;
  if (days == first_days) return 0;
  return state == 1 ? transition.to_good : transition.to_bad;
}

void explain_column(const std::string& name, int column, const std::vector<Evidence>& people,
                    const PopulationFit& fit) {
  constexpr std::uint64_t enough_in_all = 30, enough_each = 5;
  std::uint64_t one_step = 0, gaps = 0, thin = 0;
  for (const auto& [first_state, transitions] : people) {
    const std::uint64_t before = one_step + gaps;
    for (const Transition& transition : transitions)
      (transition.days() == 1 ? one_step : gaps) += evidence_on(column, transition);
    thin += one_step + gaps - before < enough_each ? 1 : 0;
  }
  double sum = 0;
  for (const Eigen::Vector4d& p : fit.probabilities) sum += p[column];
  const std::string evidence =
      counted(one_step, "transition") + (gaps > 0 ? " and " + counted(gaps, "gap") : "");
  note(fmt::format("{}: mean {:.3f}, from {}", name, sum / static_cast<double>(people.size()),
                   evidence));
  if (one_step + gaps < enough_in_all)
    warn(fmt::format("the data are too thin for {}: with {} in all, even its average is a guess",
                     name, evidence));
  else if (2 * thin > people.size())
    warn(
        fmt::format("the data are too thin to tell people apart in {}: {} of {} have fewer than {} "
                    "transitions or gaps, and get nearly the average",
                    name, with_commas(thin), with_commas(people.size()), enough_each));
}

std::string with_interval(const CallEffect& effect) {
  return fmt::format("{:+.3f} (95% interval {:+.3f} to {:+.3f})", effect.estimate, effect.low,
                     effect.high);
}

void explain_effect(const std::optional<PooledEffect>& pooled) {
  if (!pooled)
    return warn(
        "the effect of a call cannot be told from 0, and is taken as about 0: between known "
        "states, the log needs both days with a call and days without");
  const CallEffect& effect = pooled->overall;
  note("the pooled effect of a call on the chance of a good next day is " + with_interval(effect));
  note("on a bad day it is " + with_interval(pooled->by_state[0]));
  note("on a good day it is " + with_interval(pooled->by_state[1]));
  if (effect.high < 0)
    warn("calls are followed by worse days, " + with_interval(effect) +
         "; they may have gone to those who were about to slip");
  else if (effect.low <= 0)
    warn("the effect of a call, " + with_interval(effect) +
         ", cannot be told from 0: a benefit simulated from this table may be only noise");
}

void explain_assumptions(const Log& log, const std::vector<Evidence>& people) {
  std::uint64_t gaps = 0, without_evidence = 0;
  for (const auto& [first_state, transitions] : people) {
    without_evidence += transitions.empty() ? 1 : 0;
    for (const Transition& transition : transitions)
      gaps += transition.days() > 1 ? transition.count() : 0;
  }
  if (gaps > 0)
    note(fmt::format("used {} between known states, taking a missing day as neither good nor bad{}",
                     counted(gaps, "gap"),
                     log.has_calls ? ", and a day with no row as no call" : ""));
  if (without_evidence > 0)
    note(fmt::format("gave the population's mean to {} of {}, for want of two known states",
                     with_commas(without_evidence), with_commas(people.size())));
  if (log.step > 1)
    warn(fmt::format(
        "the probabilities are for a step of {} days, which run and plan will take for one day",
        log.step));
}

}  // namespace

void explain_fit(const Log& log, const std::vector<Evidence>& people, const PopulationFit& fit) {
  explain_assumptions(log, people);
  if (fit.scale_sample_size < people.size())
    note(fmt::format("measured how much people differ on a sample of {} of the {}",
                     with_commas(fit.scale_sample_size), with_commas(people.size())));
  if (!fit.converged) warn("the fit did not settle, so its estimates and intervals are rough");
  if (!log.has_calls) {
    explain_column("p01", 0, people, fit);
    explain_column("p11", 1, people, fit);
    return;
  }
  for (int column = 0; column < 4; ++column)
    explain_column(probability_columns[column], column, people, fit);
  explain_effect(pooled_effect(people, fit));
}

}  // namespace srmab
