// Columns with a number for each candidate arm, and the vector loops over them. Every sum is taken
// in the same 16 lanes, so that no bit depends on how wide the vectors are.
#pragma once

#include <array>
#include <boost/align/aligned_allocator.hpp>
#include <vector>

namespace learning {

inline constexpr std::size_t lanes = 16;

constexpr std::size_t padded(std::size_t count) { return (count + lanes - 1) / lanes * lanes; }

// The columns passed to one function have the same size, a multiple of `lanes`.
using Column =
    std::vector<float, boost::alignment::aligned_allocator<float, lanes * sizeof(float)>>;

// A factor for the bad state, and one for the good.
using ByState = std::array<float, 2>;

// What advance() adds to every number. It keeps products clear of the slow subnormal numbers, and
// a filter alive after evidence that every candidate rules out.
inline constexpr float least_chance = 1e-18F;

float dot(const Column& left, const Column& right);
// Returns the sum of the products.
float multiply(const Column& left, const Column& right, Column& product);
void add_scaled(const Column& first, const Column& second, float scale, Column& totals);

// Weighs `bad` and `good` by `before`, moves them on a day by each candidate's chances, and weighs
// them by `after`. Returns their sum.
float advance(const Column& p01, const Column& p11, ByState before, ByState after, Column& bad,
              Column& good);

}  // namespace learning
