#include "results/store/store_writer.hpp"

#include <utility>

#include "results/store/folder.hpp"
#include "support/limits.hpp"
#include "support/messages.hpp"

namespace srmab {
namespace {

void copy_all(const Store& from, Store& to) {
  for (const std::string& series : from.series_keys())
    copy_trials(from, to, series, {limits::trials});
}

}  // namespace

void copy_trials(const Store& from, Store& to, const std::string& series, TrialRange trials) {
  to.declare(series, from.description(series).value_or(""));
  std::vector<StoredTrial> batch;
  for (Store::Cursor cursor = from.read(series, trials); cursor.next();) {
    batch.push_back(cursor.row());
    if (batch.size() == 4096) to.add(std::exchange(batch, {}));
  }
  to.add(batch);
}

StoreWriter::StoreWriter(const fs::path& home, Body initialise)
    : home_(home.empty() ? Store(std::string_view()) : Store(home, Store::Access::write)),
      initialise_(std::move(initialise)) {}

void StoreWriter::write(const Body& body) {
  for (;;) {
    Store& store = overflow_ ? *overflow_ : home_;
    bool has_begun = false;
    try {
      store.transaction([&] {
        has_begun = true;
        if (!is_initialised_) initialise_(store);
        body(store);
      });
      is_initialised_ = true;
      return;
    } catch (const Busy&) {
      if (has_begun) throw;  // the locked store is one that `body` reads
    }
    overflow_ = std::make_unique<Store>(overflow_of(home_.path(), ++overflows_tried_),
                                        Store::Access::write);
    is_initialised_ = false;
  }
}

// Includes those left by earlier runs.
std::vector<fs::path> StoreWriter::overflow_files() const {
  std::vector<fs::path> files = stores_in(home_.path().parent_path());
  std::erase_if(files, [&](const fs::path& file) {
    return file == home_.path() || home_of(file) != home_.path();
  });
  return files;
}

bool StoreWriter::try_merge_overflows() {
  const std::vector<fs::path> files = overflow_files();
  if (files.empty()) return true;
  try {
    home_.transaction([&] {
      initialise_(home_);
      for (const fs::path& file : files) copy_all(Store(file, Store::Access::read), home_);
    });
  } catch (const Busy&) {
    return false;
  }
  overflow_.reset();
  for (const fs::path& file : files) fs::remove(file);
  return true;
}

const Store& StoreWriter::merged() {
  if (try_merge_overflows()) return home_;
  write([&](Store& store) {
    if (&store != &home_) copy_all(home_, store);
    for (const fs::path& file : overflow_files())
      if (file != store.path()) copy_all(Store(file, Store::Access::read), store);
  });
  if (!overflow_) return home_;
  warn(fmt::format(
      "another program is reading {}, so the latest results are in {} until the next run or merge",
      home_.path().string(), overflow_->path().filename().string()));
  return *overflow_;
}

}  // namespace srmab
