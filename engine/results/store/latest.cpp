#include "results/store/latest.hpp"

#include <algorithm>

#include "results/store/folder.hpp"
#include "results/store/store.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

// Why a shard's store may be newer than the merged results; empty if it is not.
std::string why_newer(const fs::path& file, const StoredManifest& merged) {
  try {
    const auto stored = Store(file, Store::Access::snapshot).manifest();
    if (!stored || stored->written_ns <= merged.written_ns || stored->json == merged.json)
      return "";
    const std::string different =
        differences(Manifest::from_json(stored->json), Manifest::from_json(merged.json));
    return different.empty() ? "" : "differs in " + different;
  } catch (const Busy&) {
    return "is being written";
  } catch (const Failure&) {
    return "cannot be read";
  }
}

}  // namespace

LatestResults latest_results(const fs::path& folder) {
  const std::string merge = "srmab merge " + shell_word(folder.string());
  std::vector<fs::path> whole, shards;
  for (const fs::path& file : some_stores_in(folder))
    (home_of(file).filename() == main_store_name ? whole : shards).push_back(file);
  if (whole.empty())
    throw BadInput("{}: there are only shards here; first run: {}", folder.string(), merge);

  LatestResults latest;
  std::optional<StoredManifest> newest;
  for (const fs::path& file : whole) {
    auto stored = Store(file, Store::Access::read).manifest();
    if (!stored || (newest && stored->written_ns < newest->written_ns)) continue;
    newest = std::move(stored);
    latest.store = file;
  }
  if (!newest) throw Failure("{}: no trial is finished; run the scenario again", folder.string());
  latest.manifest = Manifest::from_json(newest->json);

  for (const fs::path& file : shards)
    if (const std::string reason = why_newer(file, *newest); !reason.empty()) {
      latest.caveat = fmt::format(
          "newer shards are not merged, so these are older results: {} {}. When they are done, "
          "run: {}",
          file.filename().string(), reason, merge);
      break;
    }
  return latest;
}

}  // namespace srmab
