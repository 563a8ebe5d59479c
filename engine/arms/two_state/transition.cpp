#include "arms/two_state/transition.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "arms/two_state/kernels.hpp"

namespace srmab {

// Few arms are pulled, so all take the passive step as vectors and those few are then corrected.
DayTotals advance_piece(const TwoStateRows& arms, std::size_t begin, const Actions& pulled,
                        const Move& move) {
  const Luck luck(move.stream, {arms.id, arms.count});
  Before before;
  DayTotals totals{static_cast<double>(advance_passive(arms, luck, before))};

  std::array<double, rows_per_piece> gain, dp;
  std::array<std::int32_t, rows_per_piece> days_left;
  const Probabilities p = arms.p;
  const auto [day, stream, observed, answer] = move;
  for (std::size_t i = 0; i < pulled.size(); ++i) {
    const std::size_t row = pulled.rows[i] - begin;
    const auto [p01, p11, p01_active, p11_active] = p.get(row);
    const double belief = before.belief[row], state = before.state[row];
    gain[i] =
        belief * answer[1] * (p11_active - p11) + (1 - belief) * answer[0] * (p01_active - p01);
    dp[i] = p11 - p01;
    days_left[i] = arms.leaves[row] - 1 - day;
    // Arithmetic and a table, where branches would often miss.
    static constexpr std::array states{0.0, 1.0};
    const double chance = pulled.action(i) != 0 ? state * p11_active + (1 - state) * p01_active
                                                : state * p11 + (1 - state) * p01;
    arms.state[row] = states[static_cast<std::size_t>(luck_to_unit(luck.data()[row]) < chance)];
    arms.belief[row] = chance;
  }
  if (observed) std::copy_n(arms.state, arms.count, arms.belief);
  accumulate_gains({gain.data(), pulled.size()}, dp.data(), days_left.data());
  totals.benefit = std::accumulate(gain.begin(), gain.begin() + std::ssize(pulled), 0.0);
  return totals;
}

}  // namespace srmab
