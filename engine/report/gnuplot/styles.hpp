#pragma once

#include <map>
#include <string>
#include <vector>

#include "report/charts/chart.hpp"
#include "report/charts/findings.hpp"

namespace srmab {

// The marker and dashes tell curves apart where colour does not. They are gnuplot's numbers.
struct Style {
  const char* colour;
  int marker, dashes;
  std::string name = {};
};

using Styles = std::map<std::string, Style>;  // by label

// A style for every label in these charts. Our own policies have the same in every report, and
// the others the same whichever are shown.
Styles assign_styles(const Findings& findings, const std::vector<Chart>& charts);

}  // namespace srmab
