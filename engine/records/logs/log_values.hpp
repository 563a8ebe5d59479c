#pragma once

#include <map>
#include <string>
#include <vector>

#include "records/logs/log_layout.hpp"
#include "table/csv_table.hpp"

namespace srmab {

// Turns the cells of states or of actions into amounts, and keeps count of what it assumed.
class LogValues {
 public:
  enum class Role { state, action };
  LogValues(const LogLayout& layout, Role role) : layout_(layout), role_(role) {}

  // NaN where there is no value.
  std::vector<double> read(const CsvTable& table, std::size_t column);
  // Call once, after the last column.
  void report(const std::string& log_name) const;

 private:
  using Tally = std::map<std::string, std::uint64_t, std::less<>>;

  bool by_words() const { return role_ == Role::state && !layout_.good.empty(); }
  double amount(const CsvTable& table, std::size_t row, std::size_t column, char mark);
  void report_words(const std::string& log_name) const;
  void report_likely_codes(const std::string& log_name) const;

  const LogLayout& layout_;
  Role role_;
  Tally missing_, good_, bad_;
  std::map<double, std::uint64_t> lowest_, highest_;  // the few extreme amounts
  std::uint64_t durations_ = 0, plain_amounts_ = 0;
};

}  // namespace srmab
