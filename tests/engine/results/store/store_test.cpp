#include "results/store/store.hpp"

#include <bit>
#include <limits>
#include <numeric>

#include "results/summaries/summary_table.hpp"
#include "support/catch.hpp"
#include "support/folders.hpp"

namespace srmab::test {
namespace {

const std::string a_series = "key";

Outcome full_outcome() {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  Outcome outcome;
  outcome.reward = -2.25;
  outcome.cpu_seconds = 0.5;
  outcome.benefit_course = {1.5F, -0.25F};
  outcome.numbers = {
      {"gini", "", 0.25}, {std::string("a\0\xFF,\n", 5), "Zoë", undefined}, {"", "low", -infinity}};
  outcome.warnings = {"one", "", "two\nlines"};
  return outcome;
}

void store_one(const fs::path& file, const Outcome& outcome) {
  Store store(file, Store::Access::write);
  store.transaction([&] {
    store.declare(a_series, "{}");
    store.add(std::array{StoredTrial{&a_series, 0, outcome}});
  });
}

Outcome stored_outcome(const fs::path& file) {
  const Store store(file, Store::Access::read);
  Store::Cursor cursor = store.read(a_series, {1});
  return cursor.next() ? cursor.row().outcome : Outcome{};
}

void check_numbers_are_full(const Outcome& read) {
  const Outcome written = full_outcome();
  REQUIRE(read.numbers.size() == written.numbers.size());
  for (std::size_t i = 0; i < read.numbers.size(); ++i) {
    CHECK(read.numbers[i].name == written.numbers[i].name);
    CHECK(read.numbers[i].group == written.numbers[i].group);
    CHECK(std::bit_cast<std::uint64_t>(read.numbers[i].value) ==
          std::bit_cast<std::uint64_t>(written.numbers[i].value));
  }
}

}  // namespace

TEST_CASE("a store gives back all of an outcome", "[store]") {
  const TemporaryFolder folder;
  Outcome outcome = full_outcome();
  outcome.reward = GENERATE(-2.25, -3.0, -0.0, 1e-300, 7.0, 0x1p63, 1e30);
  outcome.cpu_seconds = GENERATE(0.5, -undefined);
  store_one(folder.path() / "s", outcome);
  const Outcome read = stored_outcome(folder.path() / "s");
  CHECK(read.reward == outcome.reward);
  CHECK(read.benefit_course == outcome.benefit_course);
  CHECK(read.warnings == outcome.warnings);
  check_numbers_are_full(read);
}

TEST_CASE("the stores of format 2 open with all their lists", "[store]") {
  const Store store(reference_folder() / "../fixtures/format-2/stores/shard-0-of-2.sqlite",
                    Store::Access::read);
  const Manifest manifest = Manifest::from_json(store.manifest().value_or(StoredManifest{}).json);
  Store::Cursor cursor = store.read(manifest.points.at(0).policies.at(0).key, {1});
  REQUIRE(cursor.next());
  const Outcome& read = cursor.row().outcome;
  check_numbers_are_full(read);
  CHECK(read.warnings == std::vector<std::string>{"a <synthetic> warning"});
  REQUIRE(read.benefit_course.size() == 8);
  CHECK(std::abs(std::accumulate(read.benefit_course.begin(), read.benefit_course.end(), 0.0) -
                 read.benefit) < 1e-5);
}

TEST_CASE("the checksum covers what format 2 adds", "[store]") {
  const std::string change = GENERATE(
      "reward = -2.5", "reward = 0", "cpu_seconds = NULL", "benefit_course = NULL",
      "numbers = substr(numbers, 1, 9)", "warnings = x'ffffffff'",
      "numbers = warnings, warnings = numbers",
      "reward = 0, cpu_seconds = NULL, benefit_course = NULL, numbers = NULL, warnings = NULL");
  const TemporaryFolder folder;
  store_one(folder.path() / "s", full_outcome());
  Database(folder.path() / "s", Database::Mode::write, {}).execute("UPDATE trials SET " + change);
  CAPTURE(change);
  CHECK_THROWS_AS(stored_outcome(folder.path() / "s"), Failure);
}

TEST_CASE("each warning is shown once with its policies, and no policy crowds out another",
          "[store]") {
  Warnings first, second;
  for (int trial = 0; trial < 1000; ++trial) {
    first.add("exact", "shared\x1b");
    second.add("chatty", std::to_string(trial));
    second.add("bound", "shared\x1b");
  }
  first.add(second);
  const std::vector<std::string> lines = first.lines();
  REQUIRE(lines.size() == 12);
  CHECK(lines[0] == "exact, bound: shared\\x1b");
  CHECK(lines[10] == "chatty: 9");
  CHECK(lines[11] == "chatty: only the first 10 distinct warnings are shown");
}

TEST_CASE("a summary keeps four digits of a reward of any size", "[store]") {
  for (double value = -1.2345678e-12; value > -1e20; value *= 10)
    CHECK(std::abs(std::stod(rounded(value, value)) / value - 1) < 5e-4);
  CHECK(rounded(-1e-9, 5) == "0.000");
  CHECK(rounded(undefined, 1e-9) == "-");
}

}  // namespace srmab::test
