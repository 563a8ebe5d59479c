#include "plugin_host/referee.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <srmab/column_handle.hpp>

namespace srmab {
namespace {

constexpr double minus_infinity = -std::numeric_limits<double>::infinity();

double spendable(const srmab_day& day) { return srmab_spendable(static_cast<double>(day.budget)); }

// As in "belief 0.5, ", for the first of the kind's own columns.
std::string standing(const srmab_trial& trial, const srmab_day& day, std::size_t row) {
  constexpr std::size_t first_own = SRMAB_COMMON_COLUMNS;
  if (trial.column_count <= first_own || day.cells[first_own].data == nullptr) return "";
  const srmab_column& column = *trial.columns[first_own];
  return fmt::format("{} {}, ", column.name, ColumnHandle(column, first_own).read(day.cells, row));
}

}  // namespace

Referee::Referee(Instance& policy, bool names_actions)
    : policy_(policy),
      sets_(policy.trial().action_sets, policy.trial().action_set_count),
      names_actions_(names_actions),
      top_(&policy.trial().workers) {
  for (const srmab_action_set& set : sets_)
    if (set.count > 2 || set.cost[1] != 1) counts_pulls_ = false;
}

Actions Referee::settle(const srmab_day& day, const srmab_decision& decision, double* scores) {
  Actions actions = decision.chooses != 0
                        ? checked_choice(day, decision)
                        : highest_scores(day, {scores, day.arms.count}, decision.pull_above);
  if (day.allowed.data != nullptr) actions = forced_.added_to(actions, day, sets_);
  if (decision.chooses != 0) check_spending(day, actions);
  if (policy_.trial().exact_budget != 0) {
    has_acted_ = has_acted_ || actions.size() > 0;
    has_fallen_short_ =
        has_fallen_short_ ||
        spent(day, actions) < std::min(static_cast<double>(day.budget), most_to_spend(day));
  }
  return actions;
}

void Referee::conclude() {
  if (has_acted_ && has_fallen_short_)
    policy_.warn("part of the budget was left unspent, though budget_rule is exactly");
}

double Referee::spent(const srmab_day& day, const Actions& actions) const {
  if (counts_pulls_) return static_cast<double>(actions.size());
  double sum = 0;
  for (std::size_t i = 0; i < actions.size(); ++i)
    sum += set_of(day, actions.rows[i]).cost[actions.action(i)];
  return sum;
}

double Referee::most_to_spend(const srmab_day& day) const {
  if (counts_pulls_) return static_cast<double>(day.arms.count);
  double sum = 0;
  for (std::size_t row = 0; row < day.arms.count; ++row) {
    const srmab_action_set& set = set_of(day, row);
    sum += *std::max_element(set.cost, set.cost + set.count);
  }
  return sum;
}

Actions Referee::checked_choice(const srmab_day& day, const srmab_decision& decision) {
  const std::size_t count = decision.chosen_count;
  if (count == 0) return {};
  const bool has_actions = names_actions_ && decision.actions != nullptr;
  if (counts_pulls_ && !has_actions && count > day.budget)
    policy_.fail(fmt::format("it overspent the budget: it chose {} arms, and the budget is {}",
                             count, day.budget));
  if (decision.chosen == nullptr) policy_.fail("its list of chosen rows is NULL");
  if (count > 2 * day.arms.count + day.budget)
    policy_.fail(fmt::format("it chose {} arms, and {} are present", count, day.arms.count));

  const std::span rows(rows_.fit(count), count);
  std::uint32_t* which = has_actions ? which_.fit(count) : nullptr;
  policy_.call([&](void*) {  // a bad pointer is the plugin's crash
    std::copy_n(decision.chosen, count, rows.data());
    if (which != nullptr) std::copy_n(decision.actions, count, which);
    return nullptr;
  });
  sort_choice(day, rows, which);
  const Actions actions = has_actions ? without_passive(day, rows, which) : Actions{rows};
  for (std::size_t i = 0; day.allowed.data != nullptr && i < actions.size(); ++i)
    if (!is_allowed(day, actions.rows[i], actions.action(i)))
      policy_.fail(fmt::format("it gave arm {} the action {}, which is not allowed today",
                               day.id[actions.rows[i]], actions.action(i)));
  return actions;
}

void Referee::check_spending(const srmab_day& day, const Actions& actions) const {
  if (const double cost = spent(day, actions); cost > spendable(day))
    policy_.fail(fmt::format("it overspent the budget: its actions{} cost {}, and the budget is {}",
                             day.allowed.data != nullptr ? ", with those that are forced," : "",
                             cost, day.budget));
}

void Referee::sort_choice(const srmab_day& day, std::span<std::uint32_t> rows,
                          std::uint32_t* which) {
  std::uint32_t disorder = 0;
  for (std::size_t i = 1; i < rows.size(); ++i) disorder |= rows[i - 1] >= rows[i] ? 1 : 0;
  if (disorder != 0 && which == nullptr) std::sort(rows.begin(), rows.end());
  if (disorder != 0 && which != nullptr) {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> both(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) both[i] = {rows[i], which[i]};
    std::sort(both.begin(), both.end());
    for (std::size_t i = 0; i < rows.size(); ++i) std::tie(rows[i], which[i]) = both[i];
  }

  if (rows.back() >= day.arms.count)
    policy_.fail(
        fmt::format("it chose an absent arm: row {}, when the rows are 0 to {}. A choice "
                    "is a row, not an id",
                    rows.back(), day.arms.count - 1));
  if (disorder != 0)
    if (const auto twice = std::adjacent_find(rows.begin(), rows.end()); twice != rows.end())
      policy_.fail(fmt::format("it chose arm {} twice", day.id[*twice]));
}

Actions Referee::without_passive(const srmab_day& day, std::span<std::uint32_t> rows,
                                 std::uint32_t* which) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (const srmab_action_set& set = set_of(day, rows[i]); which[i] >= set.count)
      policy_.fail(fmt::format("it gave arm {} the action {}, and {} 0 to {}", day.id[rows[i]],
                               static_cast<std::int32_t>(which[i]),
                               set.name != nullptr
                                   ? fmt::format("the model '{}' has", set.name)
                                   : fmt::format("{} have", policy_.trial().arms_noun),
                               set.count - 1));
    rows[kept] = rows[i];
    which[kept] = which[i];
    kept += which[i] != 0 ? 1 : 0;
  }
  return {rows.first(kept), counts_pulls_ ? nullptr : which};
}

