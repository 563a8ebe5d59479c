#include <array>
#include <cmath>
#include <srmab/random.hpp>

#include "results/summaries/statistics.hpp"
#include "support/catch.hpp"

namespace srmab::test {
namespace {

constexpr std::uint64_t arms = 100'000;

// Whether the share of arms for which it holds is within four standard errors of `chance`.
template <class Holds>
bool has_chance(double chance, Holds holds) {
  double count = 0;
  for (std::uint64_t arm = 0; arm < arms; ++arm) {
    Random random(7, 3, arm);
    count += holds(random) ? 1 : 0;
  }
  return std::abs(count / arms - chance) <= 4 * std::sqrt(chance * (1 - chance) / arms);
}

TEST_CASE("each draw has its distribution", "[random]") {
  for (const double z : {-3.6, -2.0, -0.3, 0.0, 1.0, 2.5, 3.6})
    CHECK(has_chance(std::erfc(-z / std::sqrt(2.0)) / 2,
                     [&](Random& random) { return random.gaussian(5, 2) < 5 + 2 * z; }));
  for (const double p : {0.0, 0.2, 1.0})
    CHECK(has_chance(p, [&](Random& random) { return random.chance(p); }));
  for (int value = -3; value <= 3; ++value)
    CHECK(has_chance(std::abs(value) < 3 ? 0.2 : 0,
                     [&](Random& random) { return random.between(-2, 2) == value; }));
  constexpr std::array weights{0.0, 3.0, 0.0, 1.0, 0.0};
  for (std::size_t place = 0; place < weights.size(); ++place)
    CHECK(has_chance(weights[place] / 4, [&](Random& random) {
      return random.pick(weights) == static_cast<int>(place);
    }));
}

TEST_CASE("each draw takes one number, so that none shifts the next", "[random]") {
  CHECK(has_chance(1, [](Random& random) {
    Random plain = random;
    random.gaussian();
    random.chance(0.5);
    random.between(1, 6);
    random.pick({1, 2});
    for (int i = 0; i < 4; ++i) plain();
    return random() == plain();
  }));
}

TEST_CASE("a draw that has no meaning is refused", "[random]") {
  Random random(0, 0, 0);
  CHECK_THROWS(random.chance(1.01));
  CHECK_THROWS(random.chance(undefined));
  CHECK_THROWS(random.gaussian(0, -1));
  CHECK_THROWS(random.between(2, 1));
  CHECK_THROWS(random.pick({0, 0}));
  CHECK_THROWS(random.pick({2, -1}));
}

}  // namespace
}  // namespace srmab::test
