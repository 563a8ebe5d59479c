#include "report/report.hpp"

#include <algorithm>

#include "report/confidence.hpp"
#include "report/detail_charts.hpp"
#include "report/gnuplot_script.hpp"
#include "report/number_charts.hpp"
#include "report/page.hpp"
#include "report/sweep_charts.hpp"
#include "results/latest.hpp"
#include "results/number_tables.hpp"
#include "results/summary_table.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/messages.hpp"
#include "support/process.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

constexpr std::size_t most_rows = 2000;

using Files = std::map<std::string, std::string>;  // contents by name

// gnuplot takes "&#x" in a text for a character reference, and passes on what XML forbids.
std::string well_formed(const std::string& svg) {
  return replaced(replaced(replaced(svg, "&#x", "&amp;#x"), "\uFFFE", "\uFFFD"), "\uFFFF",
                  "\uFFFD");
}

Files draw(const std::vector<Chart>& charts) {
  const auto styles = assign_styles(charts);
  const TemporaryFolder scratch;
  Files files;
  for (const Chart& chart : charts) {
    const auto finished = run_program({"gnuplot", "--default-settings"},
                                      gnuplot_script(chart, styles), scratch.path());
    if (!finished)
      throw Failure(
          "the report needs gnuplot, which is not on the PATH. On Debian or Ubuntu: sudo apt "
          "install gnuplot-nox");
    if (!finished->succeeded)
      throw Failure("gnuplot could not draw {}: {}", chart.file_stem, trimmed(finished->errors));
    files[chart.file_stem + ".svg"] =
        well_formed(read_file(scratch.path() / "figure.svg", limits::table_bytes));
    files[chart.file_stem + ".pdf"] = read_file(scratch.path() / "figure.pdf", limits::table_bytes);
    files[chart.file_stem + ".csv"] = chart.csv();
  }
  return files;
}

// Removes the figures that the last report listed and this one lacks, but no file of the user's.
void replace_figures(const fs::path& folder, const Files& files) {
  make_folder(folder);
  const fs::path list = folder / ".figures";
  const std::vector<std::string> earlier =
      split(fs::exists(list) ? read_file(list, limits::scenario_bytes) : "", '\n');
  std::string names;
  for (const auto& [name, bytes] : files) {
    write_file(folder / name, bytes);
    names += name + "\n";
  }
  for (const std::string& name : earlier)
    if (!name.empty() && !files.contains(name) && name.find('/') == std::string::npos)
      fs::remove(folder / name);
  write_file(list, names);
}

// With one point, every pair of policies; in a sweep, each policy and the reference.
TextTable difference_table(const Store& store, const Manifest& manifest,
                           const std::vector<PointSummary>& summaries) {
  std::vector<std::string> header = swept_keys(manifest.axes);
  header.insert(header.end(), {"policy", "minus", "difference", "95% from", "to"});
  TextTable table{header.size() - 3, {header}};
  for (std::size_t p = 0; p < manifest.points.size(); ++p) {
    const ManifestPoint& point = manifest.points[p];
    const auto add = [&](std::size_t own, std::size_t other) {
      if (table.rows.size() > most_rows + 1) return;
      const Moments difference =
          other == point.reference
              ? summaries[p].policies[own].benefit.difference
              : compare(store, point.policies[own], point.policies[other], point.trials).difference;
      const double mean = difference.mean(), radius = confidence_radius(difference);
      // Policies that act alike may still differ by floating-point noise.
      const double size = std::fmax(std::abs(mean), radius),
                   benefit = summaries[p].policies[own].benefit.own.mean();
      const double scale = size > 1e-12 * std::abs(benefit) ? size : benefit;
      std::vector<std::string>& row = table.rows.emplace_back(swept_values(manifest.axes, p));
      row.insert(row.end(),
                 {point.policies[own].label, point.policies[other].label, rounded(mean, scale),
                  rounded(mean - radius, scale), rounded(mean + radius, scale)});
    };
    for (std::size_t own = 0; own < point.policies.size(); ++own)
      if (own != point.reference) add(own, point.reference);
    for (std::size_t own = 0; own < point.policies.size() && manifest.points.size() == 1; ++own)
      for (std::size_t other = 0; other < own; ++other)
        if (own != point.reference && other != point.reference) add(own, other);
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

}  // namespace

fs::path write_report(const fs::path& folder) {
  const LatestResults latest = latest_results(folder);
  const Manifest& manifest = latest.manifest;
  const Store store(latest.store, Store::Access::read);
  if (!latest.caveat.empty()) warn(latest.caveat);
  std::vector<PointSummary> summaries;
  summaries.reserve(manifest.points.size());
  for (const ManifestPoint& point : manifest.points) summaries.push_back(summarize(store, point));
  const std::vector<std::string> warnings = summary_warnings(manifest, summaries);
  for (const std::string& warning : warnings) warn(printable(manifest.name) + ": " + warning);

  std::vector<Chart> charts = index_study_charts(store, manifest);
  const auto add = [&](const std::vector<Chart>& more) {
    charts.insert(charts.end(), more.begin(), more.end());
  };
  std::vector<std::string> left_out;
  add(sweep_charts(manifest, summaries));
  if (has_benefit_course(store, manifest))
    add({regret_chart(store, manifest)});
  else
    left_out.emplace_back(
        "There is no chart of regret: these trials were stored in format 1, which lacks the course "
        "of the benefit. Run the scenario again to get one.");
  add(number_charts(manifest, summaries, left_out));
  add(course_charts(store, manifest));
  std::erase_if(charts, [](const Chart& chart) { return chart.panels.empty(); });
  for (const std::string& text : left_out) note(text);
  const Files files = draw(charts);

  Page page(manifest.name);
  if (!manifest.description.empty()) page.paragraph(manifest.description);
  if (!latest.caveat.empty()) page.paragraph("Warning: " + latest.caveat);
  page.heading("Summary");
  page.paragraph(summary_heading(manifest) +
                 ". Benefit is expected reward beyond never pulling; se is the standard error.");
  for (const std::string& warning : warnings) page.paragraph("Warning: " + warning);
  add_table(page, summary_table(manifest, summaries));
  const NumberTables numbers(manifest, summaries);
  for (const TextTable& table : numbers.tables) add_table(page, table);
  for (const std::string& text : numbers.footnotes) page.paragraph(text);
  page.heading("Figures");
  for (const std::string& text : left_out) page.paragraph(text);
  // A figure is often copied out alone, so its caption says where its data came from.
  for (const Chart& chart : charts)
    page.figure(files.at(chart.file_stem + ".svg"), chart.title,
                chart.caption + " " + manifest.description, chart.file_stem);
  if (const TextTable differences = difference_table(store, manifest, summaries);
      differences.rows.size() > 1) {
    page.heading("Paired differences in benefit");
    page.paragraph("With 95% confidence intervals, not adjusted for the number of comparisons.");
    add_table(page, differences);
  }
  add_scenario(page, manifest);

  replace_figures(folder / "figures", files);
  write_file(folder / "report.html", page.html());
  return folder / "report.html";
}

}  // namespace srmab
