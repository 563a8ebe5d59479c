#include "population/rota.hpp"

#include <cmath>
#include <limits>
#include <numeric>

#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace srmab {

Rota::Rota(std::vector<double> weights) : shares_(std::move(weights)), taken_(shares_.size()) {
  const double total = std::accumulate(shares_.begin(), shares_.end(), 0.0);
  for (double& share : shares_) share /= total;
}

void Rota::turns(std::span<const std::uint64_t> places, std::uint32_t* out) const {
  const std::lock_guard lock(mutex_);
  while (!repeats_ && !places.empty() && turns_.size() <= places.back()) extend();
  for (const std::uint64_t place : places) *out++ = turns_[place % turns_.size()];
}

// Of those who are owed enough, the turn goes to the one who would first be owed too much.
void Rota::extend() const {
  if (turns_.size() == limits::arms)
    throw BadInput(
        "draw: in_proportion has not repeated after {} arms; write the weights with fewer digits",
        with_commas(limits::arms));
  const auto count = static_cast<double>(turns_.size() + 1);
  const double enough = 1 / (2 * static_cast<double>(shares_.size()) - 2) - 1e-7;
  double earliest = std::numeric_limits<double>::infinity();
  std::uint32_t chosen = 0;
  for (std::uint32_t i = 0; i < shares_.size(); ++i)
    if (const double due = (taken_[i] + 1 - enough) / shares_[i];
        count * shares_[i] - taken_[i] >= enough && due < earliest) {
      earliest = due;
      chosen = i;
    }
  turns_.push_back(chosen);
  ++taken_[chosen];
  repeats_ = true;
  for (std::size_t i = 0; repeats_ && i < shares_.size(); ++i)
    repeats_ = std::abs(count * shares_[i] - taken_[i]) < 1e-14 * count;
}

}  // namespace srmab
