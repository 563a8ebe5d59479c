#include "results/manifest.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

using Json = nlohmann::ordered_json;

Json point_json(const ManifestPoint& point) {
  Json series = Json::array();
  for (const Series& policy : point.policies) series.push_back(policy.key);
  Json out{{"scenario", Json::parse(point.scenario_json)}, {"policy_series", std::move(series)}};
  for (const Series* extra : {&point.bound, &point.index_study, &point.baseline})
    if (!extra->key.empty()) out[extra->label + "_series"] = extra->key;
  out["abilities"] = {{"credits", point.has_credits},
                      {"good_days", point.counts_good_days},
                      {"indices", point.has_indices},
                      {"bound", point.may_be_bounded},
                      {"costs", Json(point.costs)}};
  return out;
}

// The groups of a population are all of one kind.
bool is_tabular(const Json& population) {
  const auto groups = population.find("groups");
  return groups != population.end() ? is_tabular(groups->at(0))
                                    : population.value("type", "") == "tabular";
}

ManifestPoint point_from(const Json& json) {
  const Json& scenario = json.at("scenario");
  ManifestPoint point;
  point.scenario_json = scenario.dump();
  scenario.at("days").get_to(point.days);
  scenario.at("trials").get_to(point.trials);
  for (const Json& policy : scenario.at("policies")) {
    const std::size_t i = point.policies.size();
    if (policy.at("label") == scenario.at("reference")) point.reference = i;
    point.policies.push_back({policy.at("label"), json.at("policy_series").at(i)});
  }
  for (Series* extra : {&point.bound, &point.index_study, &point.baseline})
    extra->key = json.value(extra->label + "_series", "");
  if (const auto abilities = json.find("abilities"); abilities != json.end()) {
    abilities->at("credits").get_to(point.has_credits);
    abilities->at("good_days").get_to(point.counts_good_days);
  } else {  // as releases 1 and 2 wrote it
    point.counts_good_days = !is_tabular(scenario.at("population"));
  }
  return point;
}

std::set<std::string> hashes(const std::map<std::string, std::string>& files) {
  std::set<std::string> all;
  for (const auto& file : files) all.insert(file.second);
  return all;
}

std::string flow_yaml(const Json& value) {
  if (value.is_string()) {
    const auto& text = value.get_ref<const std::string&>();
    const bool plain =
        !text.empty() && is_letter(text[0]) && !parse_boolean(text) && lowercase(text) != "null" &&
        std::all_of(text.begin(), text.end(), [](char c) {
          return is_letter(c) || is_digit(c) || c == '_' || c == '-' || c == '.' || c == '/';
        });
    return plain ? text : value.dump();
  }
  if (!value.is_structured()) return value.dump();
  std::vector<std::string> parts;
  for (const auto& item : value.items())
    parts.push_back((value.is_object() ? item.key() + ": " : "") + flow_yaml(item.value()));
  return value.is_object() ? "{" + joined(parts, ", ") + "}" : "[" + joined(parts, ", ") + "]";
}

}  // namespace

std::vector<Series> ManifestPoint::all_series() const {
  std::vector<Series> all = policies;
  for (const Series* extra : {&bound, &index_study, &baseline})
    if (!extra->key.empty()) all.push_back(*extra);
  return all;
}

bool Manifest::has_bound() const {
  return std::any_of(points.begin(), points.end(),
                     [](const auto& point) { return !point.bound.key.empty(); });
}

bool Manifest::has_benefit() const {
  return std::ranges::any_of(points, &ManifestPoint::has_benefit);
}

bool Manifest::counts_good_days() const {
  return std::ranges::all_of(points, &ManifestPoint::counts_good_days);
}

// It cannot be swept.
Metric Manifest::metric() const {
  const bool all_have_benefit = std::ranges::all_of(points, &ManifestPoint::has_benefit);
  return {Json::parse(points.front().scenario_json)
              .value("metric", all_have_benefit ? "benefit" : "reward")};
}

std::string Manifest::json() const {
  const Json first = Json::parse(points.front().scenario_json);
  Json out{{"format_version", format_version},
           {"name", name},
           {"description", description},
           {"seed", first.at("seed")},
           {"scenario", first},
           {"program", {{"version", program_version}, {"engine_hash", engine_hash}}},
           {"libraries", libraries},
           {"plugins", plugin_files},
           {"inputs", input_files},
           {"sweep", Json::array()},
           {"points", Json::array()}};
  for (const Axis& axis : axes)
    out["sweep"].push_back(
        {{"keys", axis.keys}, {"steps", Json(axis.steps)}, {"text_keys", axis.text_keys}});
  for (const ManifestPoint& point : points) out["points"].push_back(point_json(point));
  if (!rerun_yaml.empty()) out["rerun_yaml"] = rerun_yaml;
  return out.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

Manifest Manifest::from_json(const std::string& text) try {
  const Json json = Json::parse(text);
  Manifest manifest;
  json.at("name").get_to(manifest.name);
  json.at("description").get_to(manifest.description);
  json.at("program").at("version").get_to(manifest.program_version);
  json.at("program").at("engine_hash").get_to(manifest.engine_hash);
  json.at("libraries").get_to(manifest.libraries);
  json.at("plugins").get_to(manifest.plugin_files);
  json.at("inputs").get_to(manifest.input_files);
  for (const Json& axis : json.at("sweep"))
    manifest.axes.push_back({axis.at("keys"), axis.at("steps")});
  for (const Json& point : json.at("points")) manifest.points.push_back(point_from(point));
  manifest.rerun_yaml = json.value("rerun_yaml", "");
  return manifest;
} catch (const Json::exception& error) {
  throw Failure("the stored manifest cannot be read: {}", error.what());
}

std::string differences(const Manifest& a, const Manifest& b) {
  std::set<std::string> found;
  if (a.engine_hash != b.engine_hash) found.insert("the build of srmab");
  if (hashes(a.plugin_files) != hashes(b.plugin_files)) found.insert("plugin files");
  if (hashes(a.input_files) != hashes(b.input_files)) found.insert("input files");
  if (a.points.size() != b.points.size()) found.insert("sweep");
  for (std::size_t i = 0; i < a.points.size() && a.points.size() == b.points.size(); ++i) {
    const Json one = Json::parse(a.points[i].scenario_json),
               other = Json::parse(b.points[i].scenario_json);
    for (const Json* side : {&one, &other})
      for (const auto& item : side->items())
        if (one.value(item.key(), Json()) != other.value(item.key(), Json()))
          found.insert(item.key());
  }
  const auto keys = [](const Manifest& run) {
    std::vector<std::string> all;
    for (const ManifestPoint& point : run.points)
      for (const Series& series : point.all_series()) all.push_back(series.key);
    return all;
  };
  if (found.empty() && keys(a) != keys(b)) found.insert("which stored trials were set aside");
  return joined({found.begin(), found.end()}, ", ");
}

std::string scenario_yaml(const ManifestPoint& point) {
  const Json scenario = Json::parse(point.scenario_json);
  std::string text;
  for (const auto& item : scenario.items()) {
    text += item.key() + ":";
    if (item.key() == "policies")
      for (const Json& policy : item.value()) text += "\n  - " + flow_yaml(policy);
    else
      text += " " + flow_yaml(item.value());
    text += '\n';
  }
  return text;
}

}  // namespace srmab
