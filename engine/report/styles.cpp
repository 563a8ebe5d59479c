#include "report/styles.hpp"

#include <array>

#include "report/sweep_charts.hpp"

namespace srmab {
namespace {

// The colours are from Okabe and Ito's and Paul Tol's palettes for colour-blind readers.
const std::map<std::string, Style> fixed_styles{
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
  static constexpr std::array markers{15, 8, 12, 11, 14, 3, 5, 6};
  return {colours[number % colours.size()], markers[number % markers.size()],
          static_cast<int>(number % 5) + 1};
}

}  // namespace

std::map<std::string, Style> assign_styles(const std::vector<Chart>& charts) {
  std::map<std::string, Style> styles = fixed_styles;
  for (const Chart& chart : charts)
    for (const std::string& label : chart.labels())
      styles.emplace(label, other_style(styles.size() - fixed_styles.size()));
  return styles;
}

}  // namespace srmab
