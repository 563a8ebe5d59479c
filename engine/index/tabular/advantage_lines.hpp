#pragma once

#include <cstddef>
#include <vector>

#include "index/tabular/model.hpp"
#include "vector/buffer.hpp"

// Under a fixed policy, a state's advantage of acting is the line height - subsidy * fall. X(s, j)
// is what a unit of reward in state j adds to it, and a switch of action changes X by a matrix of
// rank one. Starting and switching fail where the policy's equations have a pivot of `least_pivot`
// or less, as they do near discount 1 if it has several recurrent classes.
namespace srmab::tabular {

// Changes to X wait, and are made many at once by vector code.
class FastLines {
 public:
  using Real = double;

  explicit FastLines(std::size_t states);
  bool start_all_active(const Model& model, double discount, double least_pivot);
  bool switch_action(std::size_t state, bool was_active, double least_pivot);
  Real height(std::size_t state) const { return height_[state]; }
  Real fall(std::size_t state) const { return fall_[state]; }

 private:
  std::size_t n_, width_, most_waiting_, waiting_ = 0;
  Buffer<double> space_;
  double *columns_, *system_, *waiting_columns_, *waiting_rows_, *height_, *fall_;
};

// Its plain twin, in IEEE quadruple precision: a small pivot magnifies rounding twice over.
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
  Real height(std::size_t state) const { return columns_[n_][state]; }
  Real fall(std::size_t state) const { return columns_[n_ + 1][state]; }

 private:
  std::size_t n_;
  std::vector<std::vector<Real>> columns_;  // X's, then the heights, then the falls
};

}  // namespace srmab::tabular
