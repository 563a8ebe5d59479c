#include "records/fit/eigen_decomposition.hpp"

#include <Eigen/Eigenvalues>

namespace srmab {

EigenDecomposition decompose_symmetric(const Eigen::MatrixXd& matrix) {
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(matrix);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

}  // namespace srmab
