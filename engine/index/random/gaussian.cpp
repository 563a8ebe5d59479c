// Marsaglia and Tsang's ziggurat. Boost's takes a quarter of a simple world's time, and its numbers
// may change with its version.
#include <array>
#include <cmath>
#include <srmab/random.hpp>

namespace {

constexpr std::size_t layers = 256;
constexpr double tail_start = 3.6541528853610088, layer_area = 0.004928673233974655;

double density(double x) { return std::exp(-x * x / 2); }

// Layer i is a box of half-width edges[i], and lies under the density as far as edges[i + 1]. The
// lowest box stands for the tail too.
const std::array<double, layers + 1> edges = [] {
  std::array<double, layers + 1> x{layer_area / density(tail_start), tail_start};
  for (std::size_t i = 2; i < layers; ++i)
    x[i] = std::sqrt(-2 * std::log(layer_area / x[i - 1] + density(x[i - 1])));
  return x;
}();

double in_tail(srmab::Random& random) {
  for (;;) {
    const double beyond = -std::log1p(-random.uniform()) / tail_start;
    if (-2 * std::log1p(-random.uniform()) > beyond * beyond) return tail_start + beyond;
  }
}

// For the one or two points in a hundred that are not surely under the density.
[[gnu::noinline]] double settle(std::uint64_t bits, double x) {
  const std::size_t layer = bits % layers;
  srmab::Random random(bits, 0);
  if (layer == 0) return std::copysign(in_tail(random), x);
  const double low = density(edges[layer]), high = density(edges[layer + 1]);
  return low + random.uniform() * (high - low) < density(x) ? x : srmab_detail_gaussian(random());
}

}  // namespace

double srmab_detail_gaussian(std::uint64_t bits) {
  const std::size_t layer = bits % layers;
  const double x =
      (static_cast<double>(static_cast<std::int64_t>(bits) >> 11) + 0.5) * 0x1p-52 * edges[layer];
  return std::abs(x) < edges[layer + 1] ? x : settle(bits, x);
}
