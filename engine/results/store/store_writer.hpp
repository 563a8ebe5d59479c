#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "results/store/store.hpp"

namespace srmab {

// Writes a store without waiting for those who read it. One open reader blocks every commit, and
// SQLite's write-ahead log, which would not, fails on network file systems. So while the store is
// being read, its writes go to a spare store beside it.
class StoreWriter {
 public:
  using Body = std::function<void(Store&)>;

  // Writes nothing yet. `introduce` gives a store the manifest and series that later writes need.
  // With an empty path the store is in memory.
  StoreWriter(const fs::path& home, Body introduce);

  const Store& home() const { return home_; }
  // With the next write, since what it gives has changed.
  void introduce_again() { is_introduced_ = false; }
  // In one transaction.
  void write(const Body& body);
  // Moves all that the spares hold into the home store, unless that is still being read.
  bool try_return_home();
  // A store with all that the home and its spares hold: the home, if possible.
  const Store& gathered();

 private:
  std::vector<fs::path> spares() const;

  Store home_;
  Body introduce_;
  std::unique_ptr<Store> spare_;  // in use, if there is one
  int spares_tried_ = 0;
  bool is_introduced_ = false;
};

// Copies some of a series' trials. Call it within a transaction of `to`.
void copy_trials(const Store& from, Store& to, const std::string& series, TrialRange trials);

}  // namespace srmab
