#include "index/tabular/exact.hpp"

#include <algorithm>
#include <cmath>

#include "index/tabular/product.hpp"

namespace srmab::tabular {
namespace {

// docs/tabular-indices.md states these. Work is counted in multiplications of a dense product.
constexpr double most_work = 1e11, work_of_term = 16, work_of_value = 200;
constexpr std::size_t most_values = 1 << 22;

}  // namespace

ExactIndices::ExactIndices(const Model& model, double discount)
    : model_(model), n_(model.states()), width_(padded(2 * n_)), dense_(n_ * width_) {
  for (std::size_t s = 0; s < n_; ++s) {
    const double *passive = model.chances(s, 0), *active = model.chances(s, 1);
    for (std::size_t j = 1; j < n_; ++j) {
      dense_[j * width_ + s] = -discount * passive[j];
      dense_[j * width_ + n_ + s] = -discount * (active[j] - passive[j]);
    }
  }
  const auto terms = std::count_if(dense_.begin(), dense_.end(), [](double x) { return x != 0; });
  if (static_cast<double>(terms) * work_of_term < static_cast<double>(dense_.size())) {
    for (std::size_t i = 0; i < dense_.size(); ++i)
      if (dense_[i] != 0)
        sparse_.push_back({static_cast<std::uint32_t>(i % width_),
                           static_cast<std::uint32_t>(i / width_), dense_[i]});
    dense_.clear();
  }
  now_ = {{-model.scale(), model.scale()}, {0, 0}, std::vector(2 * n_, 0.0)};
}

double ExactIndices::work_of_next() const {
  return static_cast<double>(now_.subsidy.size()) *
         (static_cast<double>(dense_.size()) + work_of_term * static_cast<double>(sparse_.size()) +
          work_of_value * static_cast<double>(n_));
}

bool ExactIndices::exhausted() const {
  return horizon_ > 1 && (work_ + work_of_next() > most_work || now_.values.size() > most_values);
}

void ExactIndices::next(double* index) {
  work_ += work_of_next();
  look_ahead();
  widen(0, 1);
  widen(now_.subsidy.size() - 1, -1);
  for (std::size_t s = 0; s < n_; ++s)
    index[s] = horizon_ == 0 ? model_.gain(s) : model_.snapped(first_crossing(s), s);
  back_up();
  prune();
  ++horizon_;
}

// The subsidy is left out of the passive values, since all states share it.
void ExactIndices::look_ahead() {
  const std::size_t points = now_.subsidy.size();
  ahead_.resize(points * width_);
  for (std::size_t s = 0; s < n_; ++s) {
    ahead_[s] = model_.reward(s, 0) - model_.reward(0, 0);
    ahead_[n_ + s] = model_.gain(s);
  }
  for (std::size_t point = points; point-- > 0;) {  // row 0 is copied, so it goes last
    double* row = &ahead_[point * width_];
    for (std::size_t s = 0; s < n_; ++s) {
      row[s] = ahead_[s];
      row[n_ + s] = ahead_[n_ + s] - now_.subsidy[point];
    }
    for (const Term& term : sparse_)
      row[term.column] -= now_.values[point * n_ + term.state] * term.factor;
  }
  if (!dense_.empty())
    subtract_product(ahead_.data(), {now_.values.data(), points, n_, n_, 1}, dense_.data(), width_);
}

// Moves an outermost breakpoint out until every advantage there is clearly on one `side` of zero.
// Values are constant out there, so advantages have slope -1.
void ExactIndices::widen(std::size_t point, double side) {
  double* advantage = &ahead_[point * width_ + n_];
  double least = model_.scale();
  for (std::size_t s = 0; s < n_; ++s) least = std::min(least, side * advantage[s]);
  if (least > model_.scale() / 2) return;
  const double shift = side * (model_.scale() - least);
  now_.subsidy[point] -= shift;
  for (std::size_t s = 0; s < n_; ++s) advantage[s] += shift;
}

// The tolerance picks which zero crossing counts. Where the crossing is steep, the root is exact.
double ExactIndices::first_crossing(std::size_t state) const {
  const double indifference = model_.indifference();
  std::size_t after = 1;
  while (after + 1 < now_.subsidy.size() && advantages(after)[state] > indifference) ++after;
  const double from = now_.subsidy[after - 1], height = advantages(after - 1)[state];
  const double run = (now_.subsidy[after] - from) / (height - advantages(after)[state]);
  return from + std::min(height * run, (height - indifference) * run + 32 * indifference);
}

// Takes the better action at every breakpoint, and at a new one wherever an advantage changes sign.
void ExactIndices::back_up() {
  next_.subsidy.clear();
  next_.rounding.clear();
  next_.values.clear();
  settled_ = true;
  std::vector<double> shares;
  const std::size_t last = now_.subsidy.size() - 1;
  for (std::size_t point = 0; point < last; ++point) {
    add_breakpoint(point, 0);
    const double *left = advantages(point), *right = advantages(point + 1);
    const double rounding = next_.rounding.back();
    shares.clear();
    for (std::size_t s = 0; s < n_; ++s)
      if (std::min(left[s], right[s]) < -rounding && std::max(left[s], right[s]) > rounding)
        shares.push_back(left[s] / (left[s] - right[s]));
    std::sort(shares.begin(), shares.end());
    for (const double share : shares) add_breakpoint(point, share);
  }
  add_breakpoint(last, 0);
}

// The new breakpoint is a `share` of the way from an old one to the next.
void ExactIndices::add_breakpoint(std::size_t before, double share) {
  const auto between = [&](const double* first, std::size_t step) {
    return share == 0 ? *first : *first + share * (first[step] - *first);
  };
  const double subsidy = between(&now_.subsidy[before], 1);
  if (share != 0 && (subsidy <= next_.subsidy.back() || subsidy >= now_.subsidy[before + 1]))
    return;
  const auto value_of = [&](std::size_t s) {
    const double* passive = &ahead_[before * width_ + s];
    return between(passive, width_) + std::max(between(passive + n_, width_), 0.0);
  };
  const double origin = value_of(0);
  double size = 0, change = 0;
  for (std::size_t s = 0; s < n_; ++s) {
    const double value = value_of(s) - origin;
    size = std::max(size, std::abs(value));
    change = std::max(change, std::abs(value - between(&now_.values[before * n_ + s], n_)));
    next_.values.push_back(value);
  }
  const double rounding = 0x1p-46 * (model_.scale() + std::abs(subsidy) + size);
  next_.subsidy.push_back(subsidy);
  next_.rounding.push_back(rounding);
  // Test the values, whose changes never grow. Indices can stand still for a day and then move.
  if (change > 4 * rounding) settled_ = false;
}

// Drops breakpoints at which no value bends, but never two neighbours, whose errors would add up.
void ExactIndices::prune() {
  std::swap(now_, next_);
  auto& [subsidy, rounding, values] = now_;
  const std::size_t points = subsidy.size();
  std::size_t kept = 1;
  for (std::size_t point = 1; point < points; ++point, ++kept) {
    if (point + 1 < points) {
      const double share =
          (subsidy[point] - subsidy[kept - 1]) / (subsidy[point + 1] - subsidy[kept - 1]);
      const double *left = &values[(kept - 1) * n_], *middle = &values[point * n_];
      std::size_t s = 0;
      while (s < n_ &&
             std::abs(left[s] + share * (middle[n_ + s] - left[s]) - middle[s]) <= rounding[point])
        ++s;
      if (s == n_) ++point;
    }
    subsidy[kept] = subsidy[point];
    for (std::size_t s = 0; s < n_; ++s) values[kept * n_ + s] = values[point * n_ + s];
  }
  subsidy.resize(kept);
  values.resize(kept * n_);
}

}  // namespace srmab::tabular
