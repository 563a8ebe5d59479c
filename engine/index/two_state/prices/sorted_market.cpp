#include "index/two_state/prices/sorted_market.hpp"

#include <algorithm>
#include <cmath>

namespace srmab {
namespace {

constexpr double unlikely_days = 1e-9;

// The horizon past which an arm expects to stay for at most unlikely_days, if it is below `most`.
std::int32_t likely_horizon(double dropout, std::int32_t most) {
  if (dropout <= 0) return most;
  std::int32_t horizon = 0;
  for (double days_after = (1 - dropout) / dropout; horizon < most && days_after > unlikely_days;
       days_after *= 1 - dropout)
    ++horizon;
  return horizon;
}

}  // namespace

SortedMarket::SortedMarket(const srmab_market& market)
    : sorted_(market),
      order_(market.arms.count),
      horizon_(order_.size()),
      first_day_(order_.size()),
      weight_(order_.size()) {
  const srmab_arms& arms = market.arms;
  if (arms.count == 0) return;
  const std::int32_t longest =
      likely_horizon(market.dropout, *std::max_element(arms.horizon, arms.horizon + arms.count));

  // A vector takes as long as its longest horizon and its slowest-mixing arm, so sort by both. The
  // low 32 bits of a key hold its row.
  std::vector<std::uint64_t> keys(arms.count);
  for (std::uint32_t row = 0; row < arms.count; ++row) {
    const auto horizon = static_cast<std::uint64_t>(std::min(arms.horizon[row], longest));
    const auto slowness =
        static_cast<std::uint64_t>(15 * std::abs(arms.p11_passive[row] - arms.p01_passive[row]));
    keys[row] = (horizon < 8 ? horizon : horizon / 8 << 4 | slowness) << 32 | row;
  }
  if (!std::is_sorted(keys.begin(), keys.end())) std::sort(keys.begin(), keys.end());

  for (std::size_t i = 0; i < keys.size(); ++i) {
    const std::uint32_t row = order_[i] = static_cast<std::uint32_t>(keys[i]);
    horizon_[i] = std::min(arms.horizon[row], longest);
    first_day_[i] = market.first_day != nullptr ? market.first_day[row] : 0;
    weight_[i] = market.weight != nullptr ? market.weight[row] : 1;
    if (arms.horizon[row] > longest) value_cut_ += weight_[i] * unlikely_days;
  }
  sorted_.arms = arms_.gather(arms, order_);
  sorted_.arms.horizon = horizon_.data();
}

srmab_market SortedMarket::slice(std::size_t begin, std::size_t end) const {
  srmab_market part = sorted_;
  part.arms = srmab::slice(sorted_.arms, begin, end);
  part.first_day = first_day_.data() + begin;
  part.weight = weight_.data() + begin;
  return part;
}

}  // namespace srmab
