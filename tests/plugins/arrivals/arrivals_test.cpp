#include <map>

#include "simulation/intake.hpp"
#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

using Counts = std::map<int, std::uint64_t>;  // by day

Counts arrivals_of(const std::string& process, int days) {
  const Point point = point_with({"arrivals=" + process, "days=" + std::to_string(days)});
  Counts counts;
  ArrivalFeed feed({&point.world, 0});
  while (const auto batch = feed.next()) counts[batch->day] += batch->count;
  return counts;
}

}  // namespace

TEST_CASE("deterministic arrivals keep their rate, whole or not", "[arrivals]") {
  CHECK(arrivals_of("{type: deterministic, per_day: 3}", 3) == Counts{{0, 3}, {1, 3}, {2, 3}});
  CHECK(arrivals_of("{type: deterministic, per_day: 1.5}", 4) ==
        Counts{{0, 2}, {1, 1}, {2, 2}, {3, 1}});
  CHECK(arrivals_of("{type: deterministic, per_day: 0.1}", 31) ==
        Counts{{0, 1}, {10, 1}, {20, 1}, {30, 1}});
  CHECK(arrivals_of("{type: deterministic, per_day: 0}", 5).empty());
}

TEST_CASE("Poisson arrivals have a Poisson's mean, variance and share of empty days",
          "[arrivals]") {
  const double rate = GENERATE(0.05, 1.5, 200.0);
  Counts counts = arrivals_of(fmt::format("{{type: poisson, per_day: {}}}", rate), 20'000);
  Moments count, square, empty;
  for (int day = 0; day < 20'000; ++day) {
    const auto n = static_cast<double>(counts[day]);
    count.add(n);
    square.add((n - rate) * (n - rate));
    empty.add(n == 0 ? 1 : 0);
  }
  CHECK(agrees(count, rate));
  CHECK(agrees(square, rate));
  CHECK(agrees(empty, std::exp(-rate)));
  CHECK(arrivals_of("{type: poisson, per_day: 0}", 5).empty());
}

TEST_CASE("a cohort comes once, or every so often", "[arrivals]") {
  CHECK(arrivals_of("{type: cohort, size: 4}", 15) == Counts{{0, 4}});
  CHECK(arrivals_of("{type: cohort, size: 4, every: 7}", 15) == Counts{{0, 4}, {7, 4}, {14, 4}});
}

TEST_CASE("a trace starts on its earliest day, and an arm leaves on its end day", "[arrivals]") {
  const TemporaryFolder folder;
  const std::string file = folder.path() / "trace.csv",
                    process = "{type: trace, file: '" + file + "'}";
  write_file(file,
             "Start;End\n01/03/2024;04/03/2024\n28/02/2024;29/02/2024\n01/03/2024;\n02/03/2024;02/"
             "03/2024\n");
  CHECK(arrivals_of(process, 20) == Counts{{0, 1}, {2, 2}});
  CHECK(run_trial(point_with({"arrivals=" + process}), 0).arm_days == 3 + 1 + 6);

  write_file(file, "start,end\n1,2\n5,4\n");
  CHECK(
      contains(refusal_of([&] { arrivals_of(process, 20); }), "trace.csv:3: end is before start"));
}

}  // namespace srmab::test
