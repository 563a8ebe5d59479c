#include "records/logs/wide_register.hpp"

#include <algorithm>
#include <map>

#include "support/messages.hpp"
#include "support/text.hpp"
#include "table/header.hpp"

namespace srmab {
namespace {

struct DayHeading {
  std::size_t column;
  std::string_view day;
};

// Headings that end in a date or a number, by how they begin: "" for 2025-03-03, "day" for Day 7.
using Families = std::map<std::string, std::vector<DayHeading>>;

Families families_of(const CsvTable& table, std::optional<std::size_t> id) {
  Families families;
  for (std::size_t column = 0; column < table.columns(); ++column) {
    const std::string_view heading = table.heading(column);
    const bool is_whole = valid_orders(read_date(heading)) != 0 || parse_real(heading);
    const std::size_t start = is_whole ? 0 : heading.find_first_of("0123456789");
    if (column == id || start == std::string_view::npos) continue;
    const std::string_view day = heading.substr(start);
    if (valid_orders(read_date(day)) != 0 || parse_real(day))
      families[replaced(squeezed_name(heading.substr(0, start)), ".", "")].push_back({column, day});
  }
  return families;
}

std::vector<DayHeading> take_family(Families& families, const std::string& start,
                                    const CsvTable& table) {
  auto family = families.extract(replaced(squeezed_name(start), ".", ""));
  if (!family)
    throw BadInput("{}: no heading is {} and then a date or a day number", table.name(),
                   in_quotes(start));
  return std::move(family.mapped());
}

// The only family of more than two columns, so that address1 and address2 are not taken for days.
std::string family_of_states(const Families& families, const CsvTable& table) {
  if (families.empty())
    throw BadInput("{}: --wide needs headings that are dates with a year, or end in a day number",
                   table.name());
  if (families.contains("") && families.at("").size() > 1) return "";
  std::vector<std::string> all, large;
  for (const auto& [start, headings] : families) {
    all.push_back(start);
    if (headings.size() > 2) large.push_back(start);
  }
  if (all.size() == 1) return all.front();
  if (large.size() == 1) return large.front();
  throw BadInput(
      "{}: the headings of days begin in several ways ({}); say which hold states with --state",
      table.name(), printable(joined(all, ", ")));
}

void tell_of_other_columns(const CsvTable& table, std::size_t id,
                           const std::vector<std::size_t>& columns) {
  std::vector<bool> is_read(table.columns());
  is_read[id] = true;
  for (const std::size_t column : columns) is_read[column] = true;
  std::vector<std::string> others;
  bool may_be_days = false;
  for (std::size_t column = 0; column < table.columns(); ++column) {
    const std::string_view heading = table.heading(column);
    if (is_read[column]) continue;
    others.push_back(in_quotes(heading));
    may_be_days = may_be_days || std::any_of(heading.begin(), heading.end(), is_digit);
  }
  const std::string count = counted(others.size(), "column");
  if (others.size() > 8) {
    others.resize(8);
    others.emplace_back("...");
  }
  if (!others.empty())
    (may_be_days ? warn : note)(
        fmt::format("{}: left out {}: {}", table.name(), count, joined(others, ", ")));
}

}  // namespace

WideRegister WideRegister::of(const CsvTable& table, const LogLayout& layout) {
  const std::size_t id = table.text_column(layout.id.value_or(""));
  Families families = families_of(table, id);
  const std::vector<DayHeading> actions =
      layout.action ? take_family(families, *layout.action, table) : std::vector<DayHeading>{};
  std::vector<DayHeading> headings = take_family(
      families, layout.state ? *layout.state : family_of_states(families, table), table);
  const std::size_t states = headings.size();
  headings.insert(headings.end(), actions.begin(), actions.end());

  // The headings become a table, to be read by the same rules as any other days.
  std::vector<std::size_t> columns;
  std::string text = "day\n";
  for (const auto& [column, day] : headings) {
    table.use(column);
    columns.push_back(column);
    text += fmt::format("\"{}\"\n", replaced(day, "\"", "\"\""));
  }
  tell_of_other_columns(table, id, columns);
  return {columns, states,
          CsvTable(text, table.name() + ", among its headings of days", {"day"},
                   {.date_order = table.options().date_order})};
}

bool looks_wide(const CsvTable& table) {
  const Families families = families_of(table, std::nullopt);
  return std::any_of(families.begin(), families.end(),
                     [](const auto& family) { return family.second.size() > 2; });
}

}  // namespace srmab
