#include "report/report.hpp"

#include <algorithm>
#include <cmath>

#include "report/charts/confidence.hpp"
#include "report/charts/detail_charts.hpp"
#include "report/charts/index_charts.hpp"
#include "report/charts/number_charts.hpp"
#include "report/charts/sweep_charts.hpp"
#include "report/charts/sweep_layout.hpp"
#include "report/gnuplot/figure_files.hpp"
#include "report/page/latex_table.hpp"
#include "report/page/page.hpp"
#include "results/store/latest.hpp"
#include "results/summaries/cautions.hpp"
#include "results/summaries/number_tables.hpp"
#include "results/summaries/summary_table.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

constexpr std::size_t most_rows = 2000;

void add_interval(std::vector<std::string>& row, const Paired& paired, bool is_marked) {
  const double mean = paired.difference.mean(), radius = confidence_radius(paired.difference);
  const double scale = paired.differing > 0 ? std::fmax(std::abs(mean), radius) : paired.own.mean();
  row.insert(row.end(), {(is_marked ? "†" : "") + rounded(mean, scale),
                         rounded(mean - radius, scale), rounded(mean + radius, scale)});
}

// With one point, every pair of policies; in a sweep, each policy and the reference. Sets
// `has_ties` if a row is marked for how few of its trials differ.
TextTable difference_table(const Findings& findings, bool& has_ties) {
  const Manifest& manifest = findings.manifest;
  std::vector<std::string> header = swept_keys(manifest.axes);
  header.insert(header.end(), {"policy", "minus", "difference", "95% from", "to"});
  TextTable table{header.size() - 3, {header}};
  for (std::size_t p = 0; p < manifest.points.size(); ++p) {
    const ManifestPoint& point = manifest.points[p];
    const auto add = [&](std::size_t own, std::size_t other) {
      if (table.rows.size() > most_rows + 1) return;
      const Series &first = point.policies[own], &second = point.policies[other];
      const Paired paired = other == point.reference
                                ? findings.summaries[p].policies[own].metric
                                : compare(findings.store, point, findings.metric, first, second);
      const bool is_marked = first.key != second.key && too_few_differ(paired);
      has_ties = has_ties || is_marked;
      std::vector<std::string>& row = table.rows.emplace_back(swept_values(manifest.axes, p));
      row.insert(row.end(), {first.label, second.label});
      add_interval(row, paired, is_marked);
    };
    const std::vector<Findings::Policy> shown = findings.shown(p);
    for (const auto& own : shown)
      if (!own.is_reference) add(own.place, point.reference);
    for (std::size_t own = 0; own < shown.size() && manifest.points.size() == 1; ++own)
      for (std::size_t other = 0; other < own; ++other)
        if (!shown[own].is_reference && !shown[other].is_reference)
          add(shown[own].place, shown[other].place);
  }
  return table;
}

void add_table(Page& page, TextTable table) {
  const bool too_long = table.rows.size() > most_rows + 1;
  if (too_long) table.rows.resize(most_rows + 1);
  page.table(table);
  if (too_long)
    page.paragraph(fmt::format("Only the first {} rows are shown.", with_commas(most_rows)));
}

void add_differences(Page& page, const Findings& findings) {
  bool has_ties = false;
  const TextTable table = difference_table(findings, has_ties);
  if (table.rows.size() == 1) return;
  page.heading("Paired differences in " + findings.metric.name);
  page.paragraph("With 95% confidence intervals, not adjusted for the number of comparisons.");
  add_table(page, table);
  if (has_ties)
    page.paragraph("† The two differ in too few trials for the interval to be trusted.");
}

void add_scenario(Page& page, const Manifest& manifest) {
  page.heading("Resolved scenario");
  std::string text = scenario_yaml(manifest.points.front());
  if (!manifest.axes.empty()) {
    page.paragraph(
        "The first point, and the values that the sweep gives. manifest.json has every point in "
        "full.");
    text += "sweep:\n";
  }
  for (const Axis& axis : manifest.axes)
    for (std::size_t key = 0; key < axis.keys.size(); ++key) {
      std::vector<std::string> values(axis.steps.size());
      for (std::size_t step = 0; step < values.size(); ++step) values[step] = axis.steps[step][key];
      text += fmt::format("  {} {}: [{}]\n", key == 0 ? '-' : ' ', axis.keys[key],
                          joined(values, ", "));
    }
  page.code(text);
  page.paragraph(
      fmt::format("Run by srmab {}, build {}.", manifest.program_version, manifest.engine_hash));
}

