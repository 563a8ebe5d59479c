#include <algorithm>
#include <srmab/random.hpp>

#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

// A cohort of `drifting` in plain loops, with the greatest pushes pulled.
double plain_drifting(const TrialContext& trial, std::size_t count, std::size_t budget) {
  std::vector<double> sink, push, level;
  for (std::uint64_t id = 0; id < count; ++id) {
    Random traits(trial.stream(Purpose::traits), id);
    sink.push_back(0.1 + 0.4 * traits.uniform());
    push.push_back(0.1 + 0.4 * traits.uniform());
    level.push_back(Random(trial.stream(Purpose::first_state), id).uniform());
  }
  double reward = 0;
  for (std::int32_t day = 0; day < trial.world->days; ++day)
    for (std::uint64_t id = 0; id < count; ++id) {
      const auto ahead =
          std::ranges::count_if(push, [&](double other) { return other > push[id]; });
      const double mean = static_cast<std::size_t>(ahead) < budget ? push[id] : -sink[id];
      Random luck(trial.stream(Purpose::transition, day), id);
      reward += level[id] = std::clamp(level[id] + luck.gaussian(mean, 0.2), 0.0, 1.0);
    }
  return reward;
}

TEST_CASE("a world's trial is that of a plain loop, whether or not it is stepped ahead",
          "[world]") {
  for (const char* measures : {"measures=[]", "measures=[pulls]"}) {
    const Point point =
        point_with({"world=drifting", "arrivals={type: cohort, size: 23}", "lifetime=20",
                    "policies=[{type: greatest, column: push}]", measures});
    for (std::uint64_t trial = 0; trial < 3; ++trial)
      CHECK(run_trial(point, trial).reward ==
            Approx(plain_drifting({&point.world, trial}, 23, 8)).epsilon(1e-12));
  }
}

TEST_CASE("a world's arms come and go as those of any kind do", "[world]") {
  const std::vector<std::string> stream{"lifetime={min: 1, max: 9}", "dropout=0.2",
                                        "policies=[none]"};
  const Point plain = point_with(stream), world = point_with(stream + Names{"world=drifting"});
  for (std::uint64_t trial = 0; trial < 5; ++trial) {
    CHECK(run_trial(world, trial).arm_days == run_trial(plain, trial).arm_days);
    CHECK(occupancy({&world.world, trial}).arm_days == run_trial(plain, trial).arm_days);
  }
}

}  // namespace
}  // namespace srmab::test
