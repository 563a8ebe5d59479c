// The populations of tests/reference/tabular, as worlds.
#pragma once

#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "arms/tabular/tabular.hpp"
#include "support/folders.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {

class ReferenceRows {
 public:
  ReferenceRows(const std::string& file, const std::string& first_column)
      : table_(CsvTable::read(reference_folder() / "tabular" / file, {first_column}, {})) {}

  std::size_t size() const { return table_.rows(); }
  std::string text(std::size_t row, const char* name) const {
    return std::string(table_.cell(row, table_.column(name)));
  }
  double real(std::size_t row, const char* name) const { return std::stod(text(row, name)); }
  int whole(std::size_t row, const char* name) const { return std::stoi(text(row, name)); }

 private:
  CsvTable table_;
};

// `set` is "", "multi_" or "benchmark_". An empty `model` mixes them all.
inline std::string reference_population(const std::string& set, const std::string& model) {
  return fmt::format(
      "population={{type: tabular, transitions: tabular/{0}transitions.csv, rewards: "
      "tabular/{0}rewards.csv{1}{2}}}",
      set, set == "multi_" ? ", costs: tabular/multi_costs.csv" : "",
      model.empty() ? "" : ", model: " + model);
}

inline std::shared_ptr<const OwnedModel> reference_model(const std::string& name) {
  static const std::array points{
      point_with({reference_population("", "")}),
      point_with({reference_population("multi_", ""), "policies=[none]"})};
  for (const Point& point : points)
    for (const auto& model : tabular(point.world).list().models)
      if (model->name == name) return model;
  throw std::out_of_range("no reference model " + name);
}

struct CohortMember {
  std::shared_ptr<const OwnedModel> model;
  int state, arrival, lifetime;
};

// In order of arrival.
inline std::vector<CohortMember> cohort_members(const std::string& cohort) {
  const ReferenceRows rows("cohorts.csv", "cohort");
  std::vector<CohortMember> members;
  for (std::size_t i = 0; i < rows.size(); ++i)
    if (rows.text(i, "cohort") == cohort)
      members.insert(members.end(), static_cast<std::size_t>(rows.whole(i, "count")),
                     {reference_model(rows.text(i, "model")), rows.whole(i, "state"),
                      rows.whole(i, "arrival"), rows.whole(i, "lifetime")});
  std::stable_sort(members.begin(), members.end(),
                   [](const auto& a, const auto& b) { return a.arrival < b.arrival; });
  return members;
}

inline std::vector<double> cohort_budgets(const std::string& cohort) {
  const ReferenceRows rows("budgets.csv", "cohort");
  std::vector<double> budgets;
  for (std::size_t i = 0; i < rows.size(); ++i)
    if (rows.text(i, "cohort") == cohort) budgets.push_back(rows.real(i, "budget"));
  return budgets;
}

// Arm i has the listed model, and start i.
class ListedModels : public Population {
 public:
  explicit ListedModels(std::vector<std::uint32_t> models) : models_(std::move(models)) {}

  void draw(std::uint64_t /*stream*/, std::span<const std::uint64_t> ids,
            const Traits& out) const override {
    for (std::size_t i = 0; i < ids.size(); ++i) {
      out.numbers[0][i] = models_.at(ids[i]);
      out.numbers[1][i] = static_cast<std::uint32_t>(ids[i]);
    }
  }

 private:
  std::vector<std::uint32_t> models_;
};

inline Point cohort_point(const std::string& cohort, const std::vector<std::string>& changes) {
  const fs::path trace = fs::temp_directory_path() / fmt::format("srmab-cohort-{}.csv", getpid());
  std::ofstream file(trace);
  file << "start,end\n";
  ModelList list;
  std::vector<std::uint32_t> models;
  for (const CohortMember& member : cohort_members(cohort)) {
    file << member.arrival << ',' << member.arrival + member.lifetime << '\n';
    const auto listed = std::find(list.models.begin(), list.models.end(), member.model);
    models.push_back(static_cast<std::uint32_t>(listed - list.models.begin()));
    if (listed == list.models.end()) list.models.push_back(member.model);
    list.starts.emplace_back(member.model->states)[static_cast<std::size_t>(member.state)] = 1;
  }
  file.close();

  const std::vector<double> budgets = cohort_budgets(cohort);
  Point point =
      scenario_from(
          fmt::format("{{days: {}, budget: [{}], arrivals: {{type: trace, file: '{}'}}, "
                      "population: {{type: tabular, transitions: tabular/transitions.csv, "
                      "rewards: tabular/rewards.csv, model: dense2}}, policies: [none]}}",
                      budgets.size(), fmt::join(budgets, ", "), trace.string()),
          changes)
          .points.front();
  fs::remove(trace);
  auto set = std::make_shared<const ModelSet>(list.models);
  point.world.arms = std::make_shared<const TabularArms>(
      point.world, std::make_shared<ListedModels>(std::move(models)), std::move(list),
      std::move(set));
  for (auto& policy : point.policies) policy.world.arms = point.world.arms;
  return point;
}

}  // namespace srmab::test
