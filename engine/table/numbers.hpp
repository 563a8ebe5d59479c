#pragma once

#include <optional>
#include <string_view>

namespace srmab {

// Empty, or a spelling of "no value" such as NA.
bool is_missing(std::string_view cell);

// A number as a spreadsheet shows it, given the decimal mark: 0,5 or 1,234.5 or 12% or TRUE.
std::optional<double> parse_cell_number(std::string_view cell, char decimal_mark);

}  // namespace srmab
