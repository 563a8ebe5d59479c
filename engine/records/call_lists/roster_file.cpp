#include "records/call_lists/roster_file.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "population/assumed_effect.hpp"
#include "support/text.hpp"
#include "table/csv_writer.hpp"
#include "table/numbers.hpp"
#include "table/probability_columns.hpp"

namespace srmab {
namespace {

bool says_unanswered(std::string_view cell) {
  static const std::set<std::string> words{
      "busy",        "no answer",  "no reply",    "no response", "not answered",
      "not reached", "unanswered", "unreachable", "unknown",     "voicemail"};
  return words.contains(replaced(lowercase(trimmed(cell)), "_", " "));
}

// As in "_end_date_", for EndDate or "end date".
std::string words_of(std::string_view heading) {
  std::string words = "_";
  for (std::size_t i = 0; i < heading.size(); ++i) {
    if (i > 0 && heading[i - 1] >= 'a' && heading[i] >= 'A' && heading[i] <= 'Z') words += '_';
    words += is_letter(heading[i]) ? heading[i] : '_';
  }
  return lowercase(words) + "_";
}

}  // namespace

RosterFile::RosterFile(const CsvTable& table)
    : table_(table),
      id_(table.text_column("id")),
      start_(column("start", true)),
      end_(column("end", true)),
      contact_(column("last_contact", true)),
      contact_state_(column("last_state", false)),
      seen_(column("last_seen", true)),
      seen_state_(column("seen_state", false)) {
  const auto has = [&](const std::string& name) { return table.find(name).has_value(); };
  std::vector<std::string> names;
  if (std::ranges::any_of(probability_columns, has))
    names = probability_columns;
  else if (has("p01"))
    names = {"p01", "p11"};
  for (const std::string& name : names) {
    table.column(name);  // throws unless all are there
    chances_.push_back(column(name, false));
  }

  // Taking end_date for no end would call people who have left.
  for (const char* name : {"start", "end", "last_contact"})
    for (std::size_t i = 0; !has(name) && i < table.columns(); ++i)
      if (words_of(table.heading(i)).find(words_of(name)) != std::string::npos)
        throw BadInput("{}: there is no column '{}'; rename {} to that, or add an empty '{}'",
                       table.name(), name, in_quotes(table.heading(i)), name);
  if (contact_.index) table.column("last_state");
}

RosterFile::Column RosterFile::column(const std::string& name, bool holds_days) const {
  const auto index = table_.find(name);
  if (!index) return {};
  try {
    return {index, holds_days ? table_.days(*index) : table_.numbers(*index)};
  } catch (const BadInput&) {
    return {index, {}};
  }
}

std::string_view RosterFile::id(std::size_t row) const { return as_typed(table_.cell(row, id_)); }

std::optional<std::int32_t> RosterFile::day(const Column& column, std::size_t row) const {
  if (!column.index) return std::nullopt;
  const std::string_view text = table_.cell(row, *column.index);
  if (is_missing(text)) return std::nullopt;
  const double day =
      column.values.empty()
          ? table_.outside_day(text, fmt::format("{}:{}: {}", table_.name(), table_.line(row),
                                                 printable(table_.heading(*column.index))))
          : column.values[row];
  return std::isnan(day) ? std::nullopt : std::optional(static_cast<std::int32_t>(day));
}

// These are at most 1, so a comma or point in them is never a thousands separator.
std::optional<double> RosterFile::number(const Column& column, std::size_t row) const {
  if (!column.index) return std::nullopt;
  if (!column.values.empty())
    return std::isnan(column.values[row]) ? std::nullopt : std::optional(column.values[row]);
  const std::string_view text = table_.cell(row, *column.index);
  if (is_missing(text)) return std::nullopt;
  if (const auto value =
          parse_cell_number(text, text.find(',') == std::string_view::npos ? '.' : ','))
    return value;
  throw table_.error(row, *column.index, in_quotes(text) + " is not a number");
}

std::optional<bool> RosterFile::state(const Column& column, std::size_t row) const {
  if (!column.index || says_unanswered(table_.cell(row, *column.index))) return std::nullopt;
  const auto value = number(column, row);
  if (!value) return std::nullopt;
  if (*value == 0 || *value == 1) return *value == 1;
  throw table_.error(row, *column.index,
                     in_quotes(table_.cell(row, *column.index)) +
                         " must be 0 or 1, or empty if no state was found");
}

std::optional<std::array<double, 4>> RosterFile::chances(std::size_t row) const {
  if (!has_chances()) return std::nullopt;
  std::array<double, 4> p{};
  for (std::size_t i = 0; i < chances_.size(); ++i) {
    const auto value = number(chances_[i], row);
    if (!value) return std::nullopt;
    const std::size_t at = chances_[i].index.value_or(0);
    if (*value < 0 || *value > 1)
      throw table_.error(row, at, in_quotes(table_.cell(row, at)) + " is not between 0 and 1");
    p[i] = *value;
  }
  constexpr double mean = default_effect / 2;
  return assumes_effect() ? with_effect(p[0], p[1], {mean, mean, mean, mean}) : p;
}

bool RosterFile::add_history(std::size_t row, std::int32_t today,
                             std::vector<Observation>& history) const {
  bool lacks_day = false;
  for (const bool is_call : {false, true}) {
    const auto when = day(is_call ? contact_ : seen_, row);
    const auto good = state(is_call ? contact_state_ : seen_state_, row);
    if (when && *when > today)
      throw error(row, is_call ? "last_contact" : "last_seen", "is in the future");
    if (when && (is_call || good)) history.push_back({*when, is_call, good});
    lacks_day = lacks_day || (good && !when);
  }
  return lacks_day;
}

BadInput RosterFile::error(std::size_t row, const char* column, const std::string& problem) const {
  const std::size_t at = table_.column(column);
  return table_.error(row, at, in_quotes(table_.cell(row, at)) + " " + problem);
}

}  // namespace srmab
