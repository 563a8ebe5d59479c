// Results of arms without credits, from stores written here.
#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "report/report.hpp"
#include "results/store/merge.hpp"
#include "results/store/shard.hpp"
#include "results/summaries/exports.hpp"
#include "results/summaries/summary_table.hpp"
#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab::test {
namespace {

using Lines = std::vector<std::string>;

// The reward of each of three trials, on each of two days.
const std::map<std::string, std::array<std::array<float, 2>, 3>> rewards{
    {"resting", {{{1, 2}, {2, 3}, {3, 4}}}},
    {"fair", {{{2, 2}, {3, 4}, {4, 6}}}},
    {"best", {{{3, 3}, {4, 5}, {5, 7}}}}};

ManifestPoint point_without_credits(const std::string& baseline) {
  ManifestPoint point;
  point.scenario_json = R"({"days": 2, "seed": 1, "trials": 3, "reference": "best",
                            "policies": [{"label": "fair"}, {"label": "best"}]})";
  point.days = 2;
  point.trials = 3;
  point.policies = {{"fair", "fair"}, {"best", "best"}};
  point.reference = 1;
  point.has_credits = point.counts_good_days = false;
  point.baseline.key = baseline;
  return point;
}

Manifest manifest_of(std::vector<ManifestPoint> points) {
  Manifest manifest;
  manifest.points = std::move(points);
  return manifest;
}

void write_series(Store& store, const Manifest& manifest, const Lines& keys) {
  store.transaction([&] {
    store.set_manifest(manifest.json());
    for (const std::string& key : keys) {
      store.declare(key, "{}");
      for (std::uint64_t trial = 0; trial < 3; ++trial) {
        const auto [first, second] = rewards.at(key).at(trial);
        Outcome outcome;
        outcome.reward = first + second;
        outcome.benefit_course = {first, second};
        outcome.pulls = key == "resting" ? 0 : 1;
        if (key == "resting") outcome.warnings = {"all asleep"};
        store.add(std::array{StoredTrial{&key, trial, outcome}});
      }
    }
  });
}

struct Written {
  explicit Written(const Manifest& wanted) : manifest(Manifest::from_json(wanted.json())) {
    write_series(store, manifest, {"resting", "fair", "best"});
    summaries = write_results(store, manifest, manifest.json(), &files);
  }

  // Below its heading.
  Lines column(const std::string& file, const std::string& name) const {
    const Lines lines = split(trimmed(files.at(file)), '\n'), header = split(lines.at(0), ',');
    const auto place = static_cast<std::size_t>(std::ranges::find(header, name) - header.begin());
    Lines cells;
    for (std::size_t i = 1; i < lines.size(); ++i) cells.push_back(split(lines[i], ',').at(place));
    return cells;
  }

  // Of the first curve; empty if there is no such chart.
  std::vector<double> drawn(const std::string& stem) const {
    std::vector<double> values;
    for (const Chart& chart : charts_of(store, manifest))
      if (chart.file_stem == stem)
        for (const Mark& mark : chart.panels.at(0).curves.at(0).marks) values.push_back(mark.y);
    return values;
  }

  Manifest manifest;
  Store store{std::string_view()};
  Files files;
  std::vector<PointSummary> summaries;
};

}  // namespace

TEST_CASE("without credits, the benefit is the reward less the baseline's", "[results]") {
  const Written written(manifest_of({point_without_credits("resting")}));
  CHECK(written.column("trials.csv", "benefit") == Lines{"1", "2", "3", "3", "4", "5"});
  CHECK(written.column("summary.csv", "benefit_pct") == Lines{"50", "100"});
  CHECK(written.column("summary.csv", "metric") == Lines{"benefit", "benefit"});
  CHECK(written.column("summary.csv", "metric_mean") == Lines{"2", "4"});
  CHECK(summary_table(written.manifest, written.summaries).rows.at(1).at(3) == "2.000");
  CHECK(written.drawn("benefit") == std::vector<double>{2});
  CHECK(written.drawn("regret") == std::vector<double>{0, 1, 2});
  CHECK(summary_warnings(written.manifest, written.summaries) == Lines{"baseline: all asleep"});

  const ManifestPoint& point = written.manifest.points.front();
  std::vector<float> last_course;
  summarize(written.store, point, {"benefit"}, [&](const Series&, const StoredTrial& row) {
    last_course = row.outcome.benefit_course;
  });
  CHECK(last_course == std::vector<float>{2, 3});
}

