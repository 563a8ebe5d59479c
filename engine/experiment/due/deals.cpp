// A deal's file has the number of shards, then a line for each series: key, trials, dealt.
#include "experiment/due/deals.hpp"

#include <fstream>
#include <map>
#include <set>

#include "results/store/folder.hpp"
#include "support/hash.hpp"
#include "support/limits.hpp"

namespace srmab {
namespace {

using Holders = std::map<std::uint64_t, std::set<std::uint64_t>>;  // indices, by number of shards

fs::path deals_folder(const fs::path& folder) { return folder / ".deals"; }

void add_holders(const fs::path& file, const Experiment& experiment, const Shard& shard,
                 Holders& holders) {
  std::ifstream deal(file);
  std::uint64_t count = 0, trials = 0, dealt = 0;
  if (!(deal >> count) || count == 0 || count > limits::shards) return;
  std::set<std::uint64_t>& indices = holders[count];
  for (std::string key; indices.size() < count && deal >> key >> trials >> dealt;) {
    const auto found = experiment.job_by_key.find(key);
    if (found == experiment.job_by_key.end()) continue;
    const Job& job = experiment.jobs[found->second];
    for (std::uint64_t trial = job.share_of(shard).first; trial < std::min(trials, job.trials);
         trial += shard.count)
      if (!job.finished.has(trial)) indices.insert(Shard::holder(trial, dealt, count));
  }
}

}  // namespace

void note_deal(const Experiment& experiment, const fs::path& folder, std::uint64_t shard_count) {
  std::string text = fmt::format("{}\n", shard_count);
  for (const Job& job : experiment.jobs)
    text += fmt::format("{} {} {}\n", job.key, job.trials, job.dealt);
  const fs::path file = deals_folder(folder) / hash_of(text);
  std::error_code ignored;
  if (fs::file_size(file, ignored) == text.size()) return;
  // Shards that start together write the same bytes, so they need no lock if none truncates.
  fs::create_directory(file.parent_path(), ignored);
  std::ofstream(file, std::ios::app).close();
  std::fstream(file, std::ios::in | std::ios::out) << text;
}

std::vector<fs::path> likely_holders(const Experiment& experiment, const fs::path& folder,
                                     const Shard& shard) {
  Holders holders;
  std::error_code no_deals;
  for (const fs::directory_entry& deal : fs::directory_iterator(deals_folder(folder), no_deals))
    add_holders(deal.path(), experiment, shard, holders);
  std::vector<fs::path> files = stores_in(folder);
  std::erase_if(files, [&](const fs::path& file) {
    const auto other = Shard::of_store(file);
    return other && holders.contains(other->count) && !holders[other->count].contains(other->index);
  });
  return files;
}

}  // namespace srmab