void add_summary(Page& page, const Findings& findings) {
  const Manifest& manifest = findings.manifest;
  page.heading("Summary");
  page.paragraph(
      summary_heading(manifest) +
      (manifest.has_benefit() ? ". Benefit is expected reward beyond never pulling" : "") +
      "; se is the standard error.");
  if (!findings.options.policies.empty())
    page.paragraph("Only these policies are shown: " + joined(findings.options.policies, ", ") +
                   ".");
  for (const std::string& warning : summary_warnings(manifest, findings.summaries)) {
    warn(printable(manifest.name) + ": " + warning);
    page.paragraph("Warning: " + warning);
  }
  if (const std::string text = precision_note(manifest, findings.summaries); !text.empty()) {
    note(printable(manifest.name) + ": " + text);
    page.paragraph("Note: " + text);
  }
  NumberTables numbers(manifest, findings.summaries);
  numbers.tables.insert(numbers.tables.begin(), summary_table(manifest, findings.summaries));
  for (TextTable& table : numbers.tables) {
    const auto is_hidden = [&](const auto& row) {
      return !findings.shows(row[table.text_columns - 1]);
    };
    table.rows.erase(std::remove_if(table.rows.begin() + 1, table.rows.end(), is_hidden),
                     table.rows.end());
    if (table.rows.size() > 1) add_table(page, table);
  }
  for (const std::string& text : numbers.footnotes) page.paragraph(text);
}

// The most telling first. Adds a sentence to `left_out` for what cannot be drawn.
std::vector<Chart> all_charts(const Findings& findings, std::vector<std::string>& left_out) {
  std::vector<Chart> charts = index_study_charts(findings);
  const auto add = [&](const std::vector<Chart>& more) {
    charts.insert(charts.end(), more.begin(), more.end());
  };
  add(comparison_charts(findings));
  add(number_charts(findings, left_out));
  if (has_benefit_course(findings))
    add({regret_chart(findings)});
  else
    left_out.emplace_back(
        "There is no chart of regret: these trials were stored in format 1, which lacks the course "
        "of the benefit. Run the scenario again to get one.");
  add({reward_chart(findings)});
  add(run_time_charts(findings));
  add({arms_chart(findings)});
  std::erase_if(charts, [](const Chart& chart) { return chart.panels.empty(); });
  for (Chart& chart : charts) {
    chart.y_label = findings.titles.of(chart.file_stem, chart.y_label);
    // A figure is often copied out alone, so its caption says where its data came from.
    chart.caption += findings.titles.of_hidden_keys(findings.manifest.axes) + " " +
                     findings.manifest.description;
  }
  return charts;
}

}  // namespace

std::vector<Chart> charts_of(const Store& store, const Manifest& manifest) {
  const ReportOptions options;
  std::vector<std::string> left_out;
  return all_charts(Findings(store, manifest, options), left_out);
}

fs::path write_report(const fs::path& folder, const ReportOptions& options) {
  const LatestResults latest = latest_results(folder);
  const Manifest& manifest = latest.manifest;
  const Store store(latest.store, Store::Access::read);
  if (!latest.caveat.empty()) warn(latest.caveat);
  const Findings findings(store, manifest, options);
  if (options.x_scale == ReportOptions::XScale::log &&
      SweepLayout(findings, SweepLayout::Names::in_panels).x_axis() == nullptr)
    warn(printable(manifest.name) + ": --log-x does nothing, since no number is swept");

  std::vector<std::string> left_out;
  const std::vector<Chart> charts = all_charts(findings, left_out);
  const Styles styles = assign_styles(findings, charts);
  const std::string latex = latex_summary(findings);
  findings.titles.check_all_used();
  const Files files = draw(charts, styles, options.width);

  Page page(manifest.name);
  if (!manifest.description.empty()) page.paragraph(manifest.description);
  if (!latest.caveat.empty()) page.paragraph("Warning: " + latest.caveat);
  add_summary(page, findings);
  page.heading("Figures");
  for (const std::string& text : left_out) {
    note(text);
    page.paragraph(text);
  }
  for (const Chart& chart : charts)
    page.figure(files.at(chart.file_stem + ".svg"), chart.title, chart.caption, chart.file_stem,
                options.width);
  add_differences(page, findings);
  add_scenario(page, manifest);

  replace_figures(folder / "figures", files);
  write_file(folder / "summary.tex", latex);
  write_file(folder / "report.html", page.html());
  return folder / "report.html";
}

}  // namespace srmab
