#include "results/summaries/cautions.hpp"

#include <cmath>
#include <limits>
#include <random>

#include "report/charts/confidence.hpp"
#include "results/summaries/summary_table.hpp"
#include "support/catch.hpp"

namespace srmab::test {
namespace {

// Shares of many runs, whose interval may miss the true difference.
struct Coverage {
  Moments missed, warned, missed_unwarned;
};

// Two policies tie, but for a share of the trials, in which the first gains from 0 to 2.
Coverage coverage(int trials, double share) {
  std::mt19937_64 bits(1);
  const auto uniform = [&] { return static_cast<double>(bits() >> 11) * 0x1p-53; };
  Coverage found;
  for (int run = 0; run < 4000; ++run) {
    Paired paired;
    for (int trial = 0; trial < trials; ++trial) {
      const double shared = 10 + uniform();
      paired.add(uniform() < share ? shared + 2 * uniform() : shared, shared);
    }
    const bool misses = std::abs(paired.difference.mean() - share) >
                        confidence_radius(paired.difference),
               warns = too_few_differ(paired);
    found.missed.add(misses ? 1 : 0);
    found.warned.add(warns ? 1 : 0);
    found.missed_unwarned.add(misses && !warns ? 1 : 0);
  }
  return found;
}

}  // namespace

TEST_CASE("among near ties, few intervals miss without a warning", "[results]") {
  CHECK(coverage(5, 0.3).missed.mean() > 0.2);
  const int trials = GENERATE(3, 5, 10, 20, 50);
  const double share = GENERATE(0.1, 0.3, 0.5, 0.8);
  CAPTURE(trials, share);
  CHECK(coverage(trials, share).missed_unwarned.mean() < 0.08);
}

TEST_CASE("ordinary runs, and long ones of policies that are alike, draw no warning", "[results]") {
  CHECK(coverage(2, 1).warned.mean() == 0);
  CHECK(coverage(50, 0.6).warned.mean() == 0);
  CHECK(coverage(500, 0.1).warned.mean() == 0);
  CHECK(coverage(30, 0).warned.mean() == 0);
  CHECK(coverage(5, 0).warned.mean() == 1);
  CHECK(coverage(500, 0.01).warned.mean() > 0.9);
  Paired idle;
  for (int trial = 0; trial < 5; ++trial) idle.add(0, 0);
  CHECK(!too_few_differ(idle));
}

TEST_CASE("a difference needs both values, and rounding makes none", "[results]") {
  Paired paired;
  paired.add(0.1 + 0.2, 0.3);
  paired.add(undefined, 5);
  paired.add(2, undefined);
  paired.add(1, 0);
  CHECK(paired.own.count() == 3);
  CHECK(paired.difference.mean() == Approx(0.5));
  CHECK(paired.differing == 1);
}

TEST_CASE("an infinite metric is said aloud, and spoils no other row", "[results]") {
  Manifest manifest;
  ManifestPoint& point = manifest.points.emplace_back();
  point.scenario_json = R"({"metric": "wait"})";
  point.trials = 1;
  point.policies = {{"quick", "a"}, {"never", "b"}};
  std::vector<PointSummary> summaries(1);
  summaries[0].policies.resize(2);
  summaries[0].policies[0].metric.add(0.125, 0.125);
  summaries[0].policies[1].metric.add(std::numeric_limits<double>::infinity(), 0.125);
  CHECK(metric_warnings(manifest, summaries).at(0).find("infinite in some trials of 'never'") !=
        std::string::npos);
  const TextTable table = summary_table(manifest, summaries);
  CHECK(table.rows.at(1).at(1) == "0.1250");
  CHECK(table.rows.at(2).at(1) == "inf");
}

}  // namespace srmab::test
