#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/errors.hpp"
#include "support/files.hpp"
#include "table/dates.hpp"
#include "table/records.hpp"

namespace srmab {

// Settles what a file leaves ambiguous.
struct ReadOptions {
  std::string encoding = "auto", delimiter = "auto", decimal = "auto", date_order = "auto";
};

struct ReadOption {
  const char* name;
  std::string ReadOptions::*value;
  const char* choices;  // "this|that", or null for any text
  const char* help;
};

inline constexpr std::array<ReadOption, 4> read_options{{
    {"encoding", &ReadOptions::encoding, nullptr, "the file's encoding, such as windows-1250"},
    {"delimiter", &ReadOptions::delimiter, "auto|comma|semicolon|tab|pipe|space",
     "what separates cells"},
    {"decimal", &ReadOptions::decimal, "auto|point|comma", "the decimal mark"},
    {"date_order", &ReadOptions::date_order, "auto|dmy|mdy|ymd", "how to read 01/02/2024"},
}};

// A CSV file as people save it. Rows count from 0 after the header. Every error is a BadInput that
// names the file, and the line and column where there are any.
//
// Only the columns in use settle the decimal mark and the order of dates: those that were expected,
// looked up or read. So look up every column before reading any.
class CsvTable {
 public:
  // The header is the first line with the most of the `expected` columns. The path - is
  // standard input.
  static CsvTable read(const fs::path& path, const std::vector<std::string>& expected,
                       const ReadOptions& options);
  CsvTable(std::string bytes, std::string name, const std::vector<std::string>& expected,
           ReadOptions options);

  const std::string& name() const { return name_; }
  const ReadOptions& options() const { return options_; }
  std::size_t rows() const { return rows_.size(); }
  std::size_t columns() const { return records_.width(0); }
  std::size_t line(std::size_t row) const { return records_.line(rows_[row]); }
  std::string_view heading(std::size_t column) const { return records_.cell(0, column); }
  std::string_view cell(std::size_t row, std::size_t column) const {
    return records_.cell(rows_[row], first_column_ + column);
  }

  // Names match in any case, with spaces or hyphens for underscores.
  std::optional<std::size_t> find(std::string_view name) const;
  std::size_t column(std::string_view name) const;
  // For a column of names, which is not in use however like dates or numbers they look.
  std::size_t text_column(std::string_view name) const;
  void use(std::size_t column) const { in_use_[column] = true; }

  char decimal_mark(std::size_t column) const;
  // NaN for an empty cell.
  double number(std::size_t row, std::size_t column, char decimal_mark) const;
  std::vector<double> numbers(std::size_t column) const;
  // No cell may be empty.
  std::vector<double> numbers_within(std::string_view name, double min, double max) const;
  // Day numbers as they are, dates as days since 1970-01-01, and NaN for an empty cell.
  std::vector<double> days(std::size_t column) const;
  // A day given outside the file, which must be of the kind that days() has read.
  double outside_day(std::string_view text, std::string_view flag) const;
  // The orders that the dates in use allow. Files that belong together can pool theirs.
  Orders possible_orders() const;
  void narrow_orders(Orders orders) { allowed_orders_ = orders; }

  BadInput error(std::size_t row, std::size_t column, std::string_view problem) const;

  // Whether the days read so far were dates, and not day numbers.
  bool has_dates() const { return days_are_dates_.value_or(false); }

 private:
  struct MarkEvidence;

  void list_rows();
  bool has_row_names() const;
  void check_shape() const;
  MarkEvidence mark_evidence(std::size_t column) const;
  MarkEvidence shared_mark_evidence() const;
  char mark_of_days(std::size_t column) const;
  Orders chosen_orders() const;
  std::optional<Orders> orders_of_digits(std::size_t column, char mark) const;

  std::string name_;
  ReadOptions options_;
  char delimiter_ = ',';
  Records records_;
  std::vector<std::uint32_t> rows_;  // the record of each
  std::size_t first_column_ = 0;     // 1 where rows have names
  Orders allowed_orders_ = any_order;
  mutable std::vector<bool> in_use_;
  // What possible_orders() has found, and in which columns.
  mutable Orders orders_so_far_ = any_order;
  mutable std::vector<std::size_t> columns_so_far_;
  mutable std::optional<bool> days_are_dates_;
};

}  // namespace srmab
