#pragma once

#include <vector>

#include "results/summaries/summary.hpp"
#include "table/csv_writer.hpp"

namespace srmab {

// The header and rows of trials.csv.
void write_trial_header(CsvWriter& csv, const std::vector<Axis>& axes);
void write_trial_row(CsvWriter& csv, const std::vector<std::string>& swept,
                     const std::string& label, std::uint64_t trial, const Outcome& outcome);

// The first line of a scenario.yaml that is ours to replace.
inline constexpr std::string_view rerun_heading =
    "# Written by srmab, to rerun the results in this folder.\n";

// Writes the result files beside the store. None replaces an earlier file until all are on disk.
// Without named numbers, an earlier run's files of them are removed. `copies` gets the tables and
// the manifest too, which is all that becomes of them if the store is in memory. Once all is
// written, a metric that no trial has is BadInput, and a needlessly noisy one gets a note.
std::vector<PointSummary> write_results(const Store& store, const Manifest& manifest,
                                        const std::string& manifest_json, Files* copies = nullptr);

}  // namespace srmab
