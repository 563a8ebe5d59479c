#include "records/fit/eigen_decomposition.hpp"

#include <Eigen/Eigenvalues>

namespace srmab {

EigenDecomposition decompose_symmetric(const Eigen::MatrixXd& matrix) {
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(matrix);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

Eigen::MatrixXd with_positive_eigenvalues(const Eigen::MatrixXd& matrix, double least) {
  const EigenDecomposition axes = decompose_symmetric(matrix);
  const Eigen::VectorXd values = axes.values.cwiseAbs().cwiseMax(least);
  return (axes.vectors * values.asDiagonal()).lazyProduct(axes.vectors.transpose());
}

}  // namespace srmab
