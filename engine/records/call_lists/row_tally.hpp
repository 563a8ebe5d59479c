#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <vector>

#include "support/text.hpp"

namespace srmab {

// Counts the rows of a file to which each remark applies.
class RowTally {
 public:
  void add(const std::string& remark, std::size_t line) {
    const auto found = std::ranges::find(entries_, remark, &Entry::remark);
    if (found == entries_.end())
      entries_.push_back({remark, line, 1});
    else
      ++found->rows;
  }

  // As in "roster.csv: 2 rows (the first on line 7) with no end: ...".
  std::vector<std::string> lines(const std::string& file) const {
    std::vector<std::string> lines;
    lines.reserve(entries_.size());
    for (const auto& [remark, line, rows] : entries_)
      lines.push_back(fmt::format("{}: {} ({}line {}) {}", file, counted(rows, "row"),
                                  rows > 1 ? "the first on " : "", line, remark));
    return lines;
  }

 private:
  struct Entry {
    std::string remark;
    std::size_t first_line, rows;
  };

  std::vector<Entry> entries_;
};

}  // namespace srmab
