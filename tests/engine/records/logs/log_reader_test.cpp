#include "records/logs/log_reader.hpp"

#include <string>
#include <utility>
#include <vector>

#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/messages.hpp"

namespace srmab::test {
namespace {

LogLayout long_layout() {
  LogLayout layout;
  layout.id = "id";
  layout.day = "day";
  layout.state = "state";
  return layout;
}

// As "a 1:0 2:1* 4:?; ", where * is a call.
std::string histories_in(const std::vector<std::string>& texts, const LogLayout& layout) {
  const Listener silence;
  std::vector<LogFile> files;
  files.reserve(texts.size());
  for (const std::string& text : texts)
    files.push_back({CsvTable(text, "log.csv", layout.expected_columns(), {}), ""});
  const Log log = log_of(std::move(files), layout);
  std::string shown;
  for (const History& person : log.people) {
    shown += person.id;
    for (const LogDay& day : person.days)
      shown += " " + log.day_text(day.day) + ":" + "?01"[day.state + 1] + (day.called ? "*" : "");
    shown += "; ";
  }
  return shown;
}

}  // namespace

TEST_CASE("a log reads the same in any order, in several files, and as a wide register", "[logs]") {
  const std::string expected = "a 1:0 2:1* 3:?*; b 1:1 3:0; ", header = "id,day,state,call\n";
  LogLayout layout = long_layout();
  layout.action = "call";
  CHECK(histories_in({header + "a,1,0,0\na,2,1,1\na,3,,1\nb,1,1,0\nb,3,0,0\n"}, layout) ==
        expected);
  CHECK(histories_in({header + "b,3,0,0\na,3,,1\n", header + "a,2,1,1\nb,1,1,0\na,1,0,0\n"},
                     layout) == expected);
  layout.wide = true;
  layout.day.reset();
  CHECK(histories_in({"id,state1,state2,state3,call1,call2,call3\nb,1,,0,0,0,0\na,0,1,,0,1,1\n"},
                     layout) == expected);
}

TEST_CASE("a day is good if its sum is above the threshold, or its word is named", "[logs]") {
  LogLayout layout = long_layout();
  const std::string amounts = "id,day,state\na,1,0.1\na,1,0.2\na,2,0.2\na,2,0.2\na,3,-99.0\n";
  CHECK_THROWS_AS(histories_in({amounts}, layout), BadInput);
  layout.good_above = 0.3;
  layout.missing = {"-99"};
  CHECK(histories_in({amounts}, layout) == "a 1:0 2:1 3:?; ");

  layout = long_layout();
  layout.good = {"taken"};
  CHECK(histories_in({"id,day,state\na,1,Taken\na,2,missed\na,3,NA\n"}, layout) ==
        "a 1:1 2:0 3:?; ");
}

TEST_CASE("absent days are bad only between a person's first row and last", "[logs]") {
  LogLayout layout = long_layout();
  layout.absent_is_bad = true;
  CHECK(histories_in({"id,day,state\na,1,1\na,4,1\nb,2,1\n"}, layout) ==
        "a 1:1 2:0 3:0 4:1; b 2:1; ");
}

TEST_CASE("weekly visits need a step, and go to the nearest week", "[logs]") {
  LogLayout layout = long_layout();
  CHECK_THROWS_AS(histories_in({"id,day,state\na,0,1\na,7,0\na,21,1\n"}, layout), BadInput);
  layout.step = 7;
  CHECK(histories_in({"id,day,state\na,2024-02-20,1\na,2024-02-26,0\na,2024-03-06,1\n"}, layout) ==
        "a 2024-02-20:1 2024-02-27:0 2024-03-05:1; ");
}

TEST_CASE("one file's dates settle the order of day and month in another", "[logs]") {
  const std::string ambiguous = "id,day,state\na,01/02/2024,1\n";
  CHECK(histories_in({ambiguous, "id,day,state\nb,13/02/2024,0\n"}, long_layout()) ==
        "a 2024-02-01:1; b 2024-02-13:0; ");
  CHECK(histories_in({ambiguous, "id,day,state\nb,02/13/2024,0\n"}, long_layout()) ==
        "a 2024-01-02:1; b 2024-02-13:0; ");
}

}  // namespace srmab::test
