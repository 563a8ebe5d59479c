#include "experiment/traces/trace_facts.hpp"

#include <algorithm>

namespace srmab {

std::vector<std::string> TraceRows::headings(const std::vector<std::string>& rest) const {
  std::vector<std::string> all{"policy"};
  if (trial) all.emplace_back("trial");
  all.insert(all.end(), rest.begin(), rest.end());
  return all;
}

CsvWriter& TraceRows::start() const {
  csv.text(policy);
  return trial ? csv.whole(*trial) : csv;
}

Fact group_fact(const World& world) {
  return {"group", false, [&world](const ArmDay& arm) {
            return world.groups[arm.arms.group != nullptr ? arm.arms.group[arm.row] : 0];
          }};
}

void prefix_clashes(std::span<Fact> facts, std::vector<std::string> taken) {
  taken.insert(taken.end(), {"policy", "trial"});
  for (const Fact& fact : facts)
    if (fact.follows_action) taken.push_back(fact.name);  // no field does
  for (Fact& fact : facts)
    if (!fact.follows_action && std::ranges::count(taken, fact.name) > 0)
      fact.name = "field." + fact.name;
}

std::vector<std::string> add_features(const World& world, std::vector<std::string> headings,
                                      std::vector<Fact>& facts) {
  for (std::size_t i = 0; i < world.features.size(); ++i) {
    const std::string name = world.features[i];
    headings.push_back(std::ranges::count(headings, name) > 0 ? "feature." + name : name);
    facts.push_back({name, false, [i](const ArmDay& arm) {
                       return arm.arms.features[arm.row * arm.arms.feature_count + i];
                     }});
  }
  return headings;
}

void write_value(CsvWriter& csv, const Fact::Value& value) {
  if (const auto* text = std::get_if<const char*>(&value))
    csv.text(*text);
  else
    csv.real(std::get<double>(value));
}

}  // namespace srmab
