#include "results/metric.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "support/text.hpp"

namespace srmab {

double Metric::of(const Outcome& outcome) const {
  if (is_benefit()) return outcome.benefit;
  if (is_reward()) return outcome.reward;
  for (const NamedNumber& number : outcome.numbers)
    if (number.name == name && number.group.empty()) return number.value;
  return std::numeric_limits<double>::quiet_NaN();
}

std::string Metric::problem(const std::vector<std::string>& of_trials,
                            const std::vector<std::string>& of_groups) const {
  if (!is_named_number() || std::ranges::count(of_trials, name) > 0) return "";
  constexpr std::size_t most_listed = 24;
  std::string choices = "benefit, reward";
  for (std::size_t i = 0; i < std::min(of_trials.size(), most_listed); ++i)
    choices += ", " + printable(of_trials[i]);
  if (of_trials.size() > most_listed)
    choices += fmt::format(" and {} more", with_commas(of_trials.size() - most_listed));
  if (std::ranges::count(of_groups, name) > 0)
    return fmt::format("{} is a number for each group, not for the whole trial; choose from {}",
                       in_quotes(name), choices);
  return fmt::format("no trial has a value for {}; choose from {}, or list a measure that gives it",
                     in_quotes(name), choices);
}

}  // namespace srmab
