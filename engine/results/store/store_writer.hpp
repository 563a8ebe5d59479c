#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "results/store/store.hpp"

namespace srmab {

// Writes a store without waiting for those who read it. One open reader blocks every commit, and
// SQLite's write-ahead log, which would not, fails on network file systems. So while the store is
// being read, its writes go to an overflow store beside it.
class StoreWriter {
 public:
  using Body = std::function<void(Store&)>;

  // Writes nothing yet. `initialise` gives a store the manifest and series that later writes need.
  // With an empty path the store is in memory.
  StoreWriter(const fs::path& home, Body initialise);

  const Store& home() const { return home_; }
  // Makes the next write call `initialise` again, after the manifest has changed.
  void initialise_again() { is_initialised_ = false; }
  // In one transaction.
  void write(const Body& body);
  // Merges the overflow stores into the home store and deletes them, unless it is still being read.
  bool try_merge_overflows();
  // Merges the home and overflow stores into one, which is the home store if it can be written.
  const Store& merged();

 private:
  std::vector<fs::path> overflow_files() const;

  Store home_;
  Body initialise_;
  std::unique_ptr<Store> overflow_;  // in use, if there is one
  int overflows_tried_ = 0;
  bool is_initialised_ = false;
};

// Copies some of a series' trials. Call it within a transaction of `to`.
void copy_trials(const Store& from, Store& to, const std::string& series, TrialRange trials);

}  // namespace srmab
