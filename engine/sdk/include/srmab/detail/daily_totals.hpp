#pragma once

#include <cstddef>
#include <vector>

namespace srmab::detail {

// For each day of a market, the expected sum of amount(row) over the arms present, if each stays a
// night with the chance `survival`. The market is of either kind, with first days and weights.
template <class Market, class Amount>
std::vector<double> daily_totals(const Market& market, double survival, Amount amount) {
  std::vector<double> totals(market.days), surviving(market.days, 1);
  for (std::size_t nights = 1; nights < market.days; ++nights)
    surviving[nights] = surviving[nights - 1] * survival;

  // Each day's change comes first, so that a long stay costs no more than a short one.
  for (std::size_t row = 0; row < market.arms.count; ++row) {
    const auto first = static_cast<std::size_t>(market.first_day[row]);
    const auto stay = static_cast<std::size_t>(market.arms.horizon[row]) + 1;
    const double brought = market.weight[row] * amount(row);
    totals[first] += brought;
    if (first + stay < market.days) totals[first + stay] -= brought * surviving[stay];
  }
  for (std::size_t day = 1; day < market.days; ++day) totals[day] += survival * totals[day - 1];
  return totals;
}

template <class Market>
std::vector<double> expected_arms(const Market& market, double survival) {
  return daily_totals(market, survival, [](std::size_t /*row*/) { return 1.0; });
}

}  // namespace srmab::detail
