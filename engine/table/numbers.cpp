#include "table/numbers.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "support/text.hpp"

namespace srmab {
namespace {

// Removes the separators from "1,234,567", or returns false if they are not every three digits.
bool ungroup(std::string& number, char separator) {
  const std::size_t first = number.find(separator);
  if (first == std::string::npos) return true;
  const std::size_t begin = number.find_first_not_of("+-");
  const std::size_t end = std::min(
      number.find_first_not_of(std::string("0123456789") + separator, begin), number.size());
  if (first == begin || first > begin + 3 || first >= end || number[begin] == '0') return false;
  for (std::size_t i = first; i < number.size(); ++i)
    if ((number[i] == separator) != (i < end && (i - first) % 4 == 0)) return false;
  std::erase(number, separator);
  return (end - first) % 4 == 0;
}

}  // namespace

bool may_mean_zero(std::string_view cell) {
  constexpr std::array<std::string_view, 8> marks{"none", "nil", "<nil>",  "missing",
                                                  "-",    "--",  "\u2013", "\u2014"};
  return cell.size() <= 7 && std::find(marks.begin(), marks.end(), lowercase(cell)) != marks.end();
}

bool is_missing(std::string_view cell) {
  if (cell.empty()) return true;
  if (cell.size() > 9 || is_digit(cell.front())) return false;
  // SAS and Stata have .a to .z beside the plain dot.
  if (cell.size() == 2 && cell[0] == '.') return is_letter(cell[1]) || cell[1] == '_';
  constexpr std::array<std::string_view, 20> marks{
      "na",   "n/a",       "n.a.",    "#n/a",    "#na",    "<na>", "nan",
      "-nan", "nat",       "null",    "(null)",  "#null!", "\\n",  ".",
      "?",    "undefined", "#value!", "#div/0!", "#num!",  "#ref!"};
  return std::find(marks.begin(), marks.end(), lowercase(cell)) != marks.end() ||
         may_mean_zero(cell);
}

std::optional<bool> parse_cell_flag(std::string_view cell) {
  if (cell.size() != 1) return parse_boolean(cell);
  if (cell.find_first_of("YyTt") == 0) return true;
  if (cell.find_first_of("NnFf") == 0) return false;
  return std::nullopt;
}

std::optional<double> parse_cell_number(std::string_view cell, char decimal_mark) {
  if (decimal_mark == '.' || cell.find('.') == std::string_view::npos)
    if (const auto plain = parse_real(cell)) return plain;
  if (const auto flag = parse_cell_flag(cell)) return *flag ? 1 : 0;

  const bool percent = cell.ends_with('%');
  if (percent) cell = trimmed(cell.substr(0, cell.size() - 1));
  std::string number(cell);
  if (std::any_of(cell.begin(), cell.end(), [](char c) { return (c & 0x80) != 0; })) {
    number = replaced(replaced(number, "\u2212", "-"), "\u2019", "'");
    number = replaced(replaced(number, "\u00A0", " "), "\u202F", " ");
  }
  for (const char separator : {decimal_mark == '.' ? ',' : '.', ' ', '\''})
    if (!ungroup(number, separator)) return std::nullopt;
  std::replace(number.begin(), number.end(), decimal_mark, '.');
  // An exponent, unlike a division, reads 12.3% as exactly the number that 0.123 is.
  return parse_real(percent ? number + "e-2" : number);
}

}  // namespace srmab
