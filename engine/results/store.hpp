#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "results/database.hpp"
#include "results/store_lock.hpp"
#include "simulation/outcome.hpp"

namespace srmab {

struct StoredTrial {
  const std::string* series;  // its key
  std::uint64_t trial;
  Outcome outcome;
};

struct StoredManifest {
  std::string json;
  std::int64_t written_ns;
};

// Which trials of a series are finished.
class TrialSet {
 public:
  bool has(std::uint64_t trial) const { return trial < bits_.size() && bits_[trial]; }
  std::uint64_t size() const { return size_; }
  void add(std::uint64_t trial) {
    if (has(trial)) return;
    if (trial >= bits_.size()) bits_.resize(trial + 1);
    bits_[trial] = true;
    ++size_;
  }

 private:
  std::vector<bool> bits_;
  std::uint64_t size_ = 0;
};

// Finished trials in one SQLite file. docs/experiments.md describes the format.
// A damaged, foreign or newer file is refused untouched. Calls must not overlap.
class Store {
 public:
  enum class Access { read, write };

  // The stored trials of a series, in order, each checked against its checksum.
  class Cursor {
   public:
    bool next();
    const StoredTrial& row() const { return row_; }

   private:
    friend class Store;
    Cursor(const Database& database, const std::string& series, std::uint64_t trials);

    const Database* database_;
    std::optional<Statement> query_;
    StoredTrial row_;
  };

  // Writing makes the file if need be, and keeps other writers out.
  Store(const fs::path& path, Access access);
  Store(const Store&) = delete;
  Store& operator=(const Store&) = delete;

  const fs::path& path() const { return database_.path(); }
  std::optional<StoredManifest> manifest() const;
  // Trials below `trials`. `series` must outlive the cursor.
  Cursor read(const std::string& series, std::uint64_t trials) const;
  void mark_finished(const std::string& series, std::uint64_t trials, TrialSet& finished) const;
  std::optional<std::string> description(const std::string& series) const;

  // The functions below are called from within `body`.
  template <class Body>
  void transaction(Body body) {
    database_.transaction([&] {
      make_tables();
      body();
    });
  }
  void set_manifest(const std::string& json);
  void declare(const std::string& series, const std::string& description);
  // Of declared series. A trial that is already there is kept.
  void add(std::span<const StoredTrial> trials);

 private:
  bool has_tables() const;
  void check_format() const;
  void make_tables();

  std::optional<StoreLock> lock_;
  Database database_;
};

}  // namespace srmab
