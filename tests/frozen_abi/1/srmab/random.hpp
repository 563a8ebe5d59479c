#pragma once

#include <srmab/abi.h>

#include <cstdint>
#include <limits>

namespace srmab {

// Maps random bits to [0, 1).
inline double to_unit(std::uint64_t bits) { return static_cast<double>(bits >> 12) * 0x1p-52; }

// A counter-based generator for the distributions of Boost.Random and <random>. Its numbers depend
// on the stream, day and arm alone, never on what was drawn elsewhere.
class Random {
 public:
  using result_type = std::uint64_t;

  Random(std::uint64_t stream, std::int64_t day, std::uint64_t arm)
      : key_(srmab_random_bits(srmab_random_bits(stream, static_cast<std::uint64_t>(day)), arm)) {}

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }
  result_type operator()() { return srmab_random_bits(key_, drawn_++); }
  double uniform() { return to_unit((*this)()); }

 private:
  std::uint64_t key_;
  std::uint64_t drawn_ = 0;
};

}  // namespace srmab
