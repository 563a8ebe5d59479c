#include "records/beta_prior.hpp"

#include <random>

#include "support/catch.hpp"

namespace srmab::test {

TEST_CASE("the prior that made the data is recovered, and shrinking beats raw shares",
          "[records]") {
  std::mt19937_64 rng(1);
  std::vector<Tries> people;
  std::vector<double> truth;
  for (int i = 0; i < 5000; ++i) {
    const double x = std::gamma_distribution<double>(2)(rng),
                 y = std::gamma_distribution<double>(6)(rng);
    truth.push_back(x / (x + y));
    const std::uint64_t days = 1 + rng() % 20,
                        good = std::binomial_distribution<std::uint64_t>(days, truth.back())(rng);
    people.push_back({days - good, good});
  }
  const BetaPrior prior = BetaPrior::fit(people);
  CHECK(prior.mean == Approx(0.25).margin(0.012));
  CHECK(prior.strength == Approx(8).epsilon(0.15));

  double shrunk = 0, raw = 0;
  for (std::size_t i = 0; i < people.size(); ++i) {
    shrunk += std::pow(prior.estimate(people[i]) - truth[i], 2);
    raw += std::pow(
        static_cast<double>(people[i].to_good) / static_cast<double>(people[i].total()) - truth[i],
        2);
  }
  CHECK(shrunk < 0.5 * raw);
}

TEST_CASE("thin or one-sided records never give 0, 1 or NaN", "[records]") {
  using People = std::vector<Tries>;
  const People people =
      GENERATE(People{{0, 0}}, People{{0, 1}}, People(50, {0, 27}), People{{27, 0}, {0, 27}});
  const BetaPrior prior = BetaPrior::fit(people);
  for (const Tries& tries : people)
    CHECK((prior.estimate(tries) > 1e-4 && prior.estimate(tries) < 1 - 1e-4));
}

}  // namespace srmab::test
