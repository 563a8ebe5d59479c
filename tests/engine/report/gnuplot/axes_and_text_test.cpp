#include <algorithm>
#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <random>
#include <string>
#include <vector>

#include "report/charts/confidence.hpp"
#include "report/gnuplot/gnuplot_text.hpp"
#include "report/gnuplot/scale.hpp"
#include "support/catch.hpp"

namespace srmab::test {
namespace {

Scale scale_of(std::initializer_list<double> values) {
  Scale scale;
  for (const double value : values) scale.include(value);
  return scale;
}

bool is_round_step(double step) {
  const double leading = step / std::pow(10, std::floor(std::log10(step) + 1e-6));
  return leading == Approx(1) || leading == Approx(2) || leading == Approx(5);
}

double width_of_letters(int count) { return (count + 0.5) * Lettering::letter_width; }

}  // namespace

TEST_CASE("an error bar matches the closed forms of Student's t", "[report]") {
  Moments sample;
  sample.add(0);
  CHECK(std::isnan(confidence_radius(sample)));
  sample.add(2);  // a standard error of 1, and Cauchy's distribution
  CHECK(confidence_radius(sample) == Approx(std::tan(0.475 * M_PI)));
  sample.add(1);
  CHECK(confidence_radius(sample) ==
        Approx(0.95 * std::sqrt(2 / (1 - 0.95 * 0.95)) / std::sqrt(3)));
}

TEST_CASE("a linear axis covers its error bars, with round ticks that do not collide", "[report]") {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> uniform(-1, 1);
  for (int i = 0; i < 300; ++i) {
    const double size = std::pow(10, 9 * uniform(random)), value = size * uniform(random),
                 error = size * std::abs(uniform(random)), length = 200 + 140 * uniform(random);
    const bool upright = i % 2 == 0, from_zero = i % 3 == 0;
    CAPTURE(value, error, length, upright, from_zero);
    Scale scale;
    scale.include(value, error);
    const Ticks ticks = scale.linear(length, upright, from_zero);
    REQUIRE(ticks.low <= std::min(value - error, from_zero ? 0 : value));
    REQUIRE(ticks.high >= std::max(value + error, from_zero ? 0 : value));
    REQUIRE_FALSE(ticks.values.empty());
    REQUIRE(ticks.values.front() >= ticks.low);
    REQUIRE(ticks.values.back() <= ticks.high);
    for (std::size_t t = 1; t < ticks.values.size(); ++t) {
      const double step = ticks.values[t] - ticks.values[t - 1];
      REQUIRE(is_round_step(step));
      REQUIRE(step / (ticks.high - ticks.low) * length >
              (upright ? Lettering::line_height : ticks.widest()));
    }
  }
}

TEST_CASE("an axis of one value, with an undefined error, has a range", "[report]") {
  for (const double value : {0.0, -3.0, 1e12}) {
    Scale scale;
    scale.include(value, NAN);
    CHECK(scale.linear(200, true, false).share(value) == Approx(0.5));
  }
}

TEST_CASE("a logarithmic axis has ticks at powers of ten, thinned to fit", "[report]") {
  const Ticks ticks = scale_of({3, 4000}).logarithmic(300, true);
  CHECK(ticks.values == std::vector<double>{1, 10, 100, 1000, 10'000});
  CHECK(ticks.share(10) == Approx(0.25));
  CHECK(scale_of({3, 4000}).logarithmic(60, true).values == std::vector<double>{1, 100, 10'000});
}

TEST_CASE("few round values are their own ticks, if they fit", "[report]") {
  CHECK(scale_of({1, 3, 7}).at_values(300, false).values == std::vector<double>{1, 3, 7});
  CHECK(scale_of({0, 1, 100}).at_values(300, false).values ==
        std::vector<double>{0, 20, 40, 60, 80, 100});
  CHECK(scale_of({10, 11, 500}).at_values(300, true).values == std::vector<double>{10, 500});
}

TEST_CASE("lettering wraps at spaces, and never inside a character", "[report]") {
  const Lettering words("one two three", width_of_letters(7));
  CHECK(words.literal() == R"("one two\012three")");
  CHECK(words.is_whole());
  CHECK(words.width() == 7 * Lettering::letter_width);
  CHECK(words.height() == 2 * Lettering::line_height);

  const Lettering broken("ééé", width_of_letters(2)), cut("a b c", width_of_letters(1), 2);
  CHECK(broken.literal() == R"("éé\012é")");
  CHECK(cut.literal() == R"("a\012b…")");
  CHECK_FALSE(broken.is_whole());
  CHECK_FALSE(cut.is_whole());
}

TEST_CASE("gnuplot's quotes, commands, macros and formats are escaped in octal", "[report]") {
  CHECK(Lettering("\"`x`@\\1", 1000).literal() == R"("\042\140x\140\100\134\061")");
  CHECK(Lettering("%s", 1000).tick_literal() == R"("\045\045s")");
}

}  // namespace srmab::test
