#include "index/two_state/rankers/exact_ranker.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <srmab/detail/blocks.hpp>
#include <utility>

#include "index/two_state/solves/advantage.hpp"
#include "index/two_state/solves/closed_forms.hpp"
#include "index/two_state/solves/indices.hpp"

namespace srmab {
namespace {

constexpr double least_positive = std::numeric_limits<double>::min();
// Rounds that separate no arms suggest a tie, which no subsidy can separate.
constexpr int most_stalls = 8;

}  // namespace

void ExactRanker::settle_by_bounds(const srmab_day& day) {
  const std::size_t n = day.arms.count;
  double* low = low_.fit(n);
  double* high = high_.fit(n);
  detail::for_blocks(&trial_->workers, n, detail::rows_per_block,
                     [&](std::size_t begin, std::size_t end) {
                       exact_bounds(slice(day.arms, begin, end), trial_->model.discount,
                                    low + begin, high + begin);
                     });

  places_ = std::min<std::size_t>(day.budget, n);
  floor_ = std::max(0.0, top_.kth_largest({low, n}, places_));
  const auto rows = top_.at_least({high, n}, std::max(floor_, least_positive));
  candidates_.assign(rows.begin(), rows.end());

  double* highs = values_.fit(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) highs[i] = high[rows[i]];
  ceiling_ = rows.size() > places_ ? top_.kth_largest({highs, rows.size()}, places_) : 0;

  std::uint8_t* is_chosen = is_chosen_.fit(n);
  open_ = {contenders_.fit(rows.size()), rows.size()};
  std::size_t open = 0;
  for (const std::uint32_t row : rows) {
    const bool sure = low[row] > ceiling_;
    is_chosen[row] = sure ? 1 : 0;
    open_[open] = Contender::within(row, low[row], high[row]);
    open += sure ? 0 : 1;
  }
  places_ -= rows.size() - open;
  open_ = open_.first(open);
}

// An arm's solve from an earlier day tells which side of that subsidy it is on today.
void ExactRanker::recall_solves(const srmab_day& day) {
  kept_.clear();
  if (trial_->model.full_observation != 0 ||
      day.arms.horizon[day.arms.count - 1] < SolveCache::least_horizon)
    return;
  cache_.evict_absent(day);
  kept_.resize(day.arms.count);
  for (Contender& arm : open_) {
    const CachedSolves* kept = kept_[arm.row] = cache_.find_or_add(day, arm.row);
    if (kept == nullptr) continue;
    for (const Solve* solve : {&kept->below, &kept->above}) {
      if (!solve->covers(day.arms.horizon[arm.row]) || solve->subsidy <= arm.low ||
          solve->subsidy >= arm.high)
        continue;
      const double value = solve->advantage(day.arms, arm.row, trial_->model.discount);
      if (std::abs(value - indifference) >= solve->error_bound(day.arms.horizon[arm.row]))
        arm.learn(solve->subsidy, value);
    }
  }
}

// Over long horizons a solve costs far more than a good first guess.
void ExactRanker::guess_by_closed_form(const srmab_arms& arms) {
  const auto near_cut = [&](const Contender& arm) {
    return arm.high > floor_ && arm.low < ceiling_;
  };
  std::uint32_t* rows = rows_.fit(open_.size());
  std::size_t n = 0;
  for (const Contender& arm : open_) {
    rows[n] = arm.row;
    n += near_cut(arm) ? 1 : 0;
  }
  double* index = values_.fit(n);
  closed_form_index(SRMAB_LOGISTIC, gathered_.gather(arms, {rows, n}), trial_->model, index);
  for (Contender& arm : open_) {
    if (!near_cut(arm)) continue;
    arm.guess = *index++;
    arm.estimate = std::clamp(arm.guess, arm.low, arm.high);
  }
}

// Aims a little past the estimated cut, so that the larger side is most likely settled whole.
double ExactRanker::next_subsidy() {
  const std::size_t n = open_.size();
  const std::size_t margin = n < 32 ? 0 : std::min(places_, n - places_) / 2 + n / 32;
  const std::size_t rank = 2 * places_ < n ? places_ + margin : places_ - margin;
  double* estimates = values_.fit(n);
  for (std::size_t i = 0; i < n; ++i) estimates[i] = open_[i].estimate;
  const double last_in = top_.kth_largest({estimates, n}, rank);
  const double subsidy = (last_in + top_.kth_largest({estimates, n}, rank + 1)) / 2;
  return subsidy > 0 ? subsidy : (floor_ + ceiling_) / 2;
}

std::size_t ExactRanker::count_above(const srmab_arms& arms, double subsidy) {
  std::uint32_t* rows = rows_.fit(open_.size());
  std::uint32_t* asked = asked_.fit(open_.size());
  std::size_t solves = 0, above = 0;
  for (std::uint32_t i = 0; i < open_.size(); ++i) {
    Contender& arm = open_[i];
    arm.above = arm.low > subsidy;
    above += arm.above ? 1 : 0;
    rows[solves] = arm.row;
    asked[solves] = i;
    solves += static_cast<std::size_t>(!arm.above) & static_cast<std::size_t>(arm.high > subsidy);
  }

  const srmab_arms unsure = gathered_.gather(arms, {rows, solves});
  double* subsidies = subsidies_.fit(solves);
  double* value = values_.fit(solves);
  std::fill_n(subsidies, solves, subsidy);
  CachedSolves** keep = kept_.empty() ? nullptr : keep_.fit(solves);
  for (std::size_t i = 0; i < solves && keep != nullptr; ++i) keep[i] = kept_[rows[i]];
  detail::for_blocks(&trial_->workers, solves, solves_per_block,
                     [&](std::size_t begin, std::size_t end) {
                       advantage(slice(unsure, begin, end), trial_->model, subsidies + begin,
                                 value + begin, keep != nullptr ? keep + begin : nullptr);
                     });

  for (std::size_t i = 0; i < solves; ++i) {
    Contender& arm = open_[asked[i]];
    arm.learn(subsidy, value[i]);
    above += arm.above ? 1 : 0;
  }
  return above;
}

// Keeps the arms on one side of the subsidy open. The others are chosen if above, and else dropped.
void ExactRanker::keep_only(bool above) {
  std::size_t open = 0;
  for (const Contender arm : open_) {
    is_chosen_.data()[arm.row] = arm.above && !above ? 1 : 0;
    open_[open] = arm;
    open += arm.above == above ? 1 : 0;
  }
  if (!above) places_ -= open_.size() - open;
  open_ = open_.first(open);
}

void ExactRanker::mark_highest(const srmab_day& day, std::span<const std::uint32_t> rows,
                               std::size_t places, std::uint8_t* is_chosen) {
  const std::size_t n = rows.size();
  std::uint64_t* ids = ids_.fit(n);
  for (std::size_t i = 0; i < n; ++i) ids[i] = day.id[rows[i]];
  double* index = values_.fit(n);
  compute_indices(SRMAB_EXACT, gathered_.gather(day.arms, rows), trial_->model, &trial_->workers,
                  index);
  for (const std::uint32_t i : top_.choose({index, n}, places, 0, {ids, day.tie_stream}))
    is_chosen[rows[i]] = 1;
}

void ExactRanker::finish_with_indices(const srmab_day& day) {
  std::uint32_t* rows = rows_.fit(open_.size());
  for (std::size_t i = 0; i < open_.size(); ++i) rows[i] = open_[i].row;
  mark_highest(day, {rows, open_.size()}, places_, is_chosen_.data());
}

std::span<const std::uint32_t> ExactRanker::choose(const srmab_day& day) {
  if (day.budget == 0 || day.arms.count == 0) return {};
  settle_by_bounds(day);
  recall_solves(day);
  if (floor_ == 0) {
    count_above(day.arms, 0);
    keep_only(true);
  }

  if (!kept_.empty()) guess_by_closed_form(day.arms);
  return fill_places(day);
}

std::span<const std::uint32_t> ExactRanker::choose_within(const srmab_day& day, Bracket bracket) {
  const std::size_t n = day.arms.count;
  places_ = day.budget;
  floor_ = bracket.low;
  ceiling_ = bracket.high;
  last_cut_ = 0;
  candidates_.resize(n);
  std::fill_n(is_chosen_.fit(n), n, 0);
  open_ = {contenders_.fit(n), n};
  for (std::uint32_t row = 0; row < n; ++row) {
    candidates_[row] = row;
    open_[row] = Contender::within(row, bracket.low, bracket.high);
  }
  guess_by_closed_form(day.arms);
  return fill_places(day);
}

std::span<const std::uint32_t> ExactRanker::fill_places(const srmab_day& day) {
  bool try_last_cut = last_cut_ > floor_ && last_cut_ < ceiling_, stalled = false;
  for (int stalls = 0; places_ > 0 && open_.size() > places_ && stalls < most_stalls;) {
    const bool bisect = stalled && !Bracket{floor_, ceiling_}.is_tie();
    if (!std::exchange(try_last_cut, false))
      last_cut_ = bisect ? (floor_ + ceiling_) / 2 : next_subsidy();
    const std::size_t above = count_above(day.arms, last_cut_);
    stalled = above == 0 || above == open_.size();
    stalls += stalled ? 1 : 0;
    if (above > places_)
      floor_ = std::max(floor_, last_cut_);
    else
      ceiling_ = std::min(ceiling_, last_cut_);
    keep_only(above > places_);
  }
  if (open_.size() <= places_)
    for (const Contender& arm : open_) is_chosen_.data()[arm.row] = 1;
  else if (places_ > 0)
    finish_with_indices(day);

  chosen_.resize(candidates_.size());
  std::size_t count = 0;
  for (const std::uint32_t row : candidates_) {
    chosen_[count] = row;
    count += is_chosen_.data()[row];
  }
  return {chosen_.data(), count};
}

}  // namespace srmab
