#include "records/logs/log_reader.hpp"

#include <algorithm>
#include <cmath>

#include "records/logs/histories.hpp"
#include "records/logs/log_ids.hpp"
#include "records/logs/log_values.hpp"
#include "records/logs/wide_register.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

std::size_t hash_of_row(const CsvTable& table, std::size_t row) {
  std::size_t hash = 0;
  for (std::size_t column = 0; column < table.columns(); ++column)
    hash = hash * 1'000'003 + std::hash<std::string_view>{}(table.cell(row, column));
  return hash;
}

// One file's dates may leave the order of day and month ambiguous, where the other files settle it.
void pool_date_orders(const std::vector<CsvTable*>& tables, const std::string& log_name) {
  if (tables.size() < 2) return;
  Orders common = any_order;
  for (const CsvTable* table : tables) common &= table->possible_orders();
  if (common == 0) return;  // then each file must settle its own
  std::uint64_t helped = 0;
  for (CsvTable* table : tables) {
    const Orders own = table->possible_orders();
    helped += own != common && own != any_order ? 1 : 0;
    table->narrow_orders(common);
  }
  if (helped > 0)
    note(fmt::format("{}: took the order of day and month in {} from the others", log_name,
                     counted(helped, "file")));
}

// Gathers the readings of every file.
class LogReader {
 public:
  LogReader(const LogLayout& layout, const std::string& name) : layout_(layout) {
    log_.name = name;
    log_.has_calls = layout.action.has_value();
  }

  void look_up_columns(const CsvTable& table) const {
    if (!(layout_.day && table.find(*layout_.day)) && looks_wide(table))
      throw BadInput(
          "{}: there is no column {}, but the headings look like days; for a column a day, give "
          "--wide in place of --day and --state",
          table.name(), in_quotes(layout_.day.value_or("")));
    for (const auto& name : {layout_.day, layout_.state, layout_.action})
      if (name) table.column(*name);
    if (layout_.id) table.text_column(*layout_.id);
  }

  void add_long(const LogFile& file) {
    const CsvTable& table = file.table;
    const std::vector<double> days = days_in(table, table.column(layout_.day.value_or("")));
    const std::vector<double> states = layout_.state
                                           ? states_.read(table, table.column(*layout_.state))
                                           : std::vector(table.rows(), 1.0);
    const std::vector<double> actions = layout_.action
                                            ? actions_.read(table, table.column(*layout_.action))
                                            : std::vector(table.rows(), 0.0);
    const std::vector<std::uint32_t> people = people_in(file);
    for (std::size_t row = 0; row < table.rows(); ++row) {
      if (std::isnan(days[row])) {  // such as a row of totals
        ++undated_;
        continue;
      }
      require_id(table, row, people[row]);
      calls_as_events_ += !layout_.state && actions[row] > 0 ? 1 : 0;
      no_action_ += std::isnan(actions[row]) ? 1 : 0;
      readings_.push_back({people[row], static_cast<std::int32_t>(days[row]), states[row],
                           hash_of_row(table, row), actions[row] > 0});
    }
  }

  void add_wide(const LogFile& file, const WideRegister& wide) {
    const CsvTable& table = file.table;
    const std::vector<double> days = days_in(wide.days, 0);
    const std::size_t id = table.text_column(layout_.id.value_or(""));
    std::vector<std::size_t> hashes(table.rows());
    for (std::size_t row = 0; row < table.rows(); ++row) {
      if (table.cell(row, id).empty()) throw table.error(row, id, "the value is missing");
      hashes[row] = hash_of_row(table, row);
    }
    const std::vector<std::uint32_t> people = people_in(file);
    for (std::size_t i = 0; i < wide.columns.size(); ++i) {
      const bool is_state = i < wide.states;
      const std::vector<double> values =
          (is_state ? states_ : actions_).read(table, wide.columns[i]);
      for (std::size_t row = 0; row < table.rows(); ++row) {
        // An empty cell here is a day without a row in a long log.
        if (is_state ? table.cell(row, wide.columns[i]).empty() : !(values[row] > 0)) continue;
        readings_.push_back({people[row], static_cast<std::int32_t>(days[i]),
                             is_state ? values[row] : NAN, hashes[row] + i, !is_state});
      }
    }
  }

