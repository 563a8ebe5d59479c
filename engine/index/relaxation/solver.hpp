#pragma once

#include <map>
#include <span>
#include <utility>
#include <vector>

#include "index/relaxation/linear_programme.hpp"
#include "index/relaxation/subproblems.hpp"

namespace srmab::relaxation {

// The programme has a row for each day's budget. Then each cohort has, for each of its days, a row
// that conserves the arms in each state and a column for the arms that make each choice.
class Solver {
 public:
  // As srmab_solver_solve. `shares` may be empty.
  void solve(const Market& market, const Limits& limits, Subproblems& subproblems,
             std::span<double> prices, std::span<double> shares);

 private:
  // A cohort's part of the last basis.
  struct Block {
    std::size_t first, end, states, actions;
    std::vector<bool> slack, basic;
  };
  // The programme is scaled by these, to keep its numbers near 1.
  struct Units {
    double arms, cost, reward;
  };

  const Block* block_for(const Cohort& cohort, const Chain& chain) const;
  void add_cohort(const Market& market, const Cohort& cohort, const Subproblems& subproblems,
                  Units units, LinearProgramme& programme) const;
  void remember(const Market& market, const LinearProgramme::Solution& solution);

  std::map<std::pair<std::size_t, std::size_t>, Block> blocks_;  // by model and day of leaving
  std::vector<bool> slack_days_;
  std::vector<double> last_prices_;
};

}  // namespace srmab::relaxation
