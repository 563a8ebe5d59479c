#pragma once

#include <optional>
#include <string_view>

namespace srmab {

// Empty, or a spelling of "no value" such as NA.
bool is_missing(std::string_view cell);
// Those of them that a person might also type for "nothing was taken", such as None or a dash.
bool may_mean_zero(std::string_view cell);

// True, yes, on, T, Y and their opposites, in any case.
std::optional<bool> parse_cell_flag(std::string_view cell);

// A number as a spreadsheet shows it, given the decimal mark: 0,5 or 1,234.5 or 12% or TRUE.
std::optional<double> parse_cell_number(std::string_view cell, char decimal_mark);

}  // namespace srmab
