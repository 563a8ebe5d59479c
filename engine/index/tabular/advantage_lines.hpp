#pragma once

#include <cstddef>
#include <vector>

#include "index/tabular/model.hpp"
#include "vector/buffer.hpp"

// Under a fixed policy, a state's advantage of acting is a line in the subsidy: its marginal reward
// less the subsidy times its marginal work. X(s, j) is what a unit of reward in state j adds to it,
// and a switch of action is a rank-one update of X. Starting and switching fail where the policy's
// equations have a pivot of `least_pivot` or less, as they do near discount 1 if it has several
// recurrent classes.
namespace srmab::tabular {

// Defers the updates of X, and applies many at once as a matrix product.
class FastLines {
 public:
  using Real = double;

  explicit FastLines(std::size_t states);
  bool start_all_active(const Model& model, double discount, double least_pivot);
  bool switch_action(std::size_t state, bool was_active, double least_pivot);
  Real marginal_reward(std::size_t state) const { return reward_[state]; }
  Real marginal_work(std::size_t state) const { return work_[state]; }

 private:
  std::size_t n_, width_, most_pending_, pending_ = 0;
  Buffer<double> space_;
  double *columns_, *system_, *pending_columns_, *pending_rows_, *reward_, *work_;
};

// The same in scalar code and IEEE quadruple precision, since a small pivot magnifies rounding
// errors twice.
class PreciseLines {
 public:
#ifdef __x86_64__
  using Real = __float128;
#else
  using Real = long double;
#endif

  explicit PreciseLines(std::size_t states) : n_(states) {}
  bool start_all_active(const Model& model, double discount, double least_pivot);
  bool switch_action(std::size_t state, bool was_active, double least_pivot);
  Real marginal_reward(std::size_t state) const { return columns_[n_][state]; }
  Real marginal_work(std::size_t state) const { return columns_[n_ + 1][state]; }

 private:
  std::size_t n_;
  std::vector<std::vector<Real>> columns_;  // X's, then marginal reward and marginal work
};

}  // namespace srmab::tabular
