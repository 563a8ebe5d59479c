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

// The Lagrangian dual at these prices. Fills `excess` with each day's expected pulls less its
// budget, which is minus a subgradient.
double dual_bound(const srmab_market& market, const SortedMarket& arms,
                  const std::vector<double>& prices, const srmab_workers* workers,
                  std::vector<double>& excess) {
  constexpr std::size_t most_blocks = 16;  // each has its own vector of daily demand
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

// For a day with no budget. No pull is worth more than its arm's days left, so no arm pays this.
double prohibitive_price(const srmab_market& market) { return static_cast<double>(market.days); }

// Subgradient descent with momentum, in which each day's price has its own scale and step.
class SubgradientStepper {
 public:
  explicit SubgradientStepper(double step) : step_(step) {}

  double move(double price, double excess, double decay) {
    if (price == 0 && excess <= 0) {
      momentum_ = 0;
      return 0;
    }
    // As in Rprop, the step grows while the excess demand keeps its sign.
    step_factor_ = excess * last_excess_ > 0 ? std::min(step_factor_ * 1.15, 1e3)
                                             : std::max(step_factor_ * 0.6, 1.0);
    last_excess_ = excess;
    momentum_ = 0.5 * momentum_ + 0.5 * excess;
    scale_ = std::max(0.8 * scale_, std::abs(excess));
    return scale_ > 0 ? std::max(0.0, price + decay * step_factor_ * step_ * momentum_ / scale_)
                      : price;
  }

 private:
  double step_;
  double momentum_ = 0, scale_ = 0, step_factor_ = 1, last_excess_ = 0;
};

}  // namespace

double fit_prices(const srmab_market& market, int rounds, double step, const srmab_workers* workers,
                  double* prices) {
  std::vector<double> trying(prices, prices + market.days), excess(market.days);
  for (std::size_t t = 0; t < market.days; ++t)
    trying[t] = market.budget[t] > 0 ? std::max(0.0, trying[t]) : prohibitive_price(market);

  const SortedMarket arms(market);
  std::vector<SubgradientStepper> steppers(market.days, SubgradientStepper(step));
  double best = std::numeric_limits<double>::infinity();
  for (int round = 0;; ++round) {
    const double bound = dual_bound(market, arms, trying, workers, excess);
    if (bound < best) {
      best = bound;
      std::copy(trying.begin(), trying.end(), prices);
    }
    if (round >= rounds) return best;
    const double left = 1 - static_cast<double>(round) / rounds;
    bool moved = false;
    for (std::size_t t = 0; t < market.days; ++t) {
      if (market.budget[t] <= 0) continue;
      const double price = steppers[t].move(trying[t], excess[t], left * left * left);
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
