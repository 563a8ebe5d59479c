#pragma once

#include <string>
#include <vector>

namespace srmab {

struct TextTable {
  std::size_t text_columns;                    // those after them hold numbers
  std::vector<std::vector<std::string>> rows;  // the header first

  // For a terminal.
  std::string aligned() const;
};

}  // namespace srmab
