#include <algorithm>
#include <cmath>

#include "records/fit/estimates.hpp"
#include "table/csv_writer.hpp"
#include "table/probability_columns.hpp"
#include "tools/srmab/log_options.hpp"
#include "tools/srmab/shared_options.hpp"

namespace srmab {
namespace {

// To six decimals, and never 0 or 1.
double printed_chance(double chance) {
  return std::clamp(std::round(chance * 1e6), 1.0, 1e6 - 1) / 1e6;
}

void write_day(CsvWriter& csv, const Log& log, std::int32_t day) {
  // As text, a negative day number would be guarded like a formula.
  if (log.has_dates)
    csv.text(log.day_text(day));
  else
    csv.rounded(std::stod(log.day_text(day)));
}

// The day and state of the last day that `is_wanted`, or empty cells.
void write_latest(CsvWriter& csv, const Log& log, const History& person,
                  bool (*is_wanted)(const LogDay&)) {
  const auto found = std::find_if(person.days.rbegin(), person.days.rend(), is_wanted);
  if (found == person.days.rend()) {
    csv.texts({"", ""});
    return;
  }
  write_day(csv, log, found->day);
  csv.text(found->state < 0 ? "" : std::to_string(found->state));
}

void fit(const Arguments& arguments) {
  const Log log = read_log(arguments);
  const std::vector<PersonEstimate> estimates = estimate_people(log);

  CsvWriter csv(write_output);
  csv.texts({"id", "n00", "n01", "n10", "n11", "p01", "p11"});
  if (log.has_calls) csv.texts(probability_columns);
  csv.texts({"start", "last_contact", "last_state", "last_seen", "seen_state"}).end_row();
  for (std::size_t i = 0; i < estimates.size(); ++i) {
    const History& person = log.people[i];
    csv.text(person.id);
    for (const std::uint64_t count : estimates[i].counts) csv.whole(count);
    for (const double chance : estimates[i].as_logged) csv.real(printed_chance(chance));
    if (log.has_calls)
      for (const double chance : estimates[i].p) csv.real(printed_chance(chance));
    if (person.days.empty())
      csv.text("");
    else
      write_day(csv, log, person.days.front().day);
    write_latest(csv, log, person, [](const LogDay& day) { return day.called; });
    write_latest(csv, log, person, [](const LogDay& day) { return day.state >= 0; });
    csv.end_row();
  }
  csv.flush();
}

}  // namespace

Command fit_command() {
  return {"fit",
          "LOG.csv... --id COL --day COL --state COL [OPTIONS]",
          "Estimates each person's transition probabilities from a log.\nIts output serves as a "
          "table population, and as a roster for plan.",
          1,
          SIZE_MAX,
          log_options() + Options{{"quiet", "", "shows no notes"}},
          fit};
}

}  // namespace srmab
