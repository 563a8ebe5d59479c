#pragma once

#include <string>
#include <vector>

#include "report/gnuplot/styles.hpp"
#include "support/files.hpp"

namespace srmab {

// Each chart as SVG, PDF and CSV. Runs gnuplot.
Files draw(const std::vector<Chart>& charts, const Styles& styles, double inches);

// Removes the figures that the last report listed and this one lacks, but no file of the user's.
void replace_figures(const fs::path& folder, const Files& files);

}  // namespace srmab
