#include "simulation/transition.hpp"

#include <algorithm>
#include <array>
#include <srmab/detail/blocks.hpp>
#include <vector>

#include "simulation/kernels.hpp"

namespace srmab {
namespace {

// Few arms are pulled, so all take the passive step as vectors and those few are then corrected.
DayTotals advance_piece(const ArmRows& all, std::size_t begin, std::size_t end,
                        std::span<const std::uint32_t> pulled, std::int32_t day,
                        std::uint64_t stream, bool observed) {
  const ArmRows arms = all.slice(begin, end);
  const Luck luck(stream, {arms.id, arms.count});
  std::array<double, rows_per_piece> gain, dp, chance;
  std::array<std::int32_t, rows_per_piece> days_left;
  const Probabilities p = arms.p;
  for (std::size_t i = 0; i < pulled.size(); ++i) {
    const std::size_t row = pulled[i] - begin;
    const double belief = arms.belief[row], state = arms.state[row];
    gain[i] = belief * (p.p11_active[row] - p.p11_passive[row]) +
              (1 - belief) * (p.p01_active[row] - p.p01_passive[row]);
    dp[i] = p.p11_passive[row] - p.p01_passive[row];
    days_left[i] = arms.leaves[row] - 1 - day;
    chance[i] =
        state * p.p11_active[row] + (1 - state) * p.p01_active[row];  // a branch would often miss
  }
  DayTotals totals{advance_passive(arms, luck, observed)};
  accumulate_gains({gain.data(), pulled.size()}, dp.data(), days_left.data());

  const std::int32_t* draws = luck.data();
  for (std::size_t i = 0; i < pulled.size(); ++i) {
    const std::size_t row = pulled[i] - begin;
    static constexpr std::array states{0.0, 1.0};
    arms.state[row] = states[static_cast<std::size_t>(luck_to_unit(draws[row]) < chance[i])];
    arms.belief[row] = observed ? arms.state[row] : chance[i];
    totals.benefit += gain[i];
  }
  return totals;
}

void add(DayTotals& sum, const DayTotals& part) {
  sum.reward += part.reward;
  sum.benefit += part.benefit;
}

}  // namespace

DayTotals advance_day(const TrialContext& trial, std::int32_t day, const ArmRows& arms,
                      std::span<const std::uint32_t> pulled) {
  const std::uint64_t stream = trial.stream(Purpose::transition, day);
  const bool observed = trial.world->model.full_observation != 0;
  if (arms.count <= rows_per_piece)
    return advance_piece(arms, 0, arms.count, pulled, day, stream, observed);

  // Partial sums are added in a fixed order, whichever threads made them.
  std::vector<DayTotals> parts(arms.count / detail::rows_per_block + 1);
  detail::for_blocks(&trial.workers, arms.count, detail::rows_per_block,
                     [&](std::size_t begin, std::size_t end) {
                       auto first = std::lower_bound(pulled.begin(), pulled.end(), begin);
                       for (std::size_t at = begin; at < end; at += rows_per_piece) {
                         const std::size_t stop = std::min(end, at + rows_per_piece);
                         const auto last = std::lower_bound(first, pulled.end(), stop);
                         add(parts[begin / detail::rows_per_block],
                             advance_piece(arms, at, stop, {first, last}, day, stream, observed));
                         first = last;
                       }
                     });
  DayTotals totals;
  for (const DayTotals& part : parts) add(totals, part);
  return totals;
}

}  // namespace srmab
