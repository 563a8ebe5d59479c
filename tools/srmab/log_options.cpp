#include "tools/srmab/log_options.hpp"

#include <set>

#include "records/logs/log_reader.hpp"
#include "support/text.hpp"
#include "tools/srmab/shared_options.hpp"

namespace srmab {
namespace {

LogLayout read_layout(const Arguments& arguments) {
  const auto column = [&](const char* flag) {
    return arguments.has(flag) ? std::optional(arguments.text(flag)) : std::nullopt;
  };
  LogLayout layout;
  layout.id = column("id");
  layout.day = column("day");
  layout.state = column("state");
  layout.action = column("action");
  layout.wide = arguments.has("wide");
  layout.good = arguments.all("good");
  layout.missing = arguments.all("missing");
  layout.absent_is_bad = arguments.one_of("absent", {"unknown", "bad"}) == "bad";
  if (arguments.has("good-above")) layout.good_above = arguments.real("good-above", -1e300, 1e300);
  if (arguments.has("step"))
    layout.step = static_cast<std::int32_t>(arguments.integer("step", 1, 100'000));

  if (layout.wide && layout.day)
    throw BadInput("--wide takes its days from the headings; leave out --day");
  if (layout.wide && !layout.id) throw BadInput("--wide needs --id, since each row is a person");
  if (!layout.wide && !layout.day)
    throw BadInput("--day is required, or --wide for a column a day");
  if (!layout.wide && !layout.state && !layout.absent_is_bad)
    throw BadInput("--state is required, or --absent bad if each row marks a good day");
  if (!layout.wide && !layout.state && !layout.good.empty()) throw BadInput("--good needs --state");
  return layout;
}

// The files' names without their endings; or their paths, where two names are the same.
std::vector<std::string> owners_of(const std::vector<std::string>& paths) {
  std::vector<std::string> names;
  names.reserve(paths.size());
  for (const std::string& path : paths) {
    const fs::path unpacked = path.ends_with(".gz") ? path.substr(0, path.size() - 3) : path;
    names.push_back(path == "-" ? "stdin" : unpacked.stem().string());
  }
  return std::set(names.begin(), names.end()).size() == names.size() ? names : paths;
}

}  // namespace

Options log_options() {
  return Options{{"id", "COL", "who a row is about; without it, each file is one person"},
                 {"day", "COL", "a day number, date or timestamp"},
                 {"state", "COL", "0 or 1; or a word, code, amount or duration"},
                 {"good", "VALUE...", "a word or code for a good state; the others are bad"},
                 {"good-above", "X", "a day is good if its rows sum to more than X"},
                 {"missing", "CODE...", "a word or code for no value, such as -99"},
                 {"absent", "NAME", "a day with no row is: unknown, bad"},
                 {"step", "DAYS", "from one state to the next, such as 7; default 1"},
                 {"wide", "", "a row for each person and a column for each day"},
                 {"action", "COL", "above 0 on the day of a call; adds the four probabilities"}} +
         table_options();
}

Log read_log(const Arguments& arguments) {
  const LogLayout layout = read_layout(arguments);
  const ReadOptions options = read_table_options(arguments);
  const std::vector<std::string> owners = owners_of(arguments.operands);
  std::vector<LogFile> files;
  std::set<fs::path> seen;
  for (const std::string& path : arguments.operands) {
    std::error_code is_pipe;
    const fs::path real = fs::canonical(path, is_pipe);
    if (!seen.insert(is_pipe ? fs::path(path) : real).second)
      throw BadInput("{} is given twice", in_quotes(path));
    files.push_back(
        {CsvTable::read(path, layout.expected_columns(), options), owners[files.size()]});
  }
  return log_of(std::move(files), layout);
}

}  // namespace srmab
