#include "records/log_reader.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <tuple>
#include <unordered_map>

#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

struct Entry {
  std::uint32_t person;
  bool called;
  double day, state;  // the state is NaN where its cell is empty
};

struct Day {
  double day = 0;
  std::optional<double> sum;
  bool called = false;
  std::size_t readings = 0;
};

std::vector<Entry> read_entries(const CsvTable& log, const LogColumns& names,
                                std::vector<History>& people) {
  const std::size_t id = log.column(names.id), day = log.column(names.day),
                    state = log.column(names.state);
  const std::vector<double> days = log.days(day), states = log.numbers(state);
  const std::vector<double> actions =
      names.action ? log.numbers(log.column(*names.action)) : std::vector<double>{};

  std::unordered_map<std::string_view, std::uint32_t> numbers;
  std::vector<Entry> entries;
  entries.reserve(log.rows());
  std::uint64_t undated = 0, no_action = 0;
  for (std::size_t row = 0; row < log.rows(); ++row) {
    if (std::isnan(days[row])) {  // such as a row of totals
      ++undated;
      continue;
    }
    const std::string_view name = log.cell(row, id);
    if (name.empty()) throw log.error(row, id, "the value is missing");
    if (!names.good_above && states[row] != 0 && states[row] != 1 && !std::isnan(states[row]))
      throw log.error(row, state,
                      in_quotes(log.cell(row, state)) +
                          " is not 0 or 1; say which values are good with --good-above");
    if (names.action && actions[row] < 0)
      throw log.error(row, log.column(*names.action),
                      "an action is 0 for no call, or above 0 for a call");
    const auto [person, is_new] = numbers.try_emplace(name, people.size());
    if (is_new) people.push_back({std::string(name), {}});
    no_action += names.action && std::isnan(actions[row]) ? 1 : 0;
    entries.push_back({person->second, names.action && actions[row] > 0, days[row], states[row]});
  }
  if (undated > 0)
    warn(fmt::format("{}: left out {} with no day", log.name(), counted(undated, "row")));
  if (no_action > 0)
    note(fmt::format("{}: took {} with an empty action as no call", log.name(),
                     counted(no_action, "row")));
  return entries;
}

// Takes the entries of one person's first day off the front.
Day take_day(std::span<const Entry>& entries) {
  const Entry first = entries.front();
  Day day;
  day.day = first.day;
  for (; !entries.empty() && entries.front().person == first.person &&
         entries.front().day == first.day;
       entries = entries.subspan(1)) {
    day.called = day.called || entries.front().called;
    if (std::isnan(entries.front().state)) continue;
    day.sum = day.sum.value_or(0) + entries.front().state;
    ++day.readings;
  }
  return day;
}

}  // namespace

Log log_of(const CsvTable& log, const LogColumns& columns) {
  std::vector<History> people;
  std::vector<Entry> entries = read_entries(log, columns, people);
  // Sorting by the state too makes a day's sum the same in any order of rows.
  const auto key = [](const Entry& e) {
    return std::tuple(e.person, e.day, std::isnan(e.state) ? 0 : e.state);
  };
  std::sort(entries.begin(), entries.end(),
            [&](const Entry& a, const Entry& b) { return key(a) < key(b); });

  // 0.1 + 0.2 is not above 0.3.
  const double threshold =
      columns.good_above.value_or(0) + 1e-12 * std::abs(columns.good_above.value_or(0));
  std::uint64_t mixed_days = 0;
  for (std::span<const Entry> left = entries; !left.empty();) {
    const std::uint32_t person = left.front().person;
    const Day now = take_day(left);
    if (now.sum > 0 && now.sum < static_cast<double>(now.readings)) ++mixed_days;
    const int state = now.sum ? (*now.sum > threshold ? 1 : 0) : -1;
    people[person].days.push_back(
        {static_cast<std::int32_t>(now.day), static_cast<std::int8_t>(state), now.called});
  }
  if (mixed_days > 0 && !columns.good_above)
    warn(fmt::format(
        "{}: took {} with both a 0 and a 1 as good; --good-above sets how many 1s are too few",
        log.name(), counted(mixed_days, "day")));
  std::sort(people.begin(), people.end(), [](const auto& a, const auto& b) { return a.id < b.id; });
  return {std::move(people), columns.action.has_value(), log.has_dates(), log.name()};
}

}  // namespace srmab
