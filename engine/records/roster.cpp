#include "records/roster.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <unordered_map>

#include "support/limits.hpp"
#include "support/text.hpp"
#include "table/probability_columns.hpp"

namespace srmab {
namespace {

// `days` steps of b -> shift + scale * b, by squaring.
double drifted(double belief, double shift, double scale, std::int32_t days) {
  for (; days > 0; days /= 2) {
    if (days % 2 != 0) belief = shift + scale * belief;
    shift += scale * shift;
    scale *= scale;
  }
  return std::clamp(belief, 0.0, 1.0);
}

void check_ids(const CsvTable& table) {
  const std::size_t column = table.column("id");
  std::unordered_map<std::string_view, std::size_t> rows(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::string_view id = table.cell(row, column);
    if (id.empty()) throw table.error(row, column, "the value is missing");
    if (const auto [first, is_new] = rows.emplace(id, row); !is_new)
      throw table.error(row, column,
                        fmt::format("{} is repeated; it is also on line {}", in_quotes(id),
                                    table.line(first->second)));
  }
}

struct Columns {
  const CsvTable& table;
  std::size_t id = table.column("id");
  std::vector<double> start = table.days(table.column("start")),
                      end = table.days(table.column("end"));
  std::vector<double> contact = table.days(table.column("last_contact"));
  std::vector<double> state = table.numbers(table.column("last_state"));
  std::array<std::vector<double>, 4> p{};

  void require(bool holds, std::size_t row, const char* column, const char* problem) const {
    if (holds) return;
    const std::string_view text = table.cell(row, table.column(column));
    throw table.error(row, table.column(column),
                      (text.empty() ? "the value" : in_quotes(text)) + " " + problem);
  }

  Person person(std::size_t row, double today) const {
    require(!std::isnan(start[row]), row, "start", "is missing");
    require(!std::isnan(end[row]), row, "end",
            "is missing; give the day the person is expected to leave");
    require(end[row] >= start[row], row, "end", "is before the start");
    require(end[row] - start[row] <= limits::lifetime, row, "end",
            "is past the limit of a million days after the start");
    const bool contacted = !std::isnan(contact[row]);
    if (contacted) {
      require(contact[row] <= today, row, "last_contact", "is in the future");
      require(contact[row] >= start[row], row, "last_contact", "is before the start");
      require(state[row] == 0 || state[row] == 1, row, "last_state",
              "must be 0 or 1, since there is a last_contact");
    } else {
      require(std::isnan(state[row]), row, "last_contact",
              "is missing, though there is a last_state");
    }
    return {table.cell(row, id),
            {p[0][row], p[1][row], p[2][row], p[3][row]},
            static_cast<std::int32_t>(start[row]),
            static_cast<std::int32_t>(end[row]),
            contacted ? std::optional(static_cast<std::int32_t>(contact[row])) : std::nullopt,
            state[row] == 1};
  }
};

}  // namespace

double Person::belief_on(std::int32_t day, double initial_belief) const {
  if (last_contact && *last_contact < day)
    return drifted(p[was_good ? 3 : 2], p[0], p[1] - p[0], day - *last_contact - 1);
  return drifted(initial_belief, p[0], p[1] - p[0], day - start);
}

std::vector<std::string> Roster::columns() {
  std::vector<std::string> names{"id", "start", "end", "last_contact", "last_state"};
  names.insert(names.end(), probability_columns.begin(), probability_columns.end());
  return names;
}

Roster Roster::read(const CsvTable& table, const std::string& today) {
  Columns columns{table};
  for (std::size_t i = 0; i < columns.p.size(); ++i)
    columns.p[i] = table.numbers_within(probability_columns[i], 0, 1);
  check_ids(table);

  Roster roster;
  roster.today = static_cast<std::int32_t>(table.outside_day(today, "--today"));
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const Person person = columns.person(row, roster.today);
    if (person.start > roster.today)
      ++roster.not_started;
    else if (person.end <= roster.today)
      ++roster.gone;
    else if (person.end == roster.today + 1)
      ++roster.last_day;
    else if (person.last_contact == roster.today)
      ++roster.contacted_today;
    else
      roster.people.push_back(person);
  }
  std::sort(roster.people.begin(), roster.people.end(), [](const Person& a, const Person& b) {
    return std::tie(a.start, a.id) < std::tie(b.start, b.id);
  });

  const std::int32_t first = roster.people.empty() ? roster.today : roster.people.front().start;
  roster.today -= first;
  for (Person& person : roster.people) {
    person.start -= first;
    person.end -= first;
    if (person.last_contact) *person.last_contact -= first;
  }
  return roster;
}

}  // namespace srmab
