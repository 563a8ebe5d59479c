// The daily chances of a pull that prob_fair gives, and a draw that keeps to them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <srmab/plugin.hpp>
#include <vector>

// Chances are whole numbers of ticks, so that they sum to the budget without rounding.
using Ticks = std::uint64_t;
inline constexpr Ticks certain = Ticks{1} << 36;

inline Ticks ticks_of(double chance) { return static_cast<Ticks>(chance * certain); }
inline double chance_of(Ticks ticks) { return static_cast<double>(ticks) / certain; }

// The concave envelope, from the floor to 1, of an arm's long-run chance of being good when it is
// pulled with the chance p. That curve's slope is lift / (mixing + p·bend)².
class Envelope {
 public:
  Envelope(const srmab::Arm& arm, Ticks floor)
      : floor_(floor),
        lift_(arm.p01_active * (1 - arm.p11_passive) - arm.p01_passive * (1 - arm.p11_active)),
        mixing_(arm.p01_passive + (1 - arm.p11_passive)) {
    if (lift_ == 0) return;  // flat, as is any arm that never moves under one of the actions
    const double at_one = arm.p01_active + (1 - arm.p11_active);
    bend_ = at_one - mixing_;
    const double at_floor = mixing_ + chance_of(floor) * bend_;
    const auto slope = [&](double left, double right) {
      return std::clamp(lift_ / left / right, -steep, steep);
    };
    const bool concave = lift_ * bend_ > 0;  // otherwise the envelope is the chord
    first_slope_ = slope(at_floor, concave ? at_floor : at_one);
    last_slope_ = slope(at_one, concave ? at_one : at_floor);
  }

  // Slopes are clamped to this, which brackets the bisection for a price.
  static constexpr double steep = 1e6;

  // The least chance that is best for an arm that pays `price` a pull.
  Ticks demand(double price) const {
    if (price >= first_slope_) return floor_;
    if (price < last_slope_) return certain;
    const double chance = (std::sqrt(lift_ / price) - mixing_) / bend_;
    return std::max(floor_, ticks_of(std::clamp(chance, 0.0, 1.0)));
  }

 private:
  Ticks floor_;
  double lift_, mixing_, bend_ = 0;
  double first_slope_ = 0, last_slope_ = 0;
};

// The chances that maximise the sum of the envelopes, by bisection on the price: the budget's
// Lagrange multiplier. The budget must lie between the sum of the floors and the number of arms.
// Arms that tie are filled one by one, in the order of tie_break(row), since a convex curve meets
// its envelope only at the ends.
template <class TieBreak>
std::vector<Ticks> best_chances(const std::vector<Envelope>& arms, std::uint64_t budget,
                                TieBreak tie_break) {
  double cheap = -2 * Envelope::steep, dear = Envelope::steep;
  for (int halving = 0; halving < 64; ++halving) {
    const double price = (cheap + dear) / 2;
    Ticks demand = 0;
    for (const Envelope& arm : arms) demand += arm.demand(price);
    (demand > budget * certain ? cheap : dear) = price;
  }

  std::vector<Ticks> chances(arms.size());
  std::vector<std::pair<std::uint64_t, std::size_t>> tied;
  Ticks left = budget * certain;
  for (std::size_t row = 0; row < arms.size(); ++row) {
    chances[row] = arms[row].demand(dear);
    left -= chances[row];
    if (arms[row].demand(cheap) > chances[row]) tied.emplace_back(tie_break(row), row);
  }
  std::sort(tied.begin(), tied.end());
  for (const auto& [order, row] : tied) {
    const Ticks more = std::min(left, arms[row].demand(cheap) - chances[row]);
    chances[row] += more;
    left -= more;
  }
  return chances;
}

// Systematic sampling: lays the chances end to end, and takes the rows under a comb whose teeth
// are one apart. `bits` are random, and place the comb.
template <class Take>
void draw_with(const std::vector<Ticks>& chances, std::uint64_t bits, Take take) {
  Ticks tooth = bits % certain, end = 0;
  for (std::size_t row = 0; row < chances.size(); ++row) {
    end += chances[row];
    if (tooth >= end) continue;
    take(row);
    tooth += certain;
  }
}
