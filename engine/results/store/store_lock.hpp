#pragma once

#include <memory>
#include <optional>

#include "support/errors.hpp"
#include "support/files.hpp"

namespace srmab {

class StoreInUse : public Failure {
 public:
  using Failure::Failure;
};

// The sole right to write a store. The system drops it when the process ends, however it ends.
class StoreLock {
 public:
  // Throws StoreInUse if another run has it.
  static StoreLock take(const fs::path& store);
  static std::optional<StoreLock> try_take(const fs::path& store);

 private:
  explicit StoreLock(const fs::path& store);
  bool lock() const;

  // Unlocks before closing, since a forked child would otherwise keep the lock.
  struct Unlock {
    void operator()(std::FILE* file) const;
  };
  std::unique_ptr<std::FILE, Unlock> file_;
};

}  // namespace srmab
