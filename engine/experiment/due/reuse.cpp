#include "experiment/due/reuse.hpp"

#include <thread>

#include "experiment/due/deals.hpp"
#include "results/store/folder.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

// Gathers trials from many stores into few commits.
class Taker {
 public:
  Taker(Experiment& experiment, StoreWriter& own, Shard shard)
      : experiment_(experiment), own_(own), shard_(shard) {}

  // Whether it reached the store's end, which it does not once it holds a full batch.
  bool take_some(const fs::path& file) {
    const Store other(file, Store::Access::snapshot);
    for (Job* job : experiment_.jobs_in(other)) {
      TrialRange wanted = job->share_of(shard_);
      while (job->finished.has(wanted.first)) wanted.first += wanted.step;
      for (Store::Cursor cursor = other.read(job->key, wanted); cursor.next();) {
        if (job->finished.has(cursor.row().trial)) continue;
        job->mark_finished(cursor.row(), other);
        batch_.push_back(cursor.row());
        if (batch_.size() >= most_held) return false;
      }
    }
    return true;
  }

  void save() {
    if (!batch_.empty()) own_.write([&](Store& store) { store.add(batch_); });
    batch_.clear();
  }

 private:
  static constexpr std::size_t most_held = 65'536;

  Experiment& experiment_;
  StoreWriter& own_;
  Shard shard_;
  std::vector<StoredTrial> batch_;
};

enum class Reading { finished, unfinished, busy };

Reading try_to_take(Taker& taker, const fs::path& file, bool is_shard) {
  try {
    return taker.take_some(file) ? Reading::finished : Reading::unfinished;
  } catch (const Busy&) {
    return Reading::busy;
  } catch (const Failure& failure) {
    if (!fs::exists(file)) return Reading::finished;  // an overflow store, since merged
    if (!is_shard) throw;
    warn(failure.what());  // one shard's trouble should not stop the others
    return Reading::finished;
  }
}

}  // namespace

// No other store is open while ours is written, so two shards can never hold each other up.
void reuse_other_stores(Experiment& experiment, StoreWriter& own,
                        const std::optional<Shard>& shard) {
  const fs::path folder = own.home().path().parent_path();
  std::vector<fs::path> files =
      shard ? likely_holders(experiment, folder, *shard) : stores_in(folder);
  std::erase(files, own.home().path());

  // A commit takes moments. A store that stays locked is passed over, and its trials run again.
  constexpr int rounds = 25;
  Taker taker(experiment, own, shard.value_or(Shard{}));
  for (int round = 0; round < rounds && !files.empty(); ++round) {
    if (round > 0) std::this_thread::sleep_for(std::chrono::milliseconds(20));
    std::erase_if(files, [&](const fs::path& file) {
      Reading reading = Reading::unfinished;
      while ((reading = try_to_take(taker, file, shard.has_value())) == Reading::unfinished)
        taker.save();
      return reading == Reading::finished;
    });
  }
  taker.save();
  if (!files.empty())
    note(fmt::format("Passed over {} that another program keeps locked, such as {}",
                     counted(files.size(), "store"), files.front().string()));
}

}  // namespace srmab
