#include "results/summaries/exports.hpp"

#include <algorithm>
#include <fstream>
#include <optional>

#include "results/summaries/cautions.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

struct Destination {
  fs::path folder;  // empty for none
  Files* copies;
};

struct CsvFile {
  CsvFile(const Destination& to, const std::string& name)
      : csv([this,
             copy = to.copies != nullptr ? &(*to.copies)[name] : nullptr](std::string_view bytes) {
          if (file) file->write(bytes);
          if (copy != nullptr) *copy += bytes;
        }) {
    if (!to.folder.empty()) file.emplace(to.folder / name);
  }

  std::optional<AtomicFile> file;
  CsvWriter csv;
};

// A swept `trials` would otherwise give two columns one name.
void write_header(CsvWriter& csv, const std::vector<Axis>& axes,
                  const std::vector<std::string>& columns) {
  for (const std::string& key : swept_keys(axes))
    csv.text(std::count(columns.begin(), columns.end(), key) > 0 ? "sweep." + key : key);
  csv.texts(columns).end_row();
}

std::vector<std::string> summary_columns(bool with_bound) {
  std::vector<std::string> columns{"policy",       "trials",     "reward_mean", "reward_se",
                                   "benefit_mean", "benefit_se", "benefit_pct", "benefit_pct_se"};
  if (with_bound) columns.insert(columns.end(), {"bound_mean", "bound_pct"});
  columns.insert(columns.end(),
                 {"metric", "metric_mean", "metric_se", "difference_mean", "difference_se"});
  if (with_bound) columns.emplace_back("bound_se");
  return columns;
}

void write_summary_row(CsvWriter& csv, const PointSummary& point, std::size_t i,
                       const Metric& metric, bool with_bound) {
  const PolicySummary& policy = point.policies[i];
  csv.real(policy.reward.own.mean()).real(policy.reward.own.standard_error());
  csv.real(policy.benefit.own.mean()).real(policy.benefit.own.standard_error());
  csv.real(policy.benefit.percent()).real(policy.benefit.percent_error());
  if (with_bound) csv.real(point.bound.mean()).real(point.percent_of_bound(i));
  csv.text(metric.name).real(policy.metric.own.mean()).real(policy.metric.own.standard_error());
  csv.real(policy.metric.difference.mean()).real(policy.metric.difference.standard_error());
  if (with_bound) csv.real(point.bound.standard_error());
  csv.end_row();
}

// measures.csv and trial_measures.csv.
struct NumberFiles {
  static constexpr const char *means_name = "measures.csv", *trials_name = "trial_measures.csv";

  NumberFiles(const Destination& to, const std::vector<Axis>& axes)
      : means(to, means_name), trials(to, trials_name) {
    write_header(means.csv, axes, {"policy", "measure", "group", "trials", "mean", "se"});
    write_header(trials.csv, axes, {"policy", "trial", "measure", "group", "value"});
  }

  void add(const std::vector<std::string>& swept, const std::string& label,
           const StoredTrial& row) {
    for (const NamedNumber& number : row.outcome.numbers) {
      trials.csv.texts(swept).text(label).whole(row.trial);
      trials.csv.text(number.name).text(number.group).real(number.value).end_row();
    }
  }

  void add(const std::vector<std::string>& swept, const std::string& label,
           const NumberSummaries& numbers) {
    for (const auto& [name, group, values] : numbers.entries()) {
      means.csv.texts(swept).text(label).text(name).text(group);
      means.csv.real(values.count()).real(values.mean()).real(values.standard_error()).end_row();
    }
  }

  CsvFile means, trials;
};

// A scenario.yaml of the user's own stays.
bool may_replace_scenario(const fs::path& file) {
  std::string start(rerun_heading.size(), '\0');
  std::ifstream(file).read(start.data(), static_cast<std::streamsize>(start.size()));
  if (start == rerun_heading || !fs::exists(file)) return true;
  warn(file.string() + " is not srmab's, so it is left as it is, and may not rerun these results");
  return false;
}

