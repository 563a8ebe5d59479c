#pragma once

#include <cstddef>

namespace srmab::tabular {

// Replaces `sides`, which has n rows of padded(n), by the inverse of `matrix` times it. `matrix` is
// held column by column, and is spoilt. Gives up, with false, at a pivot of `least_pivot` or less.
bool solve(double* matrix, double* sides, std::size_t n, double least_pivot);

}  // namespace srmab::tabular
