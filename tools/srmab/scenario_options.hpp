#pragma once

#include <string>
#include <vector>

#include "experiment/due/stale.hpp"
#include "results/summaries/summary.hpp"
#include "tools/srmab/command.hpp"

// What run, submit and merge have in common.
namespace srmab {

Options scenario_options();

Reuse read_reuse(const Arguments& arguments);

// Starts a worker for these scenarios.
std::vector<std::string> worker_command(const Arguments& arguments);

// Every scenario named by the operands, each checked before any is returned.
std::vector<Experiment> load_experiments(const Arguments& arguments);

fs::path results_folder(const Arguments& arguments, const Scenario& scenario);

// " run FILE --set ...": the words that load this scenario again.
std::string scenario_words(const Arguments& arguments, const fs::path& file);

// Prints the summary table, and says where the files are and how to get the report.
void announce_results(const fs::path& folder, const Manifest& manifest,
                      const std::vector<PointSummary>& summaries);

}  // namespace srmab
