// What srmab.Results asks of the engine: replays, charts and the report.
#include "experiment/traces/replay.hpp"
#include "python/binding/caller.hpp"
#include "results/store/latest.hpp"
#include "tools/srmab/report.hpp"

namespace srmab::python {
namespace {

// The trials of one point and some of its policies.
using Wanted =
    std::pair<std::size_t, std::vector<std::pair<std::size_t, std::vector<std::uint64_t>>>>;

// For each point, a trace as CSV and the totals of each trial in it.
nb::list replay(nb::handle given, const std::string& trace_name,
                const std::vector<Wanted>& wanted) {
  PythonCaller caller(given);
  const Scenario scenario = caller.read();
  nb::list answers;
  for (const auto& [point, policies] : wanted) {
    std::string text;
    Replay replay{scenario};
    replay.names_trials = replay.decisions_only = true;
    const std::map<std::string, std::optional<Trace>*> traces{
        {"days", &replay.days}, {"arms", &replay.arms}, {"events", &replay.events}};
    Trace& trace = traces.at(trace_name)->emplace(Trace{CsvWriter([&](std::string_view bytes) {
      text += bytes;
    })});
    nb::list totals;
    for (const auto& [policy, trials] : policies) {
      if (point >= scenario.points.size() || policy >= scenario.points[point].policies.size())
        throw Failure("{} no longer has the points and policies of these results",
                      scenario.file.string());
      for (const std::uint64_t trial : trials) {
        caller.check_interrupt();
        const Outcome o = replay.run(point, scenario.points[point].policies[policy], trial);
        totals.append(nb::make_tuple(o.arm_days, o.pulls, o.reward, o.benefit));
      }
    }
    trace.csv.flush();
    answers.append(nb::make_tuple(to_bytes(text), totals));
  }
  return answers;
}

nb::list panels_of(const Chart& chart) {
  nb::list panels;
  for (const Panel& panel : chart.panels) {
    nb::dict curves;
    for (const Curve& curve : panel.curves) {
      nb::list marks;
      for (const Mark& mark : curve.marks)
        marks.append(
            nb::make_tuple(mark.x, mark.y, mark.error, mark.x_error, to_python(mark.swept)));
      curves[to_python(curve.label)] = marks;
    }
    panels.append(nb::make_tuple(to_python(panel.name.title), curves));
  }
  return panels;
}

// Each is the fields of an srmab._runs.plot.Chart, by name. The store is in `folder`, or else an
// image.
nb::dict charts(nb::handle manifest, nb::handle folder, nb::handle image) {
  const Store store = folder.is_none()
                          ? Store(bytes_in(image))
                          : Store(latest_results(text_of(folder)).store, Store::Access::read);
  constexpr std::array kinds{"bars", "dots", "lines", "paths"};
  nb::dict all;
  for (const Chart& chart : charts_of(store, Manifest::from_json(bytes_in(manifest)))) {
    nb::list x_names;
    for (const Name& name : chart.x_names) x_names.append(to_python(name.title));
    all[to_python(chart.file_stem)] = nb::make_tuple(
        kinds.at(static_cast<std::size_t>(chart.kind)), to_python(chart.x_label),
        to_python(chart.y_label), to_python(chart.legend_note), chart.log_x, chart.log_y,
        chart.has_legend, chart.shares_y, chart.has_bands, x_names, panels_of(chart));
  }
  return all;
}

void write_page(nb::handle say, nb::handle words) {
  const Listener listener(passed_to(say));
  const auto arguments = report_command().parse(texts_of(words));
  if (!arguments || arguments->operands.size() > 1) throw BadInput("{}", report_command().help());
  const nb::gil_scoped_release released;
  write_report(arguments->operands.front(), read_report_options(*arguments));
}

}  // namespace

void bind_results(nb::module_& module) {
  module.def("replay", replay);
  module.def("charts", charts, nb::arg(), nb::arg().none(), nb::arg());
  module.def("report", write_page);
}

}  // namespace srmab::python
