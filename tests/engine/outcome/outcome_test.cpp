#include "outcome/outcome.hpp"

#include "support/catch.hpp"

namespace srmab::test {
namespace {

TEST_CASE("stretches and stages are the shortest that cover the days within their limit",
          "[outcome]") {
  const auto is_tight = [](std::int64_t days, std::int64_t each, std::int64_t count,
                           std::int64_t most) {
    return count <= most && (count - 1) * each < days && days <= count * each &&
           (each - 1) * most < days;
  };
  for (const std::int32_t days : {1, 24, 25, 26, 50, 51, 365, 366, 367, 733, 100'000'000}) {
    CHECK(is_tight(days, Course::days_per_stretch(days), Course::stretches(days),
                   Course::most_stretches));
    CHECK(is_tight(days, Stages::days_in_each(days), Stages::count(days), Stages::most));
  }
}

}  // namespace
}  // namespace srmab::test
