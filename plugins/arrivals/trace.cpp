#include <algorithm>
#include <array>
#include <cctype>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <limits>
#include <memory>
#include <optional>
#include <srmab/plugin.hpp>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

using Batches = std::vector<srmab::ArrivalOfRows>;

// Arms of one day keep the file's order.
Batches in_batches(Batches arms) {
  std::stable_sort(arms.begin(), arms.end(),
                   [](const auto& a, const auto& b) { return a.day < b.day; });
  Batches batches;
  for (const srmab::ArrivalOfRows& arm : arms) {
    if (!batches.empty() && batches.back().day == arm.day &&
        batches.back().lifetime == arm.lifetime &&
        batches.back().first_row + batches.back().count == arm.first_row)
      ++batches.back().count;
    else
      batches.push_back(arm);
  }
  return batches;
}

bool has_dates(const srmab::Table& table) try {
  return table.day("1970-01-01", "") == 0;
} catch (const std::exception&) {
  return false;
}

std::string spelled(double day, bool as_date) {
  if (!as_date) return std::to_string(static_cast<std::int64_t>(day));
  const std::chrono::year_month_day date{
      std::chrono::sys_days{std::chrono::days{static_cast<int>(day)}}};
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%04d-%02u-%02u", static_cast<int>(date.year()),
                static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  return text.data();
}

// Whether no day in the column is before its row's start, and some are after. Without dates, a
// column of ages would pass too, so the heading must then also suggest an end.
bool could_be_ends(const srmab::Table& table, const std::string& heading,
                   const std::vector<double>& starts) try {
  std::string name = "_";
  for (const unsigned char c : heading)
    name += std::isalpha(c) != 0 ? static_cast<char>(std::tolower(c)) : '_';
  const auto in_name = [&](const char* part) { return name.find(part) != std::string::npos; };
  constexpr std::array parts{"_end", "_stop", "_exit", "_left", "_leav", "_last", "_until"};
  if (!has_dates(table) && !name.ends_with("end") && std::ranges::none_of(parts, in_name))
    return false;
  const std::vector<double> days = table.days(heading);
  bool some_later = false;
  for (std::size_t row = 0; row < days.size(); ++row) {
    if (days[row] < starts[row]) return false;
    some_later = some_later || days[row] > starts[row];
  }
  return some_later;
} catch (const std::exception&) {
  return false;
}

}  // namespace

class Trace {
 public:
  static constexpr auto name = "trace";
  static constexpr auto summary = "An arm for each row of a CSV file.";

  void declare(srmab::Parameters& parameters) {
    parameters.add("file", file_, "the table").required();
    parameters.add("start_column", start_column_, "the date or day number of arrival");
    parameters.add("end_column", end_column_,
                   "the day of leaving, or none; by default 'end', if the file has it. Without "
                   "one, the scenario's lifetime applies");
    parameters.add("first_day", first_day_,
                   "the date or day number of day 0; by default the earliest start");
    options_.declare(parameters);
  }

  void prepare(const srmab::Setup& setup) {
    const srmab::Table table = setup.read_table(file_, start_column_, options_);
    rows_ = table.rows();
    if (rows_ == 0) throw std::runtime_error(file_.path + ": there are no rows");
    if (end_column_.empty() && table.has("end")) end_column_ = "end";
    const bool has_ends = !end_column_.empty() && (end_column_ != "none" || table.has("none"));
    if (has_ends) table.has(end_column_);  // so that it too decides the date order
    const std::vector<double> starts = table.days(start_column_);
    const std::vector<double> ends =
        has_ends ? table.days(end_column_)
                 : std::vector(rows_, std::numeric_limits<double>::quiet_NaN());
    for (std::size_t row = 0; row < rows_; ++row) {
      if (std::isnan(starts[row])) refuse(table, row, start_column_ + ": the value is missing");
      if (ends[row] < starts[row]) refuse(table, row, end_column_ + " is before " + start_column_);
    }

    const auto earliest = std::min_element(starts.begin(), starts.end());
    const double first = first_day_.empty() ? *earliest : table.day(first_day_, "first_day");
    day_zero_ = "day 0 is " + spelled(first, has_dates(table));
    if (first_day_.empty())
      day_zero_ += ", the start on line " +
                   std::to_string(table.line(static_cast<std::size_t>(earliest - starts.begin())));
    batches_ = std::make_shared<const Batches>(in_batches(arms_from(first, starts, ends)));
    if (end_column_.empty()) look_for_ends(table, starts);
  }