  Log finish() {
    if (undated_ > 0)
      warn(fmt::format("{}: left out {} with no day", log_.name, counted(undated_, "row")));
    if (readings_.empty()) throw BadInput("{}: there are no rows", log_.name);
    if (no_action_ > 0)
      note(fmt::format("{}: took {} with an empty action as no call", log_.name,
                       counted(no_action_, "row")));
    if (calls_as_events_ > 0)
      warn(
          fmt::format("{}: took {} with a call as an event too; if such a row records only the "
                      "call, give --state",
                      log_.name, counted(calls_as_events_, "row")));
    if (!layout_.id)
      note(fmt::format("{}: took {} as one person each, since --id is not given", log_.name,
                       counted(ids_.ids().size(), "file")));
    states_.report(log_.name);
    actions_.report(log_.name);
    ids_.report(log_.name);
    for (const std::string& id : ids_.ids()) log_.people.push_back({id, {}});
    write_histories(std::move(readings_), layout_, log_);
    return std::move(log_);
  }

 private:
  std::vector<double> days_in(const CsvTable& table, std::size_t column) {
    std::vector<double> days = table.days(column);
    if (std::all_of(days.begin(), days.end(), [](double day) { return std::isnan(day); }))
      return days;
    if (!first_file_.empty() && table.has_dates() != log_.has_dates)
      throw BadInput("{}: one of this file and {} has dates, and the other day numbers",
                     table.name(), first_file_);
    if (first_file_.empty()) first_file_ = table.name();
    log_.has_dates = table.has_dates();
    return days;
  }

  std::vector<std::uint32_t> people_in(const LogFile& file) {
    const CsvTable& table = file.table;
    if (layout_.id) return ids_.read(table, table.text_column(*layout_.id));
    std::vector one_person(table.rows(), ids_.number_of(file.person));
    return one_person;
  }

  void require_id(const CsvTable& table, std::size_t row, std::uint32_t person) const {
    if (person == LogIds::nobody)
      throw table.error(row, table.text_column(layout_.id.value_or("")), "the value is missing");
  }

  const LogLayout& layout_;
  Log log_;
  LogIds ids_;
  LogValues states_{layout_, LogValues::Role::state}, actions_{layout_, LogValues::Role::action};
  std::vector<Reading> readings_;
  std::string first_file_;
  std::uint64_t undated_ = 0, no_action_ = 0, calls_as_events_ = 0;
};

}  // namespace

std::vector<std::string> LogLayout::expected_columns() const {
  std::vector<std::string> names;
  for (const auto& name : wide ? std::vector{id} : std::vector{id, day, state})
    if (name) names.push_back(*name);
  return names;
}

Log log_of(std::vector<LogFile> files, const LogLayout& layout) {
  std::string name = files.front().table.name();
  if (files.size() > 1) name += " and " + counted(files.size() - 1, "other file");
  LogReader reader(layout, name);
  std::vector<WideRegister> registers;
  std::vector<CsvTable*> tables_of_days;
  registers.reserve(files.size());
  for (LogFile& file : files) {
    if (layout.wide)
      registers.push_back(WideRegister::of(file.table, layout));
    else
      reader.look_up_columns(file.table);
    tables_of_days.push_back(layout.wide ? &registers.back().days : &file.table);
  }
  pool_date_orders(tables_of_days, name);
  for (std::size_t i = 0; i < files.size(); ++i) {
    if (layout.wide)
      reader.add_wide(files[i], registers[i]);
    else
      reader.add_long(files[i]);
  }
  files.clear();
  return reader.finish();
}

}  // namespace srmab
