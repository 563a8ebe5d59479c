#include "tools/srmab/scenario_options.hpp"

#include <map>

#include "results/summaries/number_tables.hpp"
#include "results/summaries/summary_table.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"
#include "tools/srmab/command_line.hpp"
#include "tools/srmab/shared_options.hpp"

namespace srmab {

Options scenario_options() {
  return Options{
             {"out", "DIR", "results go to DIR/NAME; default: results"},
             {"set", "KEY=VALUE...",
              "overrides a key, such as arrivals.per_day=50; pins it if it is swept"},
             {"fresh", "", "reuses no stored trial"},
             {"trust-store", "", "reuses the trials of your plugins without replaying one first"}} +
         plugin_options();
}

Reuse read_reuse(const Arguments& arguments) {
  if (arguments.has("fresh") && arguments.has("trust-store"))
    throw BadInput("give --fresh or --trust-store, not both");
  if (arguments.has("fresh")) return Reuse::none;
  return arguments.has("trust-store") ? Reuse::trusted : Reuse::checked;
}

std::vector<std::string> worker_command(const Arguments& arguments) {
  std::vector<std::string> words = invocation().program;
  words.emplace_back("run");
  for (const std::string flag : {"set", "plugin-path"})
    for (const std::string& value : arguments.all(flag))
      words.push_back(fmt::format("--{}={}", flag, value));
  words.emplace_back("--");
  words.insert(words.end(), arguments.operands.begin(), arguments.operands.end());
  return words;
}

std::string scenario_words(const Arguments& arguments, const fs::path& file) {
  std::string words =
      " run " + shell_word((file.string().starts_with('-') ? "." / file : file).string());
  for (const std::string flag : {"set", "plugin-path"})
    for (const std::string& value : arguments.all(flag))
      words += " --" + flag + " " + shell_word(value);
  return words;
}

std::vector<Experiment> load_experiments(const Arguments& arguments) {
  const Catalog catalog = find_plugins(arguments);
  std::vector<Experiment> experiments;
  std::map<std::string, std::string> file_of_folder;
  for (const std::string& file : arguments.operands) {
    Scenario scenario = load_scenario(file, arguments.all("set"), catalog);
    const auto [earlier, is_new] = file_of_folder.emplace(scenario.folder_name, file);
    if (!is_new)
      throw BadInput("{} and {} would both write to {}; give each its own name", earlier->second,
                     file, results_folder(arguments, scenario).string());
    experiments.emplace_back(std::move(scenario), program_word() + scenario_words(arguments, file));
  }
  return experiments;
}

fs::path results_folder(const Arguments& arguments, const Scenario& scenario) {
  return fs::path(arguments.text("out", "results")) / scenario.folder_name;
}

void announce_results(const fs::path& folder, const Manifest& manifest,
                      const std::vector<PointSummary>& summaries) {
  for (const std::string& text : summary_warnings(manifest, summaries))
    warn(printable(manifest.name) + ": " + text);
  write_output(printable(manifest.name + ": " + summary_heading(manifest)) + "\n" +
               summary_table(manifest, summaries).aligned() + "\n");
  const NumberTables numbers(manifest, summaries);
  for (const TextTable& table : numbers.tables) write_output(table.aligned() + "\n");
  if (!numbers.footnotes.empty()) write_output(joined(numbers.footnotes, "\n") + "\n\n");
  note(fmt::format("Results are in {}. For charts: {} report {}", folder.string(), program_word(),
                   shell_word(folder.string())));
}

}  // namespace srmab
