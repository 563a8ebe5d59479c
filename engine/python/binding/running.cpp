#include "experiment/parallel/thread_pool.hpp"
#include "experiment/running/library_host.hpp"
#include "experiment/running/runner.hpp"
#include "python/binding/callbacks.hpp"
#include "python/binding/caller.hpp"
#include "results/summaries/summary_table.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace srmab::python {
namespace {

nb::dict run(nb::handle given, nb::handle out, int threads, bool fresh, bool trust_store) {
  if (threads == 0) threads = default_thread_count();
  PythonCaller caller(given);
  LibraryHost host(caller, threads);
  const auto before_library = [&] {
    const nb::gil_scoped_release released;
    host.try_libraries_in_a_worker();
  };
  Experiment experiment(caller.read(false, before_library), "");

  RunOptions options{out.is_none() ? "" : fs::path(text_of(out)) / experiment.scenario.folder_name};
  if (fresh || trust_store) options.reuse = fresh ? Reuse::none : Reuse::trusted;
  options.returns_tables = true;
  const RunResult result = [&] {
    const nb::gil_scoped_release released;
    return run_experiment(experiment, options, host);
  }();
  for (const std::string& text : summary_warnings(experiment.manifest, result.summaries))
    warn(printable(experiment.scenario.name) + ": " + text);

  nb::dict files, answer;
  for (const auto& [name, bytes] : result.tables) files[name.c_str()] = to_bytes(bytes);
  answer["files"] = files;
  answer["folder"] = to_python(options.folder.string());
  answer["store"] = to_bytes(result.store_image);
  answer["tally"] = to_python(result.tally.text(experiment.scenario.name, threads));
  return answer;
}

// `caller_of` gives the Caller that a greeting holds.
void serve(nb::handle caller_of) {
  std::optional<Experiment> experiment;
  serve_trials([&](const std::string& greeting) {
    try {
      const nb::object caller = caller_of(to_bytes(greeting));
      return std::span<const Experiment>(&experiment.emplace(PythonCaller(caller).read(), ""), 1);
    } catch (const nb::python_error& error) {
      throw Failure("a worker cannot load the classes: {}", explained(error));
    }
  });
}

}  // namespace

void bind_running(nb::module_& module) {
  module.attr("MOST_THREADS") = limits::threads;
  module.def("read_scenario_file", [](nb::handle path) {
    return to_bytes(read_file(text_of(path), limits::scenario_bytes));
  });
  module.def("run", run, nb::arg(), nb::arg().none(), nb::arg(), nb::arg(), nb::arg());
  module.def("serve", serve);
}

}  // namespace srmab::python
