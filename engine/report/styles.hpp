#pragma once

#include <map>
#include <string>
#include <vector>

#include "report/chart.hpp"

namespace srmab {

// The marker and dashes tell curves apart where colour does not. They are gnuplot's numbers.
struct Style {
  const char* colour;
  int marker, dashes;
};

// A style for every label in these charts. Our own policies have the same in every report.
std::map<std::string, Style> assign_styles(const std::vector<Chart>& charts);

}  // namespace srmab
