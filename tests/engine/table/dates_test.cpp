#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

constexpr double march_1_2024 = 19783;  // date -u -d 2024-03-01 +%s, over 86,400

std::vector<double> days_of(const std::string& rows, const ReadOptions& options = {}) {
  return CsvTable("day;other\n" + rows, "t.csv", {"day"}, options).days(0);
}

}  // namespace

TEST_CASE("the common spellings of a date read alike", "[table]") {
  const std::string text = GENERATE(
      "2024-03-01", "2024/3/1", "2024.03.01", "20240301", "1 March 2024", "01-Mar-24", "1MAR2024",
      "March 1st, 2024", "Mar. 1 2024", "Friday, 1 March 2024", "1st of March 2024",
      "2024-03-01T23:59:59Z", "2024-03-01T00:30:00.5+05:30", "2024-03-01 9:05 PM",
      "20240301T101500", "March 1, 2024 at 9:05\u202FAM", "1709290000", "1709290000000");
  CAPTURE(text);
  CHECK(days_of(text) == std::vector{march_1_2024});
}

TEST_CASE("the columns in use settle day-first or month-first", "[table]") {
  CHECK(days_of("01/03/2024\n13/03/2024\n") == std::vector{march_1_2024, march_1_2024 + 12});
  CHECK(days_of("3/1/24\n3/13/24\n") == std::vector{march_1_2024, march_1_2024 + 12});
  CHECK(CsvTable("day;end\n01.03.2024;31.12.2024\n", "t.csv", {"day", "end"}, {}).days(0) ==
        std::vector{march_1_2024});
  CHECK(days_of("03/03/2024\n") == std::vector{march_1_2024 + 2});
  CHECK(days_of("03/01/2024\n", {.date_order = "mdy"}) == std::vector{march_1_2024});
  CHECK(days_of("24-03-01\n", {.date_order = "ymd"}) == std::vector{march_1_2024});
}

TEST_CASE("day numbers are read as they are", "[table]") {
  CHECK(days_of("0\n-3\n7.0\n45000.75\n1.234\n") == std::vector{0.0, -3.0, 7.0, 45000.0, 1.0});
  CHECK(days_of("999\n1.234\n") == std::vector{999.0, 1234.0});
}

TEST_CASE("a doubtful date is refused", "[table]") {
  const auto [rows, message] = GENERATE(table<std::string, std::string>(
      {{"01/03/2024\n02/03/2024\n", "t.csv:2: day: '01/03/2024' could be day-first or month-first"},
       {"01.03.2024;31.12.2024\n", "no date in use settles it"},
       {"24-03-01\n", "set date_order"},
       {"13/03/2024\n03/13/2024\n",
        "t.csv:3: day: '03/13/2024' has its day and month in another order"},
       {"2023-02-29\n", "neither a date nor a day number"},
       {"20230229\n20230301\n", "is a date among day numbers"},
       {"2024-03-01 soon\n", "neither a date nor a day number"},
       {"2024-03-01\n5\n", "t.csv:3: day: '5' is a day number among dates"}}));
  const std::string input = rows, refusal = refusal_of([&] { days_of(input); });
  CAPTURE(refusal);
  CHECK(contains(refusal, message));
}

}  // namespace srmab::test
