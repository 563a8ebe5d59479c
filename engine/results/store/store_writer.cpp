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

StoreWriter::StoreWriter(const fs::path& home, Body introduce)
    : home_(home.empty() ? Store(std::string_view()) : Store(home, Store::Access::write)),
      introduce_(std::move(introduce)) {}

void StoreWriter::write(const Body& body) {
  for (;;) {
    Store& store = spare_ ? *spare_ : home_;
    bool has_begun = false;
    try {
      store.transaction([&] {
        has_begun = true;
        if (!is_introduced_) introduce_(store);
        body(store);
      });
      is_introduced_ = true;
      return;
    } catch (const Busy&) {
      if (has_begun) throw;  // it is another store that is held
    }
    spare_ = std::make_unique<Store>(spare_of(home_.path(), ++spares_tried_), Store::Access::write);
    is_introduced_ = false;
  }
}

// Those of earlier runs too.
std::vector<fs::path> StoreWriter::spares() const {
  std::vector<fs::path> files = stores_in(home_.path().parent_path());
  std::erase_if(files, [&](const fs::path& file) {
    return file == home_.path() || home_of(file) != home_.path();
  });
  return files;
}

bool StoreWriter::try_return_home() {
  const std::vector<fs::path> files = spares();
  if (files.empty()) return true;
  try {
    home_.transaction([&] {
      introduce_(home_);
      for (const fs::path& file : files) copy_all(Store(file, Store::Access::read), home_);
    });
  } catch (const Busy&) {
    return false;
  }
  spare_.reset();
  for (const fs::path& file : files) fs::remove(file);
  return true;
}

const Store& StoreWriter::gathered() {
  if (try_return_home()) return home_;
  write([&](Store& store) {
    if (&store != &home_) copy_all(home_, store);
    for (const fs::path& file : spares())
      if (file != store.path()) copy_all(Store(file, Store::Access::read), store);
  });
  if (!spare_) return home_;
  warn(fmt::format(
      "another program is reading {}, so the latest results are in {} until the next run or merge",
      home_.path().string(), spare_->path().filename().string()));
  return *spare_;
}

}  // namespace srmab
