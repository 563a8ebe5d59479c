#pragma once

#include <cstddef>

namespace srmab::tabular {

// Solves matrix * x = right_sides in place, by LU. `right_sides` has n rows of padded(n). `matrix`
// is column-major, and is overwritten. Returns false at a pivot of `least_pivot` or less.
bool solve(double* matrix, double* right_sides, std::size_t n, double least_pivot);

}  // namespace srmab::tabular