void replace_files(const fs::path& folder, const std::vector<CsvFile*>& tables,
                   const Manifest& manifest, const std::string& manifest_json, bool has_numbers) {
  AtomicFile manifest_file(folder / "manifest.json");
  manifest_file.write(manifest_json);
  std::vector<AtomicFile*> files;
  files.reserve(tables.size());
  for (CsvFile* table : tables) files.push_back(&*table->file);
  std::vector<fs::path> stale;
  if (!has_numbers) stale = {folder / NumberFiles::means_name, folder / NumberFiles::trials_name};
  std::optional<AtomicFile> scenario;
  if (const fs::path file = folder / "scenario.yaml"; may_replace_scenario(file)) {
    if (manifest.rerun_yaml.empty())
      stale.push_back(file);
    else
      files.emplace_back(&scenario.emplace(file))->write(manifest.rerun_yaml);
  }
  files.push_back(&manifest_file);

  for (AtomicFile* file : files) file->finish();
  for (const fs::path& file : stale) fs::remove(file);
  for (AtomicFile* file : files) file->commit();
}

}  // namespace

void write_trial_header(CsvWriter& csv, const std::vector<Axis>& axes) {
  write_header(csv, axes, {"policy", "trial", "arm_days", "pulls", "reward", "benefit"});
}

void write_trial_row(CsvWriter& csv, const std::vector<std::string>& swept,
                     const std::string& label, std::uint64_t trial, const Outcome& outcome) {
  csv.texts(swept)
      .text(label)
      .whole(trial)
      .whole(outcome.arm_days)
      .whole(outcome.pulls)
      .real(outcome.reward);
  csv.real(outcome.benefit).end_row();
}

std::vector<PointSummary> write_results(const Store& store, const Manifest& manifest,
                                        const std::string& manifest_json, Files* copies) {
  const Destination to{store.path().parent_path(), copies};
  CsvFile trials(to, "trials.csv"), summary(to, "summary.csv"), timings(to, "timings.csv");

  const bool with_bound = manifest.has_bound();
  const Metric metric = manifest.metric();
  write_header(summary.csv, manifest.axes, summary_columns(with_bound));
  write_header(timings.csv, manifest.axes,
               {"policy", "trials", "seconds", "policy_seconds", "cpu_seconds"});
  write_trial_header(trials.csv, manifest.axes);

  std::optional<NumberFiles> numbers;  // made when the first is met
  std::vector<PointSummary> summaries;
  for (const ManifestPoint& point : manifest.points) {
    const std::vector<std::string> swept = swept_values(manifest.axes, summaries.size());
    summaries.push_back(
        summarize(store, point, metric, [&](const Series& series, const StoredTrial& row) {
          write_trial_row(trials.csv, swept, series.label, row.trial, row.outcome);
          if (!numbers && !row.outcome.numbers.empty()) numbers.emplace(to, manifest.axes);
          if (numbers) numbers->add(swept, series.label, row);
        }));
    for (std::size_t i = 0; i < point.policies.size(); ++i) {
      for (CsvFile* out : {&summary, &timings})
        out->csv.texts(swept).text(point.policies[i].label).whole(point.trials);
      write_summary_row(summary.csv, summaries.back(), i, metric, with_bound);
      const PolicySummary& policy = summaries.back().policies[i];
      timings.csv.real(policy.seconds)
          .real(policy.policy_seconds)
          .real(policy.cpu_seconds)
          .end_row();
      if (numbers) numbers->add(swept, point.policies[i].label, policy.numbers);
    }
  }

  std::vector<CsvFile*> tables{&trials, &summary, &timings};
  if (numbers) tables.insert(tables.end(), {&numbers->means, &numbers->trials});
  for (CsvFile* table : tables) table->csv.flush();
  if (copies != nullptr) (*copies)["manifest.json"] = manifest_json;
  if (!to.folder.empty())
    replace_files(to.folder, tables, manifest, manifest_json, numbers.has_value());
  check_metric_has_values(manifest, summaries);
  if (const std::string text = precision_note(manifest, summaries); !text.empty())
    note(printable(manifest.name) + ": " + text);
  return summaries;
}

}  // namespace srmab
