#include "population/table_rows.hpp"

#include <algorithm>
#include <numeric>

#include "support/catch.hpp"

namespace srmab::test {
namespace {

constexpr std::size_t table_size = 7;

// The rows of the arms from `first_id` on, each of which must get its row's group and feature.
std::vector<std::size_t> one_pass(TableDraw draw, std::uint64_t first_id) {
  const People people{
      table_size, {0, 1, 0, 1, 0, 1, 0}, {"even", "odd"}, {{0, 10, 20, 30, 40, 50, 60}}};
  const TableRows table{std::make_shared<People>(people), draw, {1}};
  std::vector<std::size_t> rows;
  for (std::uint64_t id = first_id; id < first_id + table_size; ++id) {
    std::uint32_t group = 9;
    std::array<double, 2> features{-1, -1};
    Random random(5, 0, id);
    const std::size_t row = table.pick(
        5, id, random, {.group = &group, .features = features.data(), .feature_count = 2}, 0);
    CHECK(group == row % 2);
    CHECK(features == std::array{-1.0, 10 * static_cast<double>(row)});
    rows.push_back(row);
  }
  return rows;
}

TEST_CASE("a pass through a table takes each row once, unless it is at random", "[population]") {
  std::vector<std::size_t> all(table_size);
  std::iota(all.begin(), all.end(), 0);
  CHECK(one_pass(TableDraw::in_order, table_size) == all);
  const auto first = one_pass(TableDraw::shuffled, 0),
             second = one_pass(TableDraw::shuffled, table_size);
  CHECK(std::ranges::is_permutation(first, all));
  CHECK(std::ranges::is_permutation(second, all));
  CHECK(first != second);
  CHECK(!std::ranges::is_permutation(one_pass(TableDraw::random, 0), all));
}

}  // namespace
}  // namespace srmab::test
