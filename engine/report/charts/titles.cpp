#include "report/charts/titles.hpp"

#include <algorithm>
#include <map>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

std::string key_in_words(const std::string& key) {
  static const std::map<std::string, std::string> ours{
      {"arrivals.per_day", "arrivals a day"},
      {"arrivals.size", "cohort size"},
      {"budget", "budget a day"},
      {"budget.fraction", "budget (share of arms present)"},
      {"dropout", "daily chance of dropout"},
      {"lifetime", "lifetime (days)"},
      {"told.noise", "noise in what policies are told"}};
  if (const auto known = ours.find(key); known != ours.end()) return known->second;
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '.' || c == '-';
  };
  if (!std::ranges::all_of(key, is_plain)) return key;
  const std::vector<std::string> path = split(key, '.');
  if (path.size() == 3 && path[0] == "policies")
    return replaced(path[2], "_", " ") + " of " + path[1];
  return replaced(
      key.find('.') != std::string::npos && is_letter(key.back()) ? joined(path, " ") : key, "_",
      " ");
}

std::size_t keys_shown(const Axis& axis) {
  std::set<std::string> values;
  for (const auto& step : axis.steps) values.insert(step.front());
  return values.size() > 1 && values.size() == axis.steps.size() ? 1 : axis.keys.size();
}

}  // namespace

Titles::Titles(std::vector<std::string> given) : given_(std::move(given)) {
  for (const std::string& title : given_)
    if (title.find('=') == std::string::npos)
      throw BadInput("--title {}: write KEY=TEXT", in_quotes(title));
}

// A key may hold '=' itself, so a title is matched by its start.
std::string Titles::of(const std::string& key, const std::string& fallback) const {
  asked_.insert(key);
  const auto matches = [&](const std::string& title) { return title.starts_with(key + "="); };
  if (std::ranges::count_if(given_, matches) > 1)
    throw BadInput("--title is given twice for {}", in_quotes(key));
  const auto title = std::ranges::find_if(given_, matches);
  return title != given_.end() ? title->substr(key.size() + 1) : fallback;
}

std::string Titles::of_key(const std::string& key) const { return of(key, key_in_words(key)); }

std::string Titles::of_axis(const Axis& axis) const {
  std::vector<std::string> parts(keys_shown(axis));
  for (std::size_t i = 0; i < parts.size(); ++i) parts[i] = of_key(axis.keys[i]);
  return joined(parts, ", ");
}

std::string Titles::of_step(const Axis& axis, std::size_t step) const {
  std::vector<std::string> parts(keys_shown(axis));
  for (std::size_t i = 0; i < parts.size(); ++i) parts[i] = of_label(axis.steps[step][i]);
  return joined(parts, ", ");
}

std::string Titles::of_setting(const Axis& axis, std::size_t step) const {
  return of_axis(axis) + " = " + of_step(axis, step);
}

std::string Titles::of_point(const std::vector<Axis>& axes, std::size_t point) const {
  const std::vector<std::size_t> steps = steps_at(axes, point);
  std::vector<std::string> parts(axes.size());
  for (std::size_t i = 0; i < axes.size(); ++i) parts[i] = of_setting(axes[i], steps[i]);
  return joined(parts, "\n");
}

std::string Titles::of_hidden_keys(const std::vector<Axis>& axes) const {
  std::string text;
  for (const Axis& axis : axes) {
    std::vector<std::string> hidden;
    for (std::size_t i = keys_shown(axis); i < axis.keys.size(); ++i)
      hidden.push_back(of_key(axis.keys[i]));
    if (!hidden.empty())
      text +=
          fmt::format(" The sweep of {} also changes {}.", of_axis(axis), joined(hidden, " and "));
  }
  return text;
}

void Titles::check_all_used() const {
  for (const std::string& title : given_) {
    if (std::ranges::any_of(asked_,
                            [&](const std::string& key) { return title.starts_with(key + "="); }))
      continue;
    const std::string key = title.substr(0, title.find('='));
    throw BadInput("--title: nothing in this report is called {}; {}", in_quotes(key),
                   suggestion(key, {asked_.begin(), asked_.end()}));
  }
}

}  // namespace srmab
