#include <boost/random/normal_distribution.hpp>
#include <srmab/random.hpp>
#include <utility>

namespace {

// The bits themselves, and then their own stream, for the few draws that the ziggurat rejects.
struct Continued {
  using result_type = std::uint64_t;

  std::uint64_t bits;

  static constexpr result_type min() { return srmab::Random::min(); }
  static constexpr result_type max() { return srmab::Random::max(); }
  result_type operator()() { return std::exchange(bits, srmab_random_bits(bits, 0)); }
};

}  // namespace

double srmab_detail_gaussian(std::uint64_t bits) {
  Continued source{bits};
  return boost::random::normal_distribution<double>()(source);
}
