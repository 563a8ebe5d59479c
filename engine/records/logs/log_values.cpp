#include "records/logs/log_values.hpp"

#include <algorithm>
#include <cmath>

#include "support/messages.hpp"
#include "support/text.hpp"
#include "table/durations.hpp"
#include "table/numbers.hpp"

namespace srmab {
namespace {

constexpr std::size_t extremes_kept = 5;

// In any case; and as a number, so that -99 also names -99.0 and -99,00.
bool names_cell(const std::string& code, std::string_view cell) {
  if (code.size() == cell.size() && lowercase(code) == lowercase(cell)) return true;
  const auto number = parse_real(code);
  return number && (number == parse_cell_number(cell, '.') ||
                    (!parse_cell_number(cell, '.') && number == parse_cell_number(cell, ',')));
}

bool is_among(const std::vector<std::string>& codes, std::string_view cell) {
  return std::any_of(codes.begin(), codes.end(),
                     [&](const std::string& code) { return names_cell(code, cell); });
}

// 'missed' (5), 'late' (2).
template <class Counts>
std::string listed(const Counts& counts) {
  constexpr std::size_t most = 8;
  std::vector<std::string> items;
  for (const auto& [value, count] : counts)
    if (items.size() < most)
      items.push_back(
          fmt::format("{} ({})", in_quotes(fmt::format("{}", value)), with_commas(count)));
  if (counts.size() > most) items.push_back(counted(counts.size() - most, "other"));
  return joined(items, ", ");
}

// Surveys mark a missing value with 99, 998, 777 and the like.
bool looks_like_code(double amount) {
  const std::string digits = fmt::format("{}", amount);
  return digits.size() >= 2 && digits.find_first_not_of("789") == std::string::npos &&
         digits.find_first_not_of(digits.front()) >= std::max<std::size_t>(2, digits.size() - 1);
}

}  // namespace

std::vector<double> LogValues::read(const CsvTable& table, std::size_t column) {
  const char mark = by_words() ? '.' : table.decimal_mark(column);
  std::vector<double> values(table.rows(), NAN);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::string_view text = table.cell(row, column);
    if (text.empty()) continue;
    const bool is_good = by_words() && is_among(layout_.good, text);
    // Among words, "none" is more likely an answer than the lack of one.
    const bool is_mark = is_missing(text) && !(by_words() && may_mean_zero(text));
    if (!is_good && (is_mark || is_among(layout_.missing, text))) {
      ++missing_[std::string(text)];
    } else if (by_words()) {
      ++(is_good ? good_ : bad_)[std::string(text)];
      values[row] = is_good ? 1 : 0;
    } else {
      values[row] = amount(table, row, column, mark);
      ++lowest_[values[row]];
      ++highest_[values[row]];
      if (lowest_.size() > extremes_kept) lowest_.erase(std::prev(lowest_.end()));
      if (highest_.size() > extremes_kept) highest_.erase(highest_.begin());
    }
  }
  return values;
}

double LogValues::amount(const CsvTable& table, std::size_t row, std::size_t column, char mark) {
  const std::string_view text = table.cell(row, column);
  const auto refusal = [&](const char* problem) {
    return table.error(row, column, in_quotes(text) + problem);
  };
  const bool is_number =
      parse_cell_number(text, mark) || parse_cell_number(text, mark == '.' ? ',' : '.');
  if (role_ == Role::action) {
    const double action = table.number(row, column, mark);
    if (action < 0)
      throw table.error(
          row, column,
          "an action is 0 for no call, or above 0 for a call; --missing names a code for no value");
    return action;
  }
  const std::optional<double> value =
      is_number ? table.number(row, column, mark) : parse_duration(text);
  if (!value)
    throw refusal(
        " is not a number; name the values that are good with --good, or a mark of no value with "
        "--missing");
  if (!layout_.good_above && !is_number)
    throw refusal(" is a duration; say how many hours are too few with --good-above");
  if (!layout_.good_above && *value != 0 && *value != 1)
    throw refusal(
        " is not 0 or 1; say which values are good with --good-above or --good, or name a code for "
        "no value with --missing");
  if (!is_number) ++durations_;
  if (is_number && *value != 0) ++plain_amounts_;
  if (durations_ > 0 && plain_amounts_ > 0)
    throw refusal(
        " mixes durations with plain numbers, whose unit is unknown; --missing names a code for no "
        "value");
  return *value;
}

void LogValues::report(const std::string& log_name) const {
  if (!missing_.empty()) {
    const bool is_doubtful = std::any_of(missing_.begin(), missing_.end(), [&](const auto& item) {
      return may_mean_zero(item.first) && !is_among(layout_.missing, item.first);
    });
    (is_doubtful && role_ == Role::state ? warn : note)(
        fmt::format("{}: took these {} as missing: {}", log_name,
                    role_ == Role::state ? "states" : "actions", listed(missing_)));
  }
  if (durations_ > 0)
    note(fmt::format("{}: read {} in hours, so that 1:30 is 1.5", log_name,
                     counted(durations_, "duration")));
  if (by_words()) report_words(log_name);
  report_likely_codes(log_name);
}

void LogValues::report_words(const std::string& log_name) const {
  if (good_.empty() && !bad_.empty())
    throw BadInput("{}: no state is one that --good names; the states are {}", log_name,
                   listed(bad_));
  for (const std::string& code : layout_.good)
    if (std::none_of(good_.begin(), good_.end(),
                     [&](const auto& item) { return names_cell(code, item.first); }))
      warn(fmt::format("{}: no state is {}, which --good names", log_name, in_quotes(code)));
  if (!bad_.empty())
    (bad_.size() > 1 ? warn : note)(
        fmt::format("{}: took these states as bad: {}; --missing names any that mean unknown",
                    log_name, listed(bad_)));
}

void LogValues::report_likely_codes(const std::string& log_name) const {
  std::map<double, std::uint64_t> codes;
  // Where many different amounts are negative, they are measurements.
  if (!lowest_.empty() && lowest_.rbegin()->first >= 0)
    codes.insert(lowest_.begin(), lowest_.lower_bound(0));
  else if (!lowest_.empty() && looks_like_code(-lowest_.begin()->first))
    codes.insert(*lowest_.begin());
  const auto ordinary = std::find_if(highest_.rbegin(), highest_.rend(),
                                     [](const auto& item) { return !looks_like_code(item.first); });
  for (auto item = highest_.rbegin(); item != ordinary && ordinary != highest_.rend(); ++item)
    if (item->first > 1.5 * ordinary->first) codes.insert(*item);
  if (!codes.empty())
    warn(
        fmt::format("{}: took these {} as amounts, though they look like codes for no value: {}; "
                    "if so, give --missing={}",
                    log_name, role_ == Role::state ? "states" : "actions", listed(codes),
                    codes.begin()->first));
}

}  // namespace srmab
