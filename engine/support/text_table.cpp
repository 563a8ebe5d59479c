#include "support/text_table.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace srmab {

std::string TextTable::aligned() const {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], character_count(printable(row[i])));
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string cell = printable(row[i]), padding(widths[i] - character_count(cell), ' ');
      text.append(i > 0 ? "  " : "") += i < text_columns ? cell + padding : padding + cell;
    }
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

}  // namespace srmab
