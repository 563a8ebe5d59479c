#include "plugin_host/policy_driver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace srmab {

PolicyDriver::PolicyDriver(const Configuration& policy, const srmab_trial& trial,
                           const char* replay)
    : workers_(trial.workers),
      instance_(policy, trial, replay),
      policy_(instance_.abi().policy),
      top_(&workers_) {}

template <class Callback, class... Args>
void PolicyDriver::tell(Callback callback, const srmab_day& day, Args... args) {
  if (callback == nullptr) return;
  const auto start = Clock::now();
  instance_.set_day(day.day);
  instance_.call(callback, &day, args...);
  spent_ += Clock::now() - start;
}

void PolicyDriver::arrive(const srmab_day& day, std::size_t first) {
  if (first < day.arms.count) tell(policy_->arrive, day, first);
}

void PolicyDriver::observe(const srmab_day& day, std::span<const std::uint32_t> rows,
                           const std::uint8_t* states) {
  if (!rows.empty()) tell(policy_->observe, day, rows.data(), states, rows.size());
}

void PolicyDriver::depart(const srmab_day& day, std::span<const std::uint32_t> rows) {
  if (!rows.empty()) tell(policy_->depart, day, rows.data(), rows.size());
}

Actions PolicyDriver::decide(const srmab_day& day, srmab_explain explain) {
  const auto start = Clock::now();
  srmab_decision decision{};
  decision.score = scores_.fit(day.arms.count);
  decision.pull_above = -std::numeric_limits<double>::infinity();
  decision.explain = explain;
  if (explain != SRMAB_EXPLAIN_NONE)
    std::fill_n(decision.score, day.arms.count, std::numeric_limits<double>::quiet_NaN());

  instance_.set_day(day.day);
  instance_.call(policy_->decide, &day, &decision);
  const auto rows = decision.chooses != 0 ? checked_choice(day, decision)
                                          : highest_scores(day, decision.pull_above);
  spent_ += Clock::now() - start;
  return {rows};
}

std::span<const std::uint32_t> PolicyDriver::checked_choice(const srmab_day& day,
                                                            const srmab_decision& decision) {
  const std::size_t count = decision.chosen_count;
  if (count == 0) return {};
  if (count > day.budget)
    instance_.fail(fmt::format("it overspent the budget: it chose {} arms, and the budget is {}",
                               count, day.budget));
  if (decision.chosen == nullptr) instance_.fail("its list of chosen rows is NULL");

  std::uint32_t* rows = chosen_.fit(count);
  instance_.call([&](void*) {  // a bad pointer is the plugin's crash
    std::copy_n(decision.chosen, count, rows);
    return nullptr;
  });
  std::uint32_t disorder = 0;
  for (std::size_t i = 1; i < count; ++i) disorder |= rows[i - 1] >= rows[i] ? 1 : 0;
  if (disorder != 0) std::sort(rows, rows + count);

  if (rows[count - 1] >= day.arms.count)
    instance_.fail(
        fmt::format("it chose an absent arm: row {}, when the rows are 0 to {}. A choice "
                    "is a row, not an id",
                    rows[count - 1], day.arms.count - 1));
  if (disorder != 0)
    if (const auto* twice = std::adjacent_find(rows, rows + count); twice != rows + count)
      instance_.fail(fmt::format("it chose arm {} twice", day.id[*twice]));
  return {rows, count};
}

std::span<const std::uint32_t> PolicyDriver::highest_scores(const srmab_day& day, double floor) {
  const std::span<const double> scores(scores_.data(), day.arms.count);
  if (has_nan(scores)) {
    const auto bad =
        std::find_if(scores.begin(), scores.end(), [](double x) { return std::isnan(x); });
    const auto row = static_cast<std::size_t>(bad - scores.begin());
    instance_.fail(
        fmt::format("its score for arm {} (belief {}, horizon {}) is NaN or was left unset",
                    day.id[row], day.arms.belief[row], day.arms.horizon[row]));
  }
  if (std::isnan(floor)) instance_.fail("its pull_above is NaN");
  return top_.choose(scores, day.budget, floor, {day.id, day.tie_stream});
}

}  // namespace srmab
