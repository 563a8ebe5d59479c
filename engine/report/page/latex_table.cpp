#include "report/page/latex_table.hpp"

#include <fmt/format.h>

#include <cmath>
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
  if (std::isinf(value)) return value > 0 ? "\\infty" : "-\\infty";
  const std::vector<std::string> parts = split(rounded(value, scale), 'e');
  return parts.size() > 1 ? fmt::format("{} \\cdot 10^{{{}}}", parts[0], parts[1]) : parts[0];
}

std::string latex_estimate(double mean, double error, double scale) {
  if (std::isnan(mean)) return "--";
  return fmt::format("${}{}$", latex_number(mean, scale),
                     std::isnan(error) ? "" : " \\pm " + latex_number(error, scale));
}

std::string benefit_rows(const Findings& findings, std::size_t point) {
  const Moments& bound = findings.summaries[point].bound;
  const double scale =
      std::fmax(findings.summaries[point].largest(&PolicySummary::benefit), std::abs(bound.mean()));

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

// Sets `has_gaps` if some mean is over only some of the trials.
std::string metric_rows(const Findings& findings, std::size_t point, bool& has_gaps) {
  const auto cell = [&](const Moments& sample, double scale) {
    const bool is_partial = sample.lacks_some_of(findings.manifest.points[point].trials);
    has_gaps = has_gaps || is_partial;
    return (is_partial ? "$^*$" : "") +
           latex_estimate(sample.mean(), sample.standard_error(), scale);
  };
  const PointSummary& summary = findings.summaries[point];
  std::string rows;
  for (const auto& policy : findings.shown(point))
    rows += fmt::format("{} & {} & {} \\\\\n", latex_text(findings.titles.of_label(policy.label)),
                        cell(policy.summary.metric.own, summary.largest(&PolicySummary::metric)),
                        cell(policy.summary.metric.difference, summary.difference_scale()));
  return rows;
}

std::string column_headings(const Findings& findings) {
  const std::string reference = latex_text(findings.reference_name());
  if (findings.metric.is_benefit()) return "Benefit & \\% of " + reference;
  const std::string title =
      findings.metric.is_reward() ? findings.titles.of("reward", "Reward") : findings.metric_word();
  return latex_text(title) + " & Minus " + reference;
}

}  // namespace

std::string latex_summary(const Findings& findings) {
  const std::vector<Axis>& axes = findings.manifest.axes;
  std::string latex = fmt::format(
      "% {}. After each mean is its standard error.{}\n% Needs \\usepackage{{booktabs}}.\n"
      "\\begin{{tabular}}{{@{{}}lrr@{{}}}}\n\\toprule\nPolicy & {} \\\\\n",
      printable(summary_heading(findings.manifest)),
      printable(findings.titles.of_hidden_keys(axes)), column_headings(findings));
  bool has_gaps = false;
  for (std::size_t point = 0; point < findings.summaries.size(); ++point) {
    latex += "\\midrule\n";
    const std::vector<std::size_t> steps = steps_at(axes, point);
    for (std::size_t i = 0; i < axes.size(); ++i)
      latex += fmt::format("\\multicolumn{{3}}{{@{{}}l}}{{\\itshape {}}} \\\\\n",
                           latex_text(findings.titles.of_setting(axes[i], steps[i])));
    latex += findings.metric.is_benefit() ? benefit_rows(findings, point)
                                          : metric_rows(findings, point, has_gaps);
  }
  latex += "\\bottomrule\n";
  if (has_gaps)
    latex += "\\multicolumn{3}{@{}l}{$^*$Over only those trials that have a value.} \\\\\n";
  return latex + "\\end{tabular}\n";
}

}  // namespace srmab
