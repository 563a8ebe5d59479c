#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

// Single passes over a column. Each output needs room for as many items as the input, and must be
// a Buffer's, since whole vectors are stored.
namespace srmab {

struct Sides {
  std::size_t kept = 0, equal = 0;
};

// Copies the values strictly above, or below, the pivot.
Sides keep_side(std::span<const double> values, double pivot, bool above, double* out);

// Lists first_row + i for each values[i] >= least, and returns how many.
std::size_t rows_at_least(std::span<const double> values, double least, std::size_t first_row,
                          std::uint32_t* out);

inline constexpr std::size_t sample_size = 16;

// The value that would be at `rank`, from 0, were the sample sorted from the highest down.
double ranked_in_sample(std::span<const double, sample_size> sample, std::size_t rank);

bool has_nan(std::span<const double> values);

}  // namespace srmab
