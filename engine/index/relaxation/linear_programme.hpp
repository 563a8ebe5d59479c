#pragma once

#include <cstdint>
#include <vector>

namespace srmab::relaxation {

// A linear programme that maximises over variables of at least 0. Only this class uses CLP,
// whose tolerances are absolute: give it numbers near 1.
class LinearProgramme {
 public:
  struct Solution {
    std::vector<double> values, duals;
    std::vector<bool> basic, slack;  // of each column, and each row
  };

  std::size_t rows() const { return lower_.size(); }
  std::size_t columns() const { return objective_.size(); }

  // `slack` and `basic` give the basis to start from, which CLP repairs if it is not valid.
  void add_row(double lower, double upper, bool slack);
  void add_column(double objective, bool basic);
  // Adds to the latest column, once at most for each row.
  void add_coefficient(std::size_t row, double value);

  // Throws std::runtime_error if it finds no optimum.
  Solution solve() const;

 private:
  std::vector<double> lower_, upper_, objective_, coefficients_;
  std::vector<int> coefficient_rows_, column_starts_{0};
  std::vector<bool> slack_, basic_;
};

}  // namespace srmab::relaxation
