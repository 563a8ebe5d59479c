#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "index/tabular/model.hpp"

namespace srmab::tabular {

// The exact indices of one horizon after another, from 0.
//
// A state's value is piecewise linear in the subsidy. All are held at one sorted list of
// breakpoints, relative to state 0's, which makes them constant below the first breakpoint and
// above the last.
class ExactIndices {
 public:
  ExactIndices(const Model& model, double discount);

  // Fills the next horizon's index for each state.
  void next(double* index);
  // Whether all later horizons have the indices of the last.
  bool settled() const { return settled_; }
  // Whether another horizon would pass the limits on work or memory. The first two never do.
  bool exhausted() const;

 private:
  struct Term {
    std::uint32_t column, state;
    double factor;
  };

  void back_up();
  void look_ahead();
  void widen(std::size_t point, double side);
  double first_crossing(std::size_t state) const;
  void add_breakpoint(std::size_t before, double share);
  void prune();
  double work_of_next() const;

  const double* advantages(std::size_t point) const { return &ahead_[point * width_ + n_]; }

  const Model& model_;
  std::size_t n_, width_, horizon_ = 0;
  // Minus what tomorrow's values add to a row of ahead_: as a matrix, or as its terms if few.
  std::vector<double> dense_;
  std::vector<Term> sparse_;
  struct Breakpoints {
    std::vector<double> subsidy, rounding;
    std::vector<double> values;  // [breakpoint][state]
  } now_, next_;
  // For each breakpoint, every state's passive value and then every state's advantage of acting.
  std::vector<double> ahead_;
  double work_ = 0;
  bool settled_ = false;
};

}  // namespace srmab::tabular
