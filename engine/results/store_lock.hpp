#pragma once

#include <memory>
#include <optional>

#include "support/files.hpp"

namespace srmab {

// The sole right to write a store. The system drops it when the process ends, however it ends.
class StoreLock {
 public:
  // Throws if another process has it.
  static StoreLock take(const fs::path& store);
  static std::optional<StoreLock> try_take(const fs::path& store);

 private:
  explicit StoreLock(const fs::path& store);
  bool lock() const;

  std::unique_ptr<std::FILE, CloseFile> file_;
};

}  // namespace srmab
