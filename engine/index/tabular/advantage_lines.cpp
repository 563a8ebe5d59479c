#include "index/tabular/advantage_lines.hpp"

#include <algorithm>
#include <numeric>

#include "index/tabular/product.hpp"
#include "index/tabular/solve.hpp"

namespace srmab::tabular {
namespace {

using Precise = PreciseLines::Real;

Precise magnitude(Precise x) { return x < 0 ? -x : x; }

void subtract_multiple(std::vector<Precise>& target, Precise factor,
                       const std::vector<Precise>& source) {
  if (factor == 0) return;
  for (std::size_t i = 0; i < target.size(); ++i) target[i] -= factor * source[i];
}

// By Gauss-Jordan elimination. Each row is an equation's coefficients and then its right sides.
bool solve_precisely(std::vector<std::vector<Precise>>& rows, double least_pivot) {
  for (std::size_t j = 0; j < rows.size(); ++j) {
    for (std::size_t i = j + 1; i < rows.size(); ++i)
      if (magnitude(rows[i][j]) > magnitude(rows[j][j])) std::swap(rows[i], rows[j]);
    const Precise pivot = rows[j][j];
    if (magnitude(pivot) <= least_pivot) return false;
    for (Precise& entry : rows[j]) entry /= pivot;
    for (std::size_t i = 0; i < rows.size(); ++i)
      if (i != j) subtract_multiple(rows[i], rows[i][j], rows[j]);
  }
  for (auto& row : rows) row.erase(row.begin(), row.begin() + std::ssize(rows));
  return true;
}

}  // namespace

FastLines::FastLines(std::size_t states)
    : n_(states), width_(padded(states)), most_pending_(std::min<std::size_t>(states, 32)) {
  const std::size_t size = (2 * n_ + 2 * most_pending_ + 2) * width_;
  columns_ = space_.fit(size);
  std::fill_n(columns_, size, 0.0);
  system_ = columns_ + n_ * width_;
  pending_columns_ = system_ + n_ * width_;
  pending_rows_ = pending_columns_ + most_pending_ * width_;
  reward_ = pending_rows_ + most_pending_ * width_;
  work_ = reward_ + width_;
}

bool FastLines::start_all_active(const Model& model, double discount, double least_pivot) {
  // State 0's value is fixed at 0, and the average reward takes its place among the unknowns.
  for (std::size_t s = 0; s < n_; ++s) {
    const double *passive = model.chances(s, 0), *active = model.chances(s, 1);
    system_[s * n_] = 1;
    for (std::size_t j = 1; j < n_; ++j) {
      system_[s * n_ + j] = (s == j ? 1 : 0) - discount * active[j];
      columns_[j * width_ + s] = discount * (active[j] - passive[j]);
    }
    reward_[s] = model.gain(s);
    work_[s] = 1;
  }
  if (!solve(system_, columns_, n_, least_pivot)) return false;
  double* shortfall = system_;
  for (std::size_t j = 0; j < n_; ++j) shortfall[j] = model.reward(0, 1) - model.reward(j, 1);
  subtract_product(reward_, {shortfall, 1, n_, 0, 1}, columns_, width_);
  return true;
}

bool FastLines::switch_action(std::size_t state, bool was_active, double least_pivot) {
  if (pending_ == most_pending_) {
    subtract_product(columns_, {pending_rows_, n_, pending_, 1, width_}, pending_columns_, width_);
    pending_ = 0;
  }
  double *column = pending_columns_ + pending_ * width_, *row = pending_rows_ + pending_ * width_;
  std::copy_n(columns_ + state * width_, width_, column);
  for (std::size_t j = 0; j < n_; ++j) row[j] = columns_[j * width_ + state];
  if (pending_ > 0) {
    subtract_product(column, {pending_rows_ + state, 1, pending_, 0, width_}, pending_columns_,
                     width_);
    subtract_product(row, {pending_columns_ + state, 1, pending_, 0, width_}, pending_rows_,
                     width_);
  }
  const double sign = was_active ? 1 : -1, pivot = 1 + sign * column[state];
  if (!(pivot > least_pivot)) return false;
  const double factor = sign / pivot, marginal_reward = reward_[state],
               marginal_work = work_[state];
  for (std::size_t s = 0; s < n_; ++s) {
    column[s] *= factor;
    reward_[s] -= column[s] * marginal_reward;
    work_[s] -= column[s] * marginal_work;
  }
  ++pending_;
  return true;
}

bool PreciseLines::start_all_active(const Model& model, double discount, double least_pivot) {
  columns_.assign(n_, std::vector<Real>(2 * n_));
  for (std::size_t s = 0; s < n_; ++s) {
    const double *passive = model.chances(s, 0), *active = model.chances(s, 1);
    // Normalise again: a row sum that is off by a double's rounding would join recurrent classes.
    const Real per_passive = discount / std::accumulate(passive, passive + n_, Real{0});
    const Real per_active = discount / std::accumulate(active, active + n_, Real{0});
    columns_[0][s] = 1;
    for (std::size_t j = 1; j < n_; ++j) {
      columns_[j][s] = (s == j ? 1 : 0) - per_active * active[j];
      columns_[j][n_ + s] = per_active * active[j] - per_passive * passive[j];
    }
  }
  if (!solve_precisely(columns_, least_pivot)) return false;
  std::vector<Real> rewards(n_);
  for (std::size_t s = 0; s < n_; ++s) rewards[s] = Real{model.reward(s, 1)} - model.reward(s, 0);
  for (std::size_t j = 0; j < n_; ++j)
    subtract_multiple(rewards, Real{model.reward(0, 1)} - model.reward(j, 1), columns_[j]);
  columns_.push_back(std::move(rewards));
  columns_.emplace_back(n_, 1);
  return true;
}

bool PreciseLines::switch_action(std::size_t state, bool was_active, double least_pivot) {
  std::vector<Real> change = columns_[state];
  const Real sign = was_active ? 1 : -1, pivot = 1 + sign * change[state];
  if (!(pivot > least_pivot)) return false;
  for (Real& entry : change) entry /= sign * pivot;
  for (auto& column : columns_) subtract_multiple(column, column[state], change);
  return true;
}

}  // namespace srmab::tabular
