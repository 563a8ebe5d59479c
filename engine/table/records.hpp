#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace srmab {

// Delimited text split into records of cells. Empty records and trailing empty cells are dropped.
class Records {
 public:
  Records() = default;
  // `text` has \n for line ends, and starts on `first_line` of its file.
  Records(std::string text, char delimiter, std::size_t first_line);

  std::size_t size() const { return lines_.size(); }
  std::size_t line(std::size_t record) const { return lines_[record]; }
  std::size_t width(std::size_t record) const { return starts_[record + 1] - starts_[record]; }
  // Trimmed, and empty past the record's width.
  std::string_view cell(std::size_t record, std::size_t column) const;
  // Of the first record, counting its trailing empty cells.
  std::size_t first_width() const { return first_width_; }
  // The line of the first quote that does not close at the end of its cell, or 0.
  std::size_t stray_quote_line() const { return stray_quote_line_; }

 private:
  void end_record(std::size_t line);

  std::string text_;                      // the cells' contents, end to end
  std::vector<std::uint32_t> bounds_{0};  // cell i is text_[bounds_[i], bounds_[i + 1])
  std::vector<std::uint32_t> starts_{0};  // each record's first cell
  std::vector<std::uint32_t> lines_;
  std::size_t first_width_ = 0, stray_quote_line_ = 0;
};

}  // namespace srmab
