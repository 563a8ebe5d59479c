#include "scenario/points/scenario.hpp"

#include <set>

#include "scenario/points/check_metric.hpp"
#include "scenario/points/read_point.hpp"
#include "scenario/settings/sweep.hpp"
#include "scenario/settings/yaml.hpp"
#include "simulation/intake.hpp"
#include "support/encoding.hpp"
#include "support/limits.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

Node parse_root(std::string bytes, const fs::path& file, bool has_lines) {
  const DecodedText decoded = decode_text(std::move(bytes), "auto", file.string());
  if (decoded.assumed_windows_1252)
    warn(file.string() + " is not UTF-8, and is read as Windows-1252");
  Node root = parse_yaml(decoded.text, file.string(), has_lines);
  if (!root.is(Node::Kind::map))
    throw Value(root, "").not_a("a scenario, with keys such as days and budget");
  // These keys only hold anchors.
  std::erase_if(root.children, [](const Node& child) { return child.key.starts_with("x-"); });
  return root;
}

std::string folder_name(const Value& name) {
  constexpr std::size_t longest = 200;
  std::string folder = name.text();
  for (char& c : folder)
    if (c == '/' || static_cast<unsigned char>(c) < ' ') c = '_';
  if (folder.empty() || folder == "." || folder == ".." || folder.size() > longest)
    throw name.error(fmt::format("{} cannot name a folder of results", in_quotes(name.text())));
  return folder;
}

void read_heading(const Node& root, Inputs& inputs, Scenario& scenario) {
  const Value top(root, "");
  Node stem = Node::string(scenario.file.stem());
  stem.place = root.place;
  const Value name = top.find("name").value_or(Value(stem, "name"));
  scenario.name = name.text();
  scenario.folder_name = folder_name(name);
  if (const auto description = top.find("description"))
    scenario.description = trimmed(description->text());
  if (const auto places = top.find("inputs")) {
    if (!places->is(Node::Kind::map)) throw places->not_a("a map from a file's name to its place");
    for (const Node& place : places->node().children)
      inputs.redirect(place.key, inputs.locate({place, "inputs." + place.key}));
  }
  if (const auto paths = top.find("plugin_path"))
    for (const Value& item : paths->items()) {
      const fs::path path = inputs.locate(item);
      item.blaming([&] { inputs.catalog().add_path(path); });
    }
}

}  // namespace

Scenario load_scenario(const fs::path& file, const std::vector<std::string>& assignments,
                       const Catalog& catalog) {
  return parse_scenario(read_file(file, limits::scenario_bytes), file, assignments, catalog);
}

Scenario parse_scenario(std::string bytes, const fs::path& file,
                        const std::vector<std::string>& assignments, const Catalog& catalog) {
  return read_scenario({std::move(bytes), file, parse_overrides(assignments)}, catalog);
}

Scenario read_scenario(ScenarioSource source, const Catalog& catalog) {
  const fs::path& file = source.file;
  const Sweep sweep(parse_root(std::move(source.bytes), file, source.is_file),
                    std::move(source.overrides));

  Scenario scenario;
  scenario.file = file;
  scenario.axes = sweep.axes();
  Inputs inputs(file.parent_path(), catalog, source.working_folder);
  read_heading(sweep.point(0), inputs, scenario);
  for (const auto& [name, place] : source.inputs) inputs.redirect(name, place);

  std::set<std::tuple<const Configuration*, std::int32_t, std::int32_t, std::int32_t, double, bool>>
      known_to_fit;
  for (std::size_t number = 0; number < sweep.size(); ++number) {
    const Node root = sweep.point(number);
    const Point& point = scenario.points.emplace_back(read_point(root, inputs, source.worlds_only));
    const World& world = point.world;
    if (known_to_fit
            .emplace(world.arrivals.get(), world.days, world.lifetime.min, world.lifetime.max,
                     world.dropout, point.upper_bound)
            .second)
      Value(*root.find("arrivals"), "arrivals").blaming([&] {
        check_arrivals_fit(world, point.upper_bound);
      });
  }
  for (const auto& [warning, is_used] : inputs.is_used)
    if (!is_used && !source.worlds_only) warn(file.string() + ": " + warning);
  scenario.input_files = inputs.input_files();
  scenario.plugin_files = inputs.plugin_files();
  scenario.files_by_name = inputs.files_by_name;
  scenario.users_plugins = inputs.users_plugins;
  scenario.text = sweep.with_flags_applied();
  if (const Node* metric = scenario.text.find("metric"))
    Value(*metric, "metric").blaming([&] { check_metric(scenario); });
  return scenario;
}

}  // namespace srmab
