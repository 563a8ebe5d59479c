#include <numeric>
#include <random>

#include "simulation/arm_store.hpp"
#include "simulation/event_queue.hpp"
#include "simulation/luck.hpp"
#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {

TEST_CASE("events come out by day, then phase, then the order of scheduling", "[simulation]") {
  std::mt19937_64 rng(1);
  EventQueue queue;
  std::vector<Event> events;
  for (std::uint64_t i = 0; i < 500; ++i) {
    events.push_back({static_cast<std::int32_t>(rng() % 9), static_cast<Phase>(rng() % 3), {0, i}});
    queue.push(events.back());
  }
  std::stable_sort(events.begin(), events.end(), [](const Event& a, const Event& b) {
    return std::pair(a.day, a.phase) < std::pair(b.day, b.phase);
  });
  for (const Event& expected : events)
    REQUIRE(queue.pop().batch.first_id == expected.batch.first_id);
  CHECK(queue.empty());
  STATIC_REQUIRE((Phase::departure < Phase::arrival && Phase::arrival < Phase::decision));
}

TEST_CASE("the arm store keeps rows and policy state together, as a plain list does",
          "[simulation]") {
  using State = std::array<std::uint32_t, 3>;
  std::mt19937_64 rng(2);
  ArmStore store(std::array{sizeof(double)}, sizeof(State));
  std::vector<std::uint32_t> plain;
  std::uint32_t next = 0;
  for (int day = 0; day < 120; ++day) {
    const ArmRows added = store.append(rng() % (day == 40 ? 40'000 : 900) + 1);
    auto* states = static_cast<State*>(store.policy_state());
    for (std::size_t i = 0; i < added.count; ++i, ++next) {
      REQUIRE(states[plain.size()] == State{});
      states[plain.size()] = {next, 0, next};
      added.id[i] = next;
      added.own<double>(0)[i] = next;
      added.leaves[i] = static_cast<std::int32_t>(next);
      plain.push_back(next);
    }
    std::vector<std::uint32_t> leaving, staying;
    for (std::uint32_t row = 0; row < plain.size(); ++row) {
      if (day % 2 == 0 ? 3 * row < plain.size() : rng() % 4 == 0)
        leaving.push_back(row);
      else
        staying.push_back(plain[row]);
    }
    store.remove(leaving);
    plain = staying;

    const ArmRows rows = store.rows();
    REQUIRE(rows.count == plain.size());
    bool same = true;
    for (std::size_t i = 0; i < rows.count; ++i)
      same = same && rows.id[i] == plain[i] && rows.own<double>(0)[i] == plain[i] &&
             rows.leaves[i] == static_cast<std::int32_t>(plain[i]) &&
             static_cast<State*>(store.policy_state())[i] == State{plain[i], 0, plain[i]};
    REQUIRE(same);
  }
  CHECK(store.capacity() < 20'000);
}

TEST_CASE("the generator is SplitMix64", "[simulation]") {
  // The published first outputs for the seed 1234567.
  CHECK(srmab_random_bits(1234567, 0) == 6457827717110365317U);
  CHECK(srmab_random_bits(1234567, 1) == 3203168211198807973U);
}

TEST_CASE("luck drawn as a vector is each arm's own", "[simulation]") {
  on_every_target([] {
    for (const std::size_t count :
         {std::size_t{1}, std::size_t{2}, std::size_t{17}, rows_per_piece})
      for (const std::uint64_t first : {0ULL, 7ULL, 1ULL << 40}) {
        std::vector<std::uint64_t> ids(count);
        std::iota(ids.begin(), ids.end(), first);
        const Luck luck(99, ids);
        for (std::size_t i = 0; i < count; ++i) REQUIRE(luck.data()[i] == luck_of(99, ids[i]));
      }
  });
}

}  // namespace srmab::test
