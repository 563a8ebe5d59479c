#include "report/page/latex_table.hpp"

#include <fmt/format.h>

#include <map>

#include "report/charts/sweep_charts.hpp"
#include "results/summaries/summary_table.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

// In braces, since the \\ of the row before would take a leading [ or *.
std::string latex_text(const std::string& text) {
  static const std::map<char, const char*> spelled{{'\\', "\\textbackslash{}"},
                                                   {'^', "\\textasciicircum{}"},
                                                   {'~', "\\textasciitilde{}"},
                                                   {'<', "\\textless{}"},
                                                   {'>', "\\textgreater{}"},
                                                   {'|', "\\textbar{}"},
                                                   {'"', "\\texttt{\\char34}"},
                                                   {'`', "\\textasciigrave{}"},
                                                   {'-', "-{}"},
                                                   {'\'', "'{}"}};
  std::string latex = "{";
  for (const char c : printable(replaced(text, "\n", " "))) {
    if (const auto spelling = spelled.find(c); spelling != spelled.end())
      latex += spelling->second;
    else
      latex.append(std::string_view("{}$&#_%").find(c) != std::string_view::npos ? "\\" : "") += c;
  }
  return latex + "}";
}

std::string latex_number(double value, double scale) {
  const std::vector<std::string> parts = split(rounded(value, scale), 'e');
  return parts.size() > 1 ? fmt::format("{} \\cdot 10^{{{}}}", parts[0], parts[1]) : parts[0];
}

std::string latex_estimate(double mean, double error, double scale) {
  if (std::isnan(mean)) return "--";
  return fmt::format("${}{}$", latex_number(mean, scale),
                     std::isnan(error) ? "" : " \\pm " + latex_number(error, scale));
}

std::string latex_rows(const Findings& findings, std::size_t point) {
  const Moments& bound = findings.summaries[point].bound;
  double scale = std::fmax(0, std::abs(bound.mean()));
  for (const PolicySummary& policy : findings.summaries[point].policies)
    scale = std::max(scale, std::abs(policy.benefit.own.mean()));

  // A third decimal, where two would show an error as none.
  double percent_scale = 100;
  for (const auto& policy : findings.shown(point))
    if (const double error = policy.summary.benefit.percent_error();
        error >= 0.0005 && error < 0.005)
      percent_scale = 1;

  std::string rows;
  const auto add = [&](const std::string& label, const Moments& benefit,
                       const std::string& percent) {
    rows += fmt::format("{} & {} & {} \\\\\n", latex_text(findings.titles.of_label(label)),
                        latex_estimate(benefit.mean(), benefit.standard_error(), scale), percent);
  };
  for (const auto& policy : findings.shown(point)) {
    const Paired& benefit = policy.summary.benefit;
    add(policy.label, benefit.own,
        latex_estimate(benefit.percent(), benefit.percent_error(), percent_scale));
  }
  if (bound.count() > 0) add(bound_label, bound, "");
  return rows;
}

}  // namespace

std::string latex_summary(const Findings& findings) {
  const std::vector<Axis>& axes = findings.manifest.axes;
  std::string latex = fmt::format(
      "% {}. After each mean is its standard error.{}\n% Needs \\usepackage{{booktabs}}.\n"
      "\\begin{{tabular}}{{@{{}}lrr@{{}}}}\n\\toprule\nPolicy & Benefit & \\% of {} \\\\\n",
      printable(summary_heading(findings.manifest)),
      printable(findings.titles.of_hidden_keys(axes)), latex_text(findings.reference_name()));
  for (std::size_t point = 0; point < findings.summaries.size(); ++point) {
    latex += "\\midrule\n";
    const std::vector<std::size_t> steps = steps_at(axes, point);
    for (std::size_t i = 0; i < axes.size(); ++i)
      latex += fmt::format("\\multicolumn{{3}}{{@{{}}l}}{{\\itshape {}}} \\\\\n",
                           latex_text(findings.titles.of_setting(axes[i], steps[i])));
    latex += latex_rows(findings, point);
  }
  return latex + "\\bottomrule\n\\end{tabular}\n";
}

}  // namespace srmab
