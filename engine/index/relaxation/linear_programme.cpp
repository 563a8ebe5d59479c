#include "index/relaxation/linear_programme.hpp"

#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>
#include <climits>
#include <stdexcept>

namespace srmab::relaxation {

void LinearProgramme::add_row(double lower, double upper, bool slack) {
  lower_.push_back(lower);
  upper_.push_back(upper);
  slack_.push_back(slack);
}

void LinearProgramme::add_column(double objective, bool basic) {
  objective_.push_back(objective);
  basic_.push_back(basic);
  column_starts_.push_back(column_starts_.back());
}

void LinearProgramme::add_coefficient(std::size_t row, double value) {
  if (value == 0) return;
  if (column_starts_.back() == INT_MAX) throw std::length_error("the programme is too large");
  coefficient_rows_.push_back(static_cast<int>(row));
  coefficients_.push_back(value);
  ++column_starts_.back();
}

LinearProgramme::Solution LinearProgramme::solve() const {
  const int row_count = static_cast<int>(rows()), column_count = static_cast<int>(columns());
  for (const bool from_basis : {true, false}) {
    ClpSimplex simplex;
    simplex.setLogLevel(0);
    simplex.loadProblem(column_count, row_count, column_starts_.data(), coefficient_rows_.data(),
                        coefficients_.data(), nullptr, nullptr, objective_.data(), lower_.data(),
                        upper_.data());
    simplex.setOptimizationDirection(-1);
    simplex.scaling(from_basis ? 0 : 3);  // the second try scales the matrix itself
    // Dense blocks would go to LAPACK, whose sums depend on the CPU.
    simplex.factorization()->setDenseThreshold(0);
    // A limit on time would make results depend on the machine.
    simplex.setMaximumIterations(1000 + 5 * (row_count + column_count));
    simplex.createStatus();
    for (int row = 0; from_basis && row < row_count; ++row)
      if (!slack_[static_cast<std::size_t>(row)])
        simplex.setRowStatus(row, ClpSimplex::atUpperBound);
    for (int column = 0; from_basis && column < column_count; ++column)
      if (basic_[static_cast<std::size_t>(column)])
        simplex.setColumnStatus(column, ClpSimplex::basic);

    simplex.dual();  // unlike initialSolve, it sets no signal handler
    if (!simplex.isProvenOptimal()) continue;

    Solution solution;
    solution.values.assign(simplex.getColSolution(), simplex.getColSolution() + column_count);
    solution.duals.assign(simplex.getRowPrice(), simplex.getRowPrice() + row_count);
    for (int row = 0; row < row_count; ++row)
      solution.slack.push_back(simplex.getRowStatus(row) == ClpSimplex::basic);
    for (int column = 0; column < column_count; ++column)
      solution.basic.push_back(simplex.getColumnStatus(column) == ClpSimplex::basic);
    return solution;
  }
  throw std::runtime_error("the simplex method found no optimum of the relaxation");
}

}  // namespace srmab::relaxation
