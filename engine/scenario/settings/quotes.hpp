#pragma once

#include <string>
#include <string_view>

namespace srmab {

// yaml-cpp lets a quote that was left open swallow the keys below it. Says what is wrong with the
// scalar that starts at `position` of the text; empty if nothing is.
std::string quote_problem(std::string_view text, std::size_t position);

}  // namespace srmab
