#include "python/binding/caller.hpp"

#include "python/binding/plugins.hpp"

namespace srmab::python {
namespace {

const Catalog& our_plugins(const fs::path& prefix) {
  // Never freed, since a thread may be using it when the process exits.
  static const Catalog& ours = *new Catalog(Catalog::of_ours(prefix / "lib/srmab/plugins"));
  return ours;
}

}  // namespace

Listener::Hear passed_to(nb::handle say) {
  return [say = nb::borrow(say)](std::string_view text, bool is_warning) {
    const nb::gil_scoped_acquire held;
    say(to_python(text), is_warning);
  };
}

PythonCaller::PythonCaller(nb::handle caller)
    : caller_(caller), listener_(passed_to(nb::getattr(caller, "say"))) {}

Scenario PythonCaller::read(bool worlds_only, const std::function<void()>& before_library) const {
  const nb::object given = caller_.attr("source");
  ScenarioSource source{bytes_in(given.attr("text")),
                        text_of(given.attr("name")),
                        {},
                        nb::cast<bool>(given.attr("is_file"))};
  for (const nb::handle keyword : given.attr("keywords"))
    source.overrides.push_back(
        keyword_override(text_of(keyword[0]), text_of(keyword[1]), source.overrides.size()));
  for (const auto& [name, place] : nb::cast<nb::dict>(caller_.attr("table_files")))
    source.inputs[text_of(name)] = text_of(place);
  if (const fs::path folder = text_of(given.attr("working_folder")); folder != fs::current_path())
    source.working_folder = folder;
  source.worlds_only = worlds_only;

  Catalog catalog = our_plugins(text_of(caller_.attr("prefix")));
  catalog.before_library = before_library;
  catalog.add_from_environment();
  for (const nb::handle each : given.attr("plugins"))
    catalog.add(plugin_of(each, text_of(each.attr("place"))));
  return read_scenario(std::move(source), catalog);
}

void PythonCaller::check_interrupt() {
  const nb::gil_scoped_acquire held;
  caller_.attr("check_interrupt")();
}

void PythonCaller::show_progress(const std::string& line) {
  const nb::gil_scoped_acquire held;
  caller_.attr("show_progress")(to_python(line));
}

void PythonCaller::with_interpreter(const std::function<void()>& work) {
  const nb::gil_scoped_acquire held;
  work();
}

WorkerLaunch PythonCaller::worker_launch() {
  const nb::gil_scoped_acquire held;
  const nb::object launch = caller_.attr("worker_launch")();
  if (nb::isinstance<nb::str>(launch)) throw Failure("{}", text_of(launch));
  return {texts_of(launch[0]), bytes_in(launch[1])};
}

}  // namespace srmab::python
