#include "records/call_lists/roster.hpp"

#include <array>
#include <cmath>
#include <optional>
#include <string>

#include "support/catch.hpp"
#include "support/errors.hpp"

namespace srmab::test {
namespace {

const std::string chance_headings = "p01_passive,p11_passive,p01_active,p11_active\n";

CsvTable roster_table(const std::string& text) { return {text, "roster.csv", {"id"}, {}}; }

}  // namespace

TEST_CASE("a belief decays geometrically from the last known state", "[roster]") {
  const Person person{
      "a",
      {0.1, 0.8, 0.5, 0.9},
      2,
      99,
      {{10, true, true}, {20, true, std::nullopt}, {25, false, false}, {40, true, false}}};
  const auto decayed = [](double belief, int days) {
    const double stationary = 0.1 / (0.1 + 0.2);
    return Approx(stationary + (belief - stationary) * std::pow(0.8 - 0.1, days))
        .epsilon(1e-12)
        .margin(1e-12);
  };
  for (int day = 2; day <= 10; ++day) CHECK(person.belief_on(day, 0.6) == decayed(0.6, day - 2));
  for (int day = 11; day < 25; ++day) CHECK(person.belief_on(day, 0.6) == decayed(0.9, day - 11));
  for (int day = 25; day <= 40; ++day) CHECK(person.belief_on(day, 0.6) == decayed(0, day - 25));
  CHECK(person.belief_on(44, 0.6) == decayed(0.5, 3));
}

TEST_CASE("a roster keeps those who can be called today, and counts the rest", "[roster]") {
  std::string text = "id,start,end,last_contact,last_state," + chance_headings;
  for (const char* row :
       {"late,100,102,,", "early,90,120,95,1", "open,92,,,", "expired,70,,,", "gone,80,100,,",
        "coming,101,130,,", "leaving,80,101,,", "called,80,130,100,0", "early,90,120,95,1"})
    text += std::string(row) + ",0.1,0.8,0.5,0.9\n";
  const CsvTable table = roster_table(text);
  const Roster roster = Roster::read(table, nullptr, "100", 30);
  std::string stays;
  for (const Person& person : roster.people)
    stays += std::string(person.id) + " " + std::to_string(person.start) + "-" +
             std::to_string(person.end) + "; ";
  CHECK(stays == "early 0-30; open 2-32; late 10-12; ");
  CHECK(roster.today == 10);
  CHECK(roster.people.at(0).belief_on(6, 0.5) == 0.9);
  CHECK(roster.gone == 2);
  CHECK(roster.not_started == 1);
  CHECK(roster.last_day == 1);
  CHECK(roster.contacted_today == 1);
}

TEST_CASE("fitted probabilities are joined by id, and others get their mean", "[roster]") {
  const CsvTable table = roster_table("id,start,end\na,1,50\nb,1,50\nnew,1,50\n");
  const CsvTable fitted = roster_table("id," + chance_headings +
                                       "b,0.5,0.75,0.75,1\nabsent,0,0,0,0\na,0.25,0.5,0.5,0.5\n");
  const Roster roster = Roster::read(table, &fitted, "10", std::nullopt);
  REQUIRE(roster.people.size() == 3);
  CHECK(roster.people[0].p == std::array{0.25, 0.5, 0.5, 0.5});
  CHECK(roster.people[2].p == std::array{0.375, 0.625, 0.625, 0.75});
  CHECK(roster.assumptions.back() ==
        "roster.csv: 1 row (line 4) without probabilities: given the others' mean");
}

TEST_CASE("a roster's contradictions are refused", "[roster]") {
  const auto read = [](const std::string& row) {
    const CsvTable table =
        roster_table("id,start,end,last_contact,last_state,p01,p11\na,1,50,5,1,0.1,0.8\n" + row);
    return Roster::read(table, nullptr, "10", std::nullopt).people.size();
  };
  CHECK(read("b,1,50,5,1,0.1,0.8") == 2);
  CHECK(read("b,1,5,5,7,0.1,oops") == 1);  // the cells of someone who has left are not read
  CHECK_THROWS_AS(read("a,2,50,5,1,0.1,0.8"), BadInput);   // two stays at once
  CHECK_THROWS_AS(read("b,8,3,,,0.1,0.8"), BadInput);      // an end before the start
  CHECK_THROWS_AS(read("b,1,50,11,1,0.1,0.8"), BadInput);  // a call in the future
  CHECK_THROWS_AS(read("b,1,50,5,2,0.1,0.8"), BadInput);   // a state of 2
  CHECK_THROWS_AS(read("b,1,50,5,1,0.1,1.5"), BadInput);   // a probability above 1
}

}  // namespace srmab::test
