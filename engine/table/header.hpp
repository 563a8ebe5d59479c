#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace srmab {

// In lower case, with one underscore for any gap.
std::string plain_name(std::string_view heading);
// Also lets "LastContact" stand for last_contact, where no column is spelled more like it.
std::string squeezed_name(std::string_view heading);

struct Header {
  std::size_t matches = 0, width = 0;
  std::size_t offset = 0, line = 1;
  char delimiter = ',';
};

// The first line with the most expected names, split by the delimiter that finds them. With no
// match at all, the widest line serves to suggest names from.
Header find_header(std::string_view text, const std::vector<std::string>& expected,
                   const std::string& delimiter_name);

}  // namespace srmab