Actions Referee::highest_scores(const srmab_day& day, std::span<double> scores, double floor) {
  if (has_nan(scores)) {
    const auto bad =
        std::find_if(scores.begin(), scores.end(), [](double x) { return std::isnan(x); });
    const auto row = static_cast<std::size_t>(bad - scores.begin());
    policy_.fail(fmt::format("its score for arm {} ({}horizon {}) is NaN or was left unset",
                             day.id[row], standing(policy_.trial(), day, row),
                             day.arms.horizon[row]));
  }
  if (std::isnan(floor)) policy_.fail("its pull_above is NaN");
  if (policy_.trial().exact_budget != 0) {
    floor = minus_infinity;
    for (double& score : scores) score = std::max(score, std::numeric_limits<double>::lowest());
  }
  if (!counts_pulls_ || day.allowed.data != nullptr) return highest_affordable(day, scores, floor);
  return {top_.choose(scores, day.budget, floor, {day.id, day.tie_stream})};
}

Actions Referee::highest_affordable(const srmab_day& day, std::span<const double> scores,
                                    double floor) {
  const TieBreak ties{day.id, day.tie_stream};
  const std::span<std::uint32_t> rows = top_.choose(scores, scores.size(), floor, ties);
  std::sort(rows.begin(), rows.end(), [&](std::uint32_t a, std::uint32_t b) {
    return scores[a] != scores[b] ? scores[a] > scores[b] : ties.key(a) > ties.key(b);
  });
  double left = spendable(day) - forced_cost(day, sets_);
  std::size_t kept = 0;
  for (const std::uint32_t row : rows)
    if (const double cost = set_of(day, row).cost[1];
        cost <= left && is_allowed(day, row, 0) && is_allowed(day, row, 1)) {
      left -= cost;
      rows[kept++] = row;
    }
  std::sort(rows.data(), rows.data() + kept);
  return {rows.first(kept)};
}

}  // namespace srmab
