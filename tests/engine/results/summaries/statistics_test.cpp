#include <random>

#include "report/charts/confidence.hpp"
#include "support/catch.hpp"

namespace srmab::test {

TEST_CASE("means, errors and intervals match a worked example", "[results]") {
  Moments sample;
  for (const double x : {2, 4, 4, 4, 5, 5, 7, 9}) sample.add(1e9 + x);
  CHECK(sample.mean() == 1e9 + 5);
  CHECK(sample.standard_error() == Approx(std::sqrt(32.0 / 7 / 8)));
  CHECK(confidence_radius(sample) ==
        Approx(2.364624 * sample.standard_error()));  // t with 7 degrees of freedom
}

TEST_CASE("one trial has no error, and a reference of 0 no percentage", "[results]") {
  Paired paired;
  paired.add(3, 0);
  CHECK(std::isnan(paired.own.standard_error()));
  paired.add(4, 0);
  CHECK(std::isnan(paired.percent()));
  CHECK(std::isnan(paired.percent_error()));
}

TEST_CASE("a percentage's standard error is its spread over repeated experiments", "[results]") {
  std::mt19937_64 rng(1);
  std::normal_distribution<double> noise;
  Moments percents, errors;
  for (int experiment = 0; experiment < 2000; ++experiment) {
    Paired paired;
    for (int trial = 0; trial < 50; ++trial) {
      const double shared = 10 * noise(rng), own = noise(rng);
      paired.add(60 + shared + own, 100 + shared + noise(rng));
    }
    percents.add(paired.percent());
    errors.add(paired.percent_error());
  }
  CHECK(errors.mean() == Approx(std::sqrt(percents.variance())).epsilon(0.06));
}

}  // namespace srmab::test
