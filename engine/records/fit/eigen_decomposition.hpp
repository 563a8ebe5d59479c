#pragma once

#include <Eigen/Core>

// Eigen's solver is slow to compile, so only this file uses it.
namespace srmab {

struct EigenDecomposition {
  Eigen::VectorXd values;   // ascending
  Eigen::MatrixXd vectors;  // a column for each
};

// Reads only the lower triangle.
EigenDecomposition decompose_symmetric(const Eigen::MatrixXd& matrix);

// The symmetric matrix with each eigenvalue replaced by its absolute value, or `least` if greater.
Eigen::MatrixXd with_positive_eigenvalues(const Eigen::MatrixXd& matrix, double least);

}  // namespace srmab
