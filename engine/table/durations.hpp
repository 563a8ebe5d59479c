#pragma once

#include <optional>
#include <string_view>

namespace srmab {

// In hours: 6:45, 06:45:10.5, 0 days 06:45:10, 6h45m10s, PT6H45M or 405 mins.
std::optional<double> parse_duration(std::string_view cell);

}  // namespace srmab
