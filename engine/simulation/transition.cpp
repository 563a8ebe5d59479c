#include "simulation/transition.hpp"

#include <algorithm>
#include <array>
#include <numeric>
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
  Before before;
  DayTotals totals{advance_passive(arms, luck, before)};

  std::array<double, rows_per_piece> gain, dp;
  std::array<std::int32_t, rows_per_piece> days_left;
  const Probabilities p = arms.p;
  for (std::size_t i = 0; i < pulled.size(); ++i) {
    const std::size_t row = pulled[i] - begin;
    const auto [p01, p11, p01_active, p11_active] = p.get(row);
    const double belief = before.belief[row], state = before.state[row];
    gain[i] = belief * (p11_active - p11) + (1 - belief) * (p01_active - p01);
    dp[i] = p11 - p01;
    days_left[i] = arms.leaves[row] - 1 - day;
    // Arithmetic and a table, where branches would often miss.
    static constexpr std::array states{0.0, 1.0};
    const double chance = state * p11_active + (1 - state) * p01_active;
    arms.state[row] = states[static_cast<std::size_t>(luck_to_unit(luck.data()[row]) < chance)];
    arms.belief[row] = chance;
  }
  if (observed) std::copy_n(arms.state, arms.count, arms.belief);
  accumulate_gains({gain.data(), pulled.size()}, dp.data(), days_left.data());
  totals.benefit = std::accumulate(gain.begin(), gain.begin() + std::ssize(pulled), 0.0);
  return totals;
}

// The passive step does not read these columns, so in a large day they would come from memory late.
void prefetch_pulled(const ArmRows& arms, std::span<const std::uint32_t> pulled) {
  for (const std::uint32_t row : pulled) {
    __builtin_prefetch(arms.p.p01_active + row);
    __builtin_prefetch(arms.p.p11_active + row);
    __builtin_prefetch(arms.leaves + row);
  }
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
                         prefetch_pulled(arms, {first, last});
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
