#include "vector/top_k.hpp"

#include <algorithm>
#include <numeric>
#include <random>

#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

std::vector<std::uint32_t> plain_top(const std::vector<double>& scores, std::size_t budget,
                                     double floor, TieBreak ties) {
  std::vector<std::uint32_t> rows;
  for (std::uint32_t row = 0; row < scores.size(); ++row)
    if (scores[row] > floor) rows.push_back(row);
  std::sort(rows.begin(), rows.end(), [&](auto a, auto b) {
    return std::pair(scores[a], ties.key(a)) > std::pair(scores[b], ties.key(b));
  });
  rows.resize(std::min(rows.size(), budget));
  std::sort(rows.begin(), rows.end());
  return rows;
}

std::vector<double> awkward_scores(std::mt19937_64& rng, std::size_t count) {
  const std::uint64_t shape = rng() % 5;
  std::vector<double> scores(count);
  for (std::size_t i = 0; i < count; ++i) {
    const double noise = std::normal_distribution<double>()(rng);
    const std::array shapes{noise, std::round(2 * noise), static_cast<double>(i), 1.0,
                            std::abs(noise) > 1 ? noise * infinity : noise};
    scores[i] = shapes[shape];
  }
  return scores;
}

}  // namespace

TEST_CASE("the top k are those of a plain sort", "[vector]") {
  on_every_target([] {
    std::mt19937_64 rng(1);
    TopK top;  // kept from case to case, so that its guess at the cut is often wrong
    for (int round = 0; round < 400; ++round) {
      const std::vector<double> scores =
          awkward_scores(rng, round == 0 ? 100'000 : rng() % (round % 2 == 0 ? 40 : 700));
      std::vector<std::uint64_t> ids(scores.size());
      std::iota(ids.begin(), ids.end(), rng() % 1000);
      const TieBreak ties{ids.data(), rng()};
      const std::size_t budget = rng() % (scores.size() + 3);
      const double floor = round % 3 == 0 ? 0 : -infinity;
      const auto chosen = top.choose(scores, budget, floor, ties);
      REQUIRE(std::vector(chosen.begin(), chosen.end()) == plain_top(scores, budget, floor, ties));
    }
  });
}

TEST_CASE("equal scores favour no row", "[vector]") {
  const std::vector<double> scores(10, 1.0);
  std::vector<std::uint64_t> ids(scores.size());
  std::iota(ids.begin(), ids.end(), 0);
  std::vector<int> wins(scores.size());
  TopK top;
  for (std::uint64_t day = 0; day < 10'000; ++day)
    for (const std::uint32_t row :
         top.choose(scores, 3, 0, {ids.data(), srmab_random_bits(7, day)}))
      ++wins[row];
  for (const int count : wins)
    CHECK(count == Approx(3000).margin(4 * std::sqrt(10'000 * 0.3 * 0.7)));
}

TEST_CASE("a NaN is found wherever it is", "[vector]") {
  on_every_target([] {
    for (std::size_t at = 0; at < 19; ++at) {
      std::vector<double> values(19, infinity);
      REQUIRE_FALSE(has_nan(values));
      values[at] = undefined;
      REQUIRE(has_nan(values));
    }
  });
}

}  // namespace srmab::test