  void accept_scenario(const srmab::Trial& trial) const {
    if (batches_->front().day >= trial.days()) throw std::runtime_error(too_late(trial));
  }

  void start(const srmab::Trial& trial) const {
    for (const std::string& text : warnings_) trial.warn(text);
    if (batches_->back().day >= trial.days()) trial.warn(too_late(trial));
  }

  std::optional<srmab::ArrivalOfRows> next(const srmab::Trial& /*trial*/) {
    if (next_ == batches_->size()) return std::nullopt;
    return (*batches_)[next_++];
  }

 private:
  Batches arms_from(double first, const std::vector<double>& starts,
                    const std::vector<double>& ends) {
    Batches arms;
    std::size_t no_days = 0, gone = 0, under_way = 0;
    for (std::size_t row = 0; row < rows_; ++row) {
      const double start = std::max(starts[row], first);
      if (ends[row] <= start) {
        ++(ends[row] == starts[row] ? no_days : gone);
        continue;
      }
      if (starts[row] < first) ++under_way;
      const double stay = std::isnan(ends[row]) ? 0 : ends[row] - start;
      arms.push_back(
          {{static_cast<std::int64_t>(start - first), 1, static_cast<std::int64_t>(stay)},
           static_cast<std::int64_t>(row) + 1});
    }
    if (no_days > 0)
      warnings_.push_back(of_rows(no_days) + " left out, since " + end_column_ + " is the day of " +
                          start_column_ + "; if it is no day of leaving, set end_column: none");
    if (gone > 0) warnings_.push_back(of_rows(gone) + " left out, having ended by first_day");
    if (arms.empty()) throw std::runtime_error(warnings_.back());
    if (under_way > 0)
      warnings_.push_back(of_rows(under_way) + " moved to day 0, having started before first_day");
    return arms;
  }

  void look_for_ends(const srmab::Table& table, const std::vector<double>& starts) {
    for (const std::string& heading : table.headings())
      if (could_be_ends(table, heading, starts))
        return warnings_.push_back(file_name() +
                                   ": there is no column 'end', so arms stay for the scenario's "
                                   "lifetime; set end_column to '" +
                                   heading + "' if that is the day of leaving, or else to none");
  }

  std::string too_late(const srmab::Trial& trial) const {
    std::size_t late = 0;
    for (const srmab::Arrival& batch : *batches_)
      if (batch.day >= trial.days()) late += static_cast<std::size_t>(batch.count);
    return of_rows(late) + " left out, starting after day " + std::to_string(trial.days() - 1) +
           "; " + day_zero_ + ". Set first_day, or more days";
  }

  // Warnings are kept with the results, which must not depend on the folder.
  std::string file_name() const { return file_.path.substr(file_.path.rfind('/') + 1); }
  std::string of_rows(std::size_t count) const {
    return file_name() + ": " + std::to_string(count) + " of " + std::to_string(rows_) + " rows";
  }

  [[noreturn]] void refuse(const srmab::Table& table, std::size_t row,
                           const std::string& why) const {
    throw std::runtime_error(file_.path + ":" + std::to_string(table.line(row)) + ": " + why);
  }

  srmab::File file_;
  std::string start_column_ = "start", end_column_, first_day_;
  srmab::TableOptions options_;
  std::shared_ptr<const Batches> batches_;
  std::string day_zero_;
  std::vector<std::string> warnings_;
  std::size_t rows_ = 0, next_ = 0;
};

SRMAB_ARRIVALS(Trace)