TEST_CASE("a baseline may be a policy's own series", "[results]") {
  const Written written(manifest_of({point_without_credits("fair")}));
  CHECK(written.column("trials.csv", "benefit") == Lines{"0", "0", "0", "2", "2", "2"});
}

TEST_CASE("without credits or a baseline, there is only the reward", "[results]") {
  const Written written(manifest_of({point_without_credits("")}));
  CHECK(written.column("trials.csv", "benefit") == Lines(6));
  for (const char* name : {"benefit_mean", "benefit_se", "benefit_pct", "benefit_pct_se"})
    CHECK(written.column("summary.csv", name) == Lines(2));
  CHECK(written.column("summary.csv", "metric") == Lines{"reward", "reward"});
  CHECK(written.column("summary.csv", "difference_mean") == Lines{"-2", "0"});
  CHECK(summary_table(written.manifest, written.summaries).rows.at(0) ==
        Lines{"policy", "reward", "se", "minus ref", "se", "CPU time"});
  CHECK(written.drawn("metric") == std::vector<double>{7});
  CHECK(written.drawn("regret") == std::vector<double>{0, 1, 2});
  for (const Chart& chart : charts_of(written.store, written.manifest))
    CHECK(
        lowercase(chart.file_stem + chart.title + chart.y_label + chart.caption).find("benefit") ==
        std::string::npos);
}

TEST_CASE("a sweep with a benefit at only some points is compared by the reward", "[results]") {
  Manifest manifest = manifest_of({point_without_credits("resting"), point_without_credits("")});
  manifest.axes = {{{"metric"}, {{"a"}, {"b"}}}};
  const Written written(manifest);
  CHECK(written.column("summary.csv", "sweep.metric") == Lines{"a", "a", "b", "b"});
  CHECK(written.column("summary.csv", "metric") == Lines(4, "reward"));
  CHECK(written.column("summary.csv", "benefit_mean") == Lines{"2", "4", "", ""});
}

TEST_CASE("a merge needs the baseline's trials, and takes them from any shard", "[results]") {
  const TemporaryFolder folder;
  const Manifest manifest = manifest_of({point_without_credits("resting")});
  const auto write_shard = [&](const Shard& shard, const Lines& keys) {
    Store store(folder.path() / shard.store_name(), Store::Access::write);
    write_series(store, manifest, keys);
  };
  write_shard({0, 2}, {"fair", "best"});
  CHECK_THROWS_AS(merge_stores(folder.path()), Failure);
  write_shard({1, 2}, {"resting"});
  CHECK(merge_stores(folder.path()).summaries.at(0).policies.at(0).benefit.own.mean() == 2);
}

TEST_CASE("a released manifest has credits, and good days unless it is tabular", "[results]") {
  auto json = nlohmann::json::parse(manifest_of({point_without_credits("")}).json());
  auto& point = json["points"][0];
  for (const char* ability : {"credits", "good_days"}) CHECK(point["abilities"][ability] == false);
  CHECK(!point.contains("baseline_series"));
  point.erase("abilities");
  const std::string type = GENERATE("tabular", "uniform");
  point["scenario"]["population"]["groups"][0]["type"] = type;
  const Manifest read = Manifest::from_json(json.dump());
  CHECK(read.points.at(0).has_credits);
  CHECK(read.counts_good_days() == (type == "uniform"));
}

}  // namespace srmab::test
