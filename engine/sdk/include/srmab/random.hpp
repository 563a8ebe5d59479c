#pragma once

#include <srmab/abi.h>

#include <cmath>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <stdexcept>
#include <string>
#include <type_traits>

// A standard normal number from 64 random bits, the same for every plugin and language. It is for
// Random alone, but built plugins link to it, so it never changes.
extern "C" SRMAB_EXPORT double srmab_detail_gaussian(std::uint64_t bits);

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
  // For a stream that is one day's already.
  Random(std::uint64_t stream, std::uint64_t arm) : key_(srmab_random_bits(stream, arm)) {}

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }
  result_type operator()() { return srmab_random_bits(key_, drawn_++); }

  // Each of these takes one number from the stream, and gives what it gives in Python.
  double uniform() { return to_unit((*this)()); }
  double gaussian(double mean = 0, double sd = 1) {
    require(sd >= 0, "gaussian's sd must be 0 or more");
    return mean + sd * srmab_detail_gaussian((*this)());
  }
  bool chance(double p) {
    if (!(p >= -1e-9 && p <= 1 + 1e-9)) refuse_chance(p);
    return uniform() < p;
  }
  // With both ends.
  template <class Whole>
  Whole between(Whole low, std::type_identity_t<Whole> high) {
    static_assert(std::is_integral_v<Whole>, "between is for whole numbers; scale uniform()");
    const double choices = static_cast<double>(high) - static_cast<double>(low) + 1;
    require(choices >= 1 && choices <= 0x1p52, "between needs low <= high, less than 2^52 apart");
    return static_cast<Whole>(low + static_cast<std::int64_t>(uniform() * choices));
  }
  // A place among the weights, from 0, in proportion to its weight.
  template <class Weights = std::initializer_list<double>>
  int pick(const Weights& weights) {
    double total = 0, sum = 0;
    for (const double weight : weights) total += weight >= 0 ? weight : std::nan("");
    require(total > 0 && std::isfinite(total), "pick's weights must be 0 or more, and not all 0");
    const double point = uniform() * total;
    int place = 0;
    for (const double weight : weights) place += (sum += weight) <= point ? 1 : 0;
    return place;
  }

 private:
  [[noreturn]] [[gnu::noinline]] static void refuse_chance(double p) {
    throw std::invalid_argument("a chance must be from 0 to 1, and is " + std::to_string(p));
  }
  static void require(bool holds, const char* otherwise) {
    if (!holds) throw std::invalid_argument(otherwise);
  }

  std::uint64_t key_;
  std::uint64_t drawn_ = 0;
};

}  // namespace srmab
