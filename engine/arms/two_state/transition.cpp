#include "arms/two_state/transition.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "arms/two_state/kernels.hpp"

namespace srmab {

namespace {

// Calls also(i, row, chances) for each pull, so that its columns are fetched once.
template <class Also>
void credit_each(const TwoStateRows& arms, std::size_t begin, std::span<const std::uint32_t> pulled,
                 std::int32_t day, std::array<double, 2> answer, double* credits, Also also) {
  std::array<double, rows_per_piece> dp;
  std::array<std::int32_t, rows_per_piece> days_left;
  const Probabilities p = arms.p;
  for (std::size_t i = 0; i < pulled.size(); ++i) {
    const std::size_t row = pulled[i] - begin;
    const FourChances chances = p.get(row);
    const auto [p01, p11, p01_active, p11_active] = chances;
    const double belief = arms.belief[row];
    credits[i] =
        belief * answer[1] * (p11_active - p11) + (1 - belief) * answer[0] * (p01_active - p01);
    dp[i] = p11 - p01;
    days_left[i] = arms.leaves[row] - 1 - day;
    also(i, row, chances);
  }
  accumulate_gains({credits, pulled.size()}, dp.data(), days_left.data());
}

}  // namespace

void credit_pulls(const TwoStateRows& arms, std::size_t begin,
                  std::span<const std::uint32_t> pulled, std::int32_t day,
                  std::array<double, 2> answer, double* credits) {
  credit_each(arms, begin, pulled, day, answer, credits, [](auto&&...) {});
}

// Few arms are pulled, so all take the passive step as vectors and those few are then corrected.
DayTotals advance_piece(const TwoStateRows& arms, std::size_t begin, const Actions& pulled,
                        const Move& move) {
  const Luck luck(move.stream, {arms.id, arms.count});
  Before before;
  DayTotals totals{static_cast<double>(advance_passive(arms, luck, before))};

  const auto correct = [&](std::size_t i, std::size_t row, const FourChances& p) {
    // Arithmetic and a table, where branches would often miss.
    static constexpr std::array states{0.0, 1.0};
    const double state = before.state[row];
    const double chance = pulled.action(i) != 0 ? state * p[3] + (1 - state) * p[2]
                                                : state * p[1] + (1 - state) * p[0];
    arms.state[row] = states[static_cast<std::size_t>(luck_to_unit(luck.data()[row]) < chance)];
    arms.belief[row] = chance;
  };
  TwoStateRows today = arms;
  today.belief = before.belief.data();
  std::array<double, rows_per_piece> credits;
  credit_each(today, begin, pulled.rows, move.day, move.answer, credits.data(), correct);
  totals.benefit = std::accumulate(credits.begin(), credits.begin() + std::ssize(pulled.rows), 0.0);
  if (move.observed) std::copy_n(arms.state, arms.count, arms.belief);
  return totals;
}

}  // namespace srmab
