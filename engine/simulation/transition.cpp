#include "simulation/transition.hpp"

#include <algorithm>
#include <array>
#include <srmab/detail/blocks.hpp>
#include <srmab/random.hpp>
#include <vector>

#include "simulation/kernels.hpp"

namespace srmab {
namespace {

// Small enough for the scratch columns to live on the stack.
constexpr std::size_t rows_per_piece = 2048;

// Few arms are pulled, so all take the passive step as vectors and those few are then corrected.
DayTotals advance_piece(const ArmRows& arms, std::size_t begin, std::size_t end,
                        std::span<const std::uint32_t> pulled, std::int32_t day,
                        std::uint64_t stream, bool observed) {
  std::array<double, rows_per_piece> gain, dp, chance;
  std::array<std::int32_t, rows_per_piece> days_left;
  const Probabilities p = arms.p;
  for (std::size_t i = 0; i < pulled.size(); ++i) {
    const std::size_t row = pulled[i];
    const double belief = arms.belief[row];
    const std::array active{p.p01_active[row], p.p11_active[row]};
    gain[i] =
        belief * (active[1] - p.p11_passive[row]) + (1 - belief) * (active[0] - p.p01_passive[row]);
    dp[i] = p.p11_passive[row] - p.p01_passive[row];
    days_left[i] = arms.leaves[row] - 1 - day;
    chance[i] = active[static_cast<std::size_t>(arms.state[row])];
  }
  accumulate_gains({gain.data(), pulled.size()}, dp.data(), days_left.data());

  DayTotals totals{advance_passive(arms.slice(begin, end), stream, observed)};
  for (std::size_t i = 0; i < pulled.size(); ++i) {
    const std::size_t row = pulled[i];
    const bool good = to_unit(srmab_random_bits(stream, arms.id[row])) < chance[i];
    arms.state[row] = good ? 1 : 0;
    arms.belief[row] = observed ? static_cast<double>(good) : chance[i];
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
