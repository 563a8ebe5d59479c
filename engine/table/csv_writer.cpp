#include "table/csv_writer.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include "support/text.hpp"

namespace srmab {
namespace {

bool would_be_formula(std::string_view cell) {
  const std::string_view start = trimmed(cell);
  if (start.empty() || (start.front() == '-' && parse_real(cell))) return false;
  return start.find_first_of("=+-@") == 0 || cell.find_first_of("\t\r") == 0;
}

template <class Number>
void append_number(std::string& text, Number value) {
  std::array<char, 32> digits;
  text.append(digits.data(),
              std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
}

}  // namespace

std::string_view as_typed(std::string_view cell) {
  return cell.starts_with('\'') && would_be_formula(cell.substr(1)) ? cell.substr(1) : cell;
}

std::string& CsvWriter::next_cell() {
  if (row_started_) pending_ += ',';
  row_started_ = true;
  return pending_;
}

CsvWriter& CsvWriter::text(std::string_view cell) {
  // Semicolons and tabs are quoted too, since some spreadsheets split on them.
  const bool needs_quotes = cell.find_first_of(",;\t\"\n\r") != std::string_view::npos;
  std::string& out = next_cell();
  if (needs_quotes) out += '"';
  if (would_be_formula(cell)) out += '\'';
  if (needs_quotes)
    out.append(replaced(cell, "\"", "\"\"")) += '"';
  else
    out += cell;
  return *this;
}

CsvWriter& CsvWriter::texts(const std::vector<std::string>& cells) {
  for (const std::string& cell : cells) text(cell);
  return *this;
}

CsvWriter& CsvWriter::real(double value) {
  std::string& out = next_cell();
  if (value == std::floor(value) && std::abs(value) < 1e15)
    append_number(out, static_cast<std::int64_t>(value));  // 100000, not 1e+05
  else if (!std::isnan(value))
    append_number(out, value);
  return *this;
}

CsvWriter& CsvWriter::rounded(double value) {
  return real(std::abs(value) < 1e5 ? std::round(value * 1e10) / 1e10 : value);
}

CsvWriter& CsvWriter::whole(std::uint64_t value) {
  append_number(next_cell(), value);
  return *this;
}

void CsvWriter::end_row() {
  pending_ += '\n';
  row_started_ = false;
  if (pending_.size() >= 1 << 16) flush();
}

void CsvWriter::flush() {
  sink_(pending_);
  pending_.clear();
}

}  // namespace srmab
