#include "report/gnuplot/styles.hpp"

#include <array>

#include "report/charts/sweep_charts.hpp"

namespace srmab {
namespace {

// The colours are from Okabe and Ito's and Paul Tol's palettes for colour-blind readers.
const Styles fixed_styles{
    {"exact", {"#000000", 7, 1}},      {"logistic", {"#0072B2", 4, 2}},
    {"linear", {"#009E73", 9, 4}},     {"threshold_whittle", {"#D55E00", 13, 5}},
    {"infinite", {"#D55E00", 13, 5}},  {"myopic", {"#E69F00", 10, 3}},
    {"lagrangian", {"#AA4499", 5, 1}}, {"round_robin", {"#56B4E9", 6, 2}},
    {"random", {"#999999", 2, 4}},     {"none", {"#666666", 1, 3}},
    {bound_label, {"#555555", 3, 2}},  {"arms present", {"#0072B2", 7, 1}}};

// The cycles' lengths share no factor, so styles repeat only after hundreds of labels.
Style other_style(std::size_t number) {
  static constexpr std::array colours{"#CC6677", "#332288", "#999933", "#44AA99",
                                      "#882255", "#117733", "#CC79A7"};
  static constexpr std::array markers{11, 8, 12, 15, 14, 3, 5, 6};
  return {colours[number % colours.size()], markers[number % markers.size()],
          static_cast<int>(number % 5) + 1};
}

}  // namespace

Styles assign_styles(const Findings& findings, const std::vector<Chart>& charts) {
  Styles styles = fixed_styles;
  const auto assign = [&](const std::vector<std::string>& labels) {
    for (const std::string& label : labels) {
      Style& style =
          styles.emplace(label, other_style(styles.size() - fixed_styles.size())).first->second;
      style.name = findings.titles.of_label(label);
    }
  };
  assign(findings.labels);
  for (const Chart& chart : charts) assign(chart.labels());
  return styles;
}

}  // namespace srmab
