#include "report/gnuplot/figure_files.hpp"

#include "report/gnuplot/gnuplot_script.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/process.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

// gnuplot takes "&#x" in a text for a character reference, and passes on what XML forbids.
std::string well_formed(const std::string& svg) {
  return replaced(replaced(replaced(svg, "&#x", "&amp;#x"), "\uFFFE", "\uFFFD"), "\uFFFF",
                  "\uFFFD");
}

}  // namespace

Files draw(const std::vector<Chart>& charts, const Styles& styles, double inches) {
  const TemporaryFolder scratch;
  Files files;
  for (const Chart& chart : charts) {
    const auto finished = run_program({"gnuplot", "--default-settings"},
                                      gnuplot_script(chart, styles, inches), scratch.path());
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

}  // namespace srmab
