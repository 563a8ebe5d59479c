#include "results/store/store_lock.hpp"

#include <sys/file.h>

#include <cerrno>
#include <cstring>
#include <thread>

#include "support/errors.hpp"

namespace srmab {

// A file of its own, because on NFS a lock on the store would collide with SQLite's.
StoreLock::StoreLock(const fs::path& store)
    : file_(std::fopen((store.parent_path() / ("." + store.filename().string() + ".lock")).c_str(),
                       "ae")) {}

void StoreLock::Unlock::operator()(std::FILE* file) const {
  ::flock(fileno(file), LOCK_UN);
  std::fclose(file);
}

bool StoreLock::lock() const { return ::flock(fileno(file_.get()), LOCK_EX | LOCK_NB) == 0; }

StoreLock StoreLock::take(const fs::path& store) {
  StoreLock taken(store);
  if (!taken.file_)
    throw Failure("{}: cannot write in this folder: {}", store.parent_path().string(),
                  std::strerror(errno));
  // A process that was just killed, or a reader repairing the store, lets go in a moment.
  for (int tries = 0; !taken.lock(); ++tries) {
    if (errno != EWOULDBLOCK)
      throw Failure("{}: cannot lock the store: {}", store.string(), std::strerror(errno));
    if (tries == 20)
      throw StoreInUse(
          "{}: the store is in use by another srmab process; wait for it, or choose another --out",
          store.string());
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return taken;
}

std::optional<StoreLock> StoreLock::try_take(const fs::path& store) {
  StoreLock taken(store);
  if (taken.file_ && taken.lock()) return taken;
  return std::nullopt;
}

}  // namespace srmab
