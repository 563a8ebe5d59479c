#include "plugin_host/policy_driver.hpp"
#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

const char* give_first_row_action_two(void* /*instance*/, const srmab_day* /*day*/,
                                      srmab_decision* decision) {
  static constexpr std::uint32_t row = 0, action = 2;
  decision->chooses = 1;
  decision->chosen = &row;
  decision->chosen_count = 1;
  decision->actions = &action;
  return nullptr;
}

TEST_CASE("one struct may serve two entries, and its actions count only where they can",
          "[referee]") {
  static constexpr srmab_policy policy{0, give_first_row_action_two, nullptr, nullptr, nullptr};
  srmab_plugin abi{};
  abi.abi_version = 2;
  abi.name = "both";
  abi.policy = abi.tabular_policy = &policy;
  const Configuration both(std::make_shared<Plugin>(abi, "the test", nullptr), {});

  const std::string cohort = "arrivals={type: cohort, size: 1}";
  const Point tables =
      point_with({cohort, "policies=[none]",
                  "population={type: tabular, actions: [{transitions: [[1]], rewards: [0]}, "
                  "{transitions: [[1]], rewards: [1]}, {transitions: [[1]], rewards: [4]}]}"});
  CHECK(simulate({&tables.world}, both).reward == 6 * 4);
  const Point plain = point_with({cohort});
  CHECK(simulate({&plain.world}, both).pulls == 6);
}

TEST_CASE("an arm that may not rest takes its cheapest action, unless it is given another",
          "[referee]") {
  constexpr std::array costs{0.0, 3.0, 1.0};
  const std::array<srmab_action_set, 1> sets{{{nullptr, costs.size(), costs.data()}}};
  constexpr std::array<std::uint8_t, 12> allowed{1, 1, 1, 0, 1, 1, 0, 1, 0, 0, 1, 1};
  srmab_day day{};
  day.arms.count = 4;
  day.allowed = {allowed.data(), 3};
  CHECK(forced_cost(day, sets) == 1 + 3 + 1);

  constexpr std::array<std::uint32_t, 1> chosen{3};
  ForcedActions forced;
  std::array<std::uint32_t, 4> actions{};
  forced.added_to({chosen}, day, sets).spread(actions.data(), actions.size());
  CHECK(actions == std::array<std::uint32_t, 4>{0, 2, 1, 1});
}

}  // namespace
}  // namespace srmab::test
