#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace srmab {

// A cell without the apostrophe that CsvWriter puts before a formula: '+44 is +44 again.
std::string_view as_typed(std::string_view cell);

// Writes UTF-8 CSV with \n line ends, handing it to `sink` in blocks.
class CsvWriter {
 public:
  explicit CsvWriter(std::function<void(std::string_view)> sink) : sink_(std::move(sink)) {}

  // Text that a spreadsheet would run as a formula gets an apostrophe in front.
  CsvWriter& text(std::string_view cell);
  CsvWriter& texts(const std::vector<std::string>& cells);
  // The shortest digits that read back the same. NaN is an empty cell.
  CsvWriter& real(double value);
  // To ten decimals, which is all that an exact index is good for.
  CsvWriter& rounded(double value);
  CsvWriter& whole(std::uint64_t value);
  void end_row();
  // Call after the last row.
  void flush();

 private:
  std::string& next_cell();

  std::function<void(std::string_view)> sink_;
  std::string pending_;
  bool row_started_ = false;
};

}  // namespace srmab
