#include "index/two_state/prices/prices.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <srmab/detail/blocks.hpp>
#include <vector>

#include "index/two_state/prices/priced_arms.hpp"
#include "index/two_state/prices/sorted_market.hpp"
#include "index/two_state/solves/indices.hpp"

namespace srmab {
namespace {

// The bound that these prices prove. Fills each day's expected pulls less its budget.
double evaluate(const srmab_market& market, const SortedMarket& arms,
                const std::vector<double>& prices, const srmab_workers* workers,
                std::vector<double>& excess) {
  constexpr std::size_t most_blocks = 16;  // each needs a column of days
  const std::size_t block = std::max(solves_per_block, market.arms.count / most_blocks + 1);
  struct Part {
    double value = 0;
    std::vector<double> demand;
  };
  std::vector<Part> parts((market.arms.count + block - 1) / block);
  detail::for_blocks(workers, market.arms.count, block, [&](std::size_t begin, std::size_t end) {
    Part part{0, std::vector<double>(market.days)};
    part.value = plan_arms(arms.slice(begin, end), prices.data(), part.demand.data());
    parts[begin / block] = std::move(part);
  });

  double bound = arms.value_cut();
  for (std::size_t t = 0; t < market.days; ++t) {
    bound += prices[t] * market.budget[t];
    excess[t] = -market.budget[t];
  }
  for (const Part& part : parts) {
    bound += part.value;
    for (std::size_t t = 0; t < market.days; ++t) excess[t] += part.demand[t];
  }
  return bound;
}

// No pull is worth more than its arm's days left, so this price keeps every arm off a closed day.
double prohibitive_price(const srmab_market& market) { return static_cast<double>(market.days); }

// Subgradient descent with momentum, in which each day's price has its own scale and step.
class PriceWalk {
 public:
  explicit PriceWalk(double step) : step_(step) {}

  double move(double price, double excess, double cooling) {
    if (price == 0 && excess <= 0) {
      trend_ = 0;
      return 0;
    }
    // A price that is pushed the same way again and again has far to go.
    hurry_ = excess * last_excess_ > 0 ? std::min(hurry_ * 1.15, 1e3) : std::max(hurry_ * 0.6, 1.0);
    last_excess_ = excess;
    trend_ = 0.5 * trend_ + 0.5 * excess;
    scale_ = std::max(0.8 * scale_, std::abs(excess));
    return scale_ > 0 ? std::max(0.0, price + cooling * hurry_ * step_ * trend_ / scale_) : price;
  }

 private:
  double step_;
  double trend_ = 0, scale_ = 0, hurry_ = 1, last_excess_ = 0;
};

}  // namespace

double fit_prices(const srmab_market& market, int rounds, double step, const srmab_workers* workers,
                  double* prices) {
  std::vector<double> trying(prices, prices + market.days), excess(market.days);
  for (std::size_t t = 0; t < market.days; ++t)
    trying[t] = market.budget[t] > 0 ? std::max(0.0, trying[t]) : prohibitive_price(market);

  const SortedMarket arms(market);
  std::vector<PriceWalk> walks(market.days, PriceWalk(step));
  double best = std::numeric_limits<double>::infinity();
  for (int round = 0;; ++round) {
    const double bound = evaluate(market, arms, trying, workers, excess);
    if (bound < best) {
      best = bound;
      std::copy(trying.begin(), trying.end(), prices);
    }
    if (round >= rounds) return best;
    const double left = 1 - static_cast<double>(round) / rounds;
    bool moved = false;
    for (std::size_t t = 0; t < market.days; ++t) {
      if (market.budget[t] <= 0) continue;
      const double price = walks[t].move(trying[t], excess[t], left * left * left);
      moved = moved || price != trying[t];
      trying[t] = price;
    }
    if (!moved) return best;
  }
}

void priced_gain(const srmab_market& market, const double* prices, const srmab_workers* workers,
                 double* gain) {
  srmab_market unweighted = market;
  unweighted.weight = nullptr;
  const SortedMarket arms(unweighted);
  std::vector<double> sorted(arms.size());
  detail::for_blocks(workers, arms.size(), solves_per_block,
                     [&](std::size_t begin, std::size_t end) {
                       gains_at_prices(arms.slice(begin, end), prices, sorted.data() + begin);
                     });
  for (std::size_t row = 0; row < arms.size(); ++row) gain[arms.original_row(row)] = sorted[row];
}

}  // namespace srmab
