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
  return {"group", false, [&world](const ArmRows& arms, std::size_t row, auto...) {
            return world.groups[arms.group != nullptr ? arms.group[row] : 0];
          }};
}

std::vector<std::string> add_features(const World& world, std::vector<std::string> headings,
                                      std::vector<Fact>& facts) {
  for (std::size_t i = 0; i < world.features.size(); ++i) {
    const std::string name = world.features[i];
    headings.push_back(std::ranges::count(headings, name) > 0 ? "feature." + name : name);
    facts.push_back({name, false, [i](const ArmRows& arms, std::size_t row, auto...) {
                       return arms.features[row * arms.feature_count + i];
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
