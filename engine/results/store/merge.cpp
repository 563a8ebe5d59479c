#include "results/store/merge.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "results/store/folder.hpp"
#include "results/store/shard.hpp"
#include "results/store/store_writer.hpp"
#include "results/summaries/exports.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

// Stores are opened one at a time, since a cluster may leave more than a process can hold open.
struct Inventory {
  fs::path folder;
  std::vector<fs::path> files;
  fs::path newest;
  std::string json;
  Manifest manifest;
  std::map<std::string, std::uint64_t> trials_wanted;  // by series
};

Inventory take_inventory(const fs::path& folder) {
  Inventory found;
  found.folder = folder;
  found.files = some_stores_in(folder);
  std::int64_t latest = 0;
  for (const fs::path& file : found.files) {
    auto stored = Store(file, Store::Access::read).manifest();
    if (!stored || stored->written_ns < latest) continue;
    latest = stored->written_ns;
    found.newest = file;
    found.json = std::move(stored->json);
  }
  if (found.json.empty())
    throw Failure("{}: no trial is finished; run the scenario again", folder.string());
  found.manifest = Manifest::from_json(found.json);
  for (const ManifestPoint& point : found.manifest.points)
    for (const Series& series : point.all_series())
      found.trials_wanted[series.key] = std::max(found.trials_wanted[series.key], point.trials);
  return found;
}

// One of many shards holds few of the series, so only its own are looked up.
template <class Visit>
void for_each_wanted(const Store& store, const Inventory& found, Visit visit) {
  for (const std::string& series : store.series_keys())
    if (const auto wanted = found.trials_wanted.find(series); wanted != found.trials_wanted.end())
      visit(series, TrialRange{wanted->second});
}

// "3 trials (1, 4, 7)"; empty if none is missing.
std::string missing_trials(const TrialSet& finished, std::uint64_t trials) {
  constexpr std::size_t most_named = 8;
  std::vector<std::string> named;
  std::uint64_t count = 0;
  for (std::uint64_t trial = 0; trial < trials; ++trial)
    if (!finished.has(trial) && ++count <= most_named) named.push_back(std::to_string(trial));
  if (count == 0) return "";
  return fmt::format("{} ({}{})", counted(count, "trial"), joined(named, ", "),
                     count > most_named ? ", ..." : "");
}

// What the files themselves say about why trials are missing.
std::vector<std::string> likely_causes(const Inventory& found) {
  std::vector<std::string> causes;
  for (const fs::path& file : found.files) {
    const auto stored = Store(file, Store::Access::read).manifest();
    if (!stored || stored->json == found.json) continue;
    const std::string different = differences(Manifest::from_json(stored->json), found.manifest);
    if (!different.empty())
      causes.push_back(fmt::format("{} does not match {}, the latest: they differ in {}",
                                   file.filename().string(), found.newest.filename().string(),
                                   different));
  }
  if (const auto newest = Shard::of_store(found.newest))
    for (Shard shard{0, newest->count}; shard.index < shard.count; ++shard.index)
      if (!fs::exists(found.folder / shard.store_name()))
        causes.push_back(fmt::format("shard {}/{} is missing: there is no {}", shard.index,
                                     shard.count, shard.store_name()));
  return causes;
}

std::string listed(std::vector<std::string> lines) {
  constexpr std::size_t most = 20;
  if (lines.size() > most + 1) {
    const std::string rest = fmt::format("and {} more", with_commas(lines.size() - most));
    lines.resize(most);
    lines.push_back(rest);
  }
  return lines.empty() ? "" : "\n  " + joined(lines, "\n  ");
}

void check_complete(const Inventory& found) {
  std::map<std::string, TrialSet> finished;
  for (const fs::path& file : found.files) {
    const Store store(file, Store::Access::read);
    for_each_wanted(store, found, [&](const std::string& series, TrialRange trials) {
      store.mark_finished(series, trials, finished[series]);
    });
  }
  std::vector<std::string> gaps;
  const Manifest& manifest = found.manifest;
  for (std::size_t p = 0; p < manifest.points.size(); ++p)
    for (const Series& series : manifest.points[p].all_series()) {
      const std::string missing = missing_trials(finished[series.key], manifest.points[p].trials);
      const std::string at = manifest.axes.empty() ? "" : " at " + point_title(manifest.axes, p);
      if (!missing.empty())
        gaps.push_back(printable(fmt::format("{}{} lacks {}", series.label, at, missing)));
    }
  if (!gaps.empty())
    throw Failure(
        "{}: trials are missing, so nothing was written:{}{}\nRun the scenario, or its unfinished "
        "shards, again.",
        found.folder.string(), listed(gaps), listed(likely_causes(found)));
}

}  // namespace

Results merge_stores(const fs::path& folder) {
  Inventory found = take_inventory(folder);
  check_complete(found);
  const fs::path main = folder / main_store_name;
  StoreWriter writer(main, [&](Store& store) { store.set_manifest(found.json); });
  if (found.files != std::vector{main})
    writer.write([&](Store& store) {
      for (const fs::path& file : found.files) {
        if (home_of(file) == main) continue;
        const Store shard(file, Store::Access::read);
        for_each_wanted(shard, found, [&](const std::string& series, TrialRange trials) {
          copy_trials(shard, store, series, trials);
        });
      }
    });
  auto summaries = write_results(writer.merged(), found.manifest, found.json);
  return {std::move(found.manifest), std::move(summaries)};
}

}  // namespace srmab
