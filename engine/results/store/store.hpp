#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "outcome/outcome.hpp"
#include "results/store/database.hpp"
#include "results/store/store_lock.hpp"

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

// The trials first, first + step, ... below `end`.
struct TrialRange {
  std::uint64_t end, first = 0, step = 1;

  // The first of them from `trial` on, were there no end.
  std::uint64_t from(std::uint64_t trial) const {
    return trial <= first ? first : trial + (step - (trial - first) % step) % step;
  }
};

// Finished trials in one SQLite file. docs/experiments.md describes the format.
// A damaged, foreign or newer file is refused untouched. Calls must not overlap.
class Store {
 public:
  // `snapshot` reads without waiting for a lock or checking the whole file.
  enum class Access { snapshot, read, write };

  // The stored trials of a series, in order, each checked against its checksum.
  class Cursor {
   public:
    bool next();
    const StoredTrial& row() const { return row_; }

   private:
    friend class Store;
    Cursor(const Store& store, const std::string& series, TrialRange trials);
    bool step_into_range();

    const Database* database_;
    TrialRange trials_;
    std::optional<Statement> query_;
    StoredTrial row_;
  };

  // Writing makes the file if need be, and keeps other writers out.
  Store(const fs::path& path, Access access);
  // In memory, as a Database may be.
  explicit Store(std::string_view image) : database_(image) {}
  Store(const Store&) = delete;
  Store& operator=(const Store&) = delete;

  const fs::path& path() const { return database_.path(); }
  std::string image() const { return database_.image(); }
  std::optional<StoredManifest> manifest() const;
  std::vector<std::string> series_keys() const;
  std::optional<std::string> description(const std::string& series) const;
  // `series` must outlive the cursor.
  Cursor read(const std::string& series, TrialRange trials) const {
    return {*this, series, trials};
  }
  void mark_finished(const std::string& series, TrialRange trials, TrialSet& finished) const;

  // The functions below are called from within `body`. An older format is first migrated.
  template <class Body>
  void transaction(Body body) {
    database_.transaction([&] {
      bring_to_format();
      body();
    });
  }
  void set_manifest(const std::string& json);
  void declare(const std::string& series, const std::string& description);
  // Of declared series. A trial that is already there is kept.
  void add(std::span<const StoredTrial> trials);

 private:
  bool has_tables() const;
  std::int64_t version() const;
  void check_format() const;
  void bring_to_format();

  std::optional<StoreLock> lock_;
  Database database_;
};

}  // namespace srmab
