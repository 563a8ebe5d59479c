#include "results/store/store.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <chrono>
#include <cmath>

#include "results/manifest.hpp"
#include "results/store/packing.hpp"
#include "support/errors.hpp"
#include "support/hash.hpp"

namespace srmab {
namespace {

static_assert(std::endian::native == std::endian::little, "checksums and blobs are little-endian");

constexpr std::int64_t application_id = 0x53524D42;  // "SRMB"

// Each takes a store from one format to the next, starting from an empty file.
constexpr std::array<const char*, format_version> migrations{R"(
CREATE TABLE manifest (json TEXT NOT NULL, written_ns INTEGER NOT NULL, checksum INTEGER NOT NULL);
CREATE TABLE series (id INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE, description TEXT NOT NULL);
CREATE TABLE trials (
  series INTEGER NOT NULL REFERENCES series, trial INTEGER NOT NULL,
  arms INTEGER NOT NULL, unnatural_arms INTEGER NOT NULL, arm_days INTEGER NOT NULL,
  pulls INTEGER NOT NULL, reward INTEGER NOT NULL, benefit REAL NOT NULL,
  seconds REAL NOT NULL, policy_seconds REAL NOT NULL, detail BLOB, checksum INTEGER NOT NULL,
  PRIMARY KEY (series, trial)) WITHOUT ROWID;
)",
                                                             R"(
ALTER TABLE trials ADD COLUMN cpu_seconds REAL;
ALTER TABLE trials ADD COLUMN benefit_course BLOB;
ALTER TABLE trials ADD COLUMN numbers BLOB;
ALTER TABLE trials ADD COLUMN warnings BLOB;
)"};

// Together these start with the columns of totals_of().
constexpr const char* totals_of_format_1 =
    "arms, unnatural_arms, arm_days, pulls, reward, benefit, seconds, policy_seconds";
constexpr const char* added_in_format_2 = "cpu_seconds, benefit_course, numbers, warnings";

struct Blobs {
  std::string_view detail, benefit_course, numbers, warnings;
};

// SQLite checks its own structure, but would not notice a changed number. A row that format 1
// could hold has format 1's checksum, in whichever store it is.
std::uint64_t checksum(const StoredTrial& row, const Blobs& blobs) {
  const Outcome& o = row.outcome;
  const auto bits = [](double x) { return std::bit_cast<std::uint64_t>(x + 0.0); };
  const bool is_count = o.reward >= 0 && o.reward < 0x1p63 && o.reward == std::floor(o.reward);
  const std::array fields{
      row.trial,       o.arms,          o.unnatural_arms,
      o.arm_days,      o.pulls,         is_count ? static_cast<std::uint64_t>(o.reward) : 0,
      bits(o.benefit), bits(o.seconds), bits(o.policy_seconds)};
  std::uint64_t sum =
      checksum_of(blobs.detail, checksum_of(bytes_of(fields), checksum_of(*row.series, 0)));

  const std::array lists{blobs.benefit_course, blobs.numbers, blobs.warnings};
  const bool has_cpu_time = !std::isnan(o.cpu_seconds);
  if (is_count && !has_cpu_time &&
      std::all_of(lists.begin(), lists.end(), [](auto list) { return list.empty(); }))
    return sum;
  sum = checksum_of(bytes_of(std::array{bits(o.reward), bits(has_cpu_time ? o.cpu_seconds : -1)}),
                    sum);
  for (const std::string_view list : lists) sum = checksum_of(list, sum);
  return sum;
}

std::int64_t single_integer(const Database& database, const char* sql) {
  Statement query(database, sql);
  return query.step() ? query.integer(0) : 0;
}

Database open(const fs::path& path, Store::Access access) {
  const std::chrono::seconds patience(access == Store::Access::snapshot ? 0 : 120);
  if (access == Store::Access::write) return {path, Database::Mode::create, patience};
  // A writer that was killed leaves a journal, which only another writer can roll back.
  if (fs::exists(path.string() + "-journal"))
    if (const auto lock = StoreLock::try_take(path))
      single_integer(Database(path, Database::Mode::write, patience), "PRAGMA user_version");
  return {path, Database::Mode::read, patience};
}

}  // namespace

Store::Store(const fs::path& path, Access access)
    : lock_(access == Access::write ? std::optional(StoreLock::take(path)) : std::nullopt),
      database_(open(path, access)) {
  if (access == Access::snapshot) database_.execute("BEGIN");
  check_format();
  if (access == Access::snapshot || !has_tables()) return;
  Statement check(database_, "PRAGMA quick_check(1)");
  if (!check.step() || check.bytes(0) != "ok") database_.damaged("it fails SQLite's check");
}

// The tables are made with the first rows, so a file without them is a store that holds nothing.
bool Store::has_tables() const { return single_integer(database_, "PRAGMA schema_version") != 0; }

std::int64_t Store::version() const { return single_integer(database_, "PRAGMA user_version"); }

void Store::check_format() const {
  if (!has_tables()) return;
  if (single_integer(database_, "PRAGMA application_id") != application_id)
    throw Failure("{}: this is not a store of srmab's; move it out of the folder", path().string());
  if (version() > format_version)
    throw Failure(
        "{}: the store has format version {}, from a newer srmab, and this one knows up to {}. It "
        "has been left as it is; upgrade srmab to use it.",
        path().string(), version(), format_version);
  if (version() < 1) database_.damaged("it has no format version");
}

void Store::bring_to_format() {
  for (std::int64_t from = version(); from < format_version; ++from)
    database_.execute(fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}; {}",
                                  application_id, from + 1,
                                  migrations.at(static_cast<std::size_t>(from))));
}

std::optional<StoredManifest> Store::manifest() const {
  if (!has_tables()) return std::nullopt;
  Statement query(database_, "SELECT json, written_ns, checksum FROM manifest");
  if (!query.step()) return std::nullopt;
  if (checksum_of(query.bytes(0), 0) != static_cast<std::uint64_t>(query.integer(2)))
    database_.damaged("its manifest does not match its checksum");
  return StoredManifest{std::string(query.bytes(0)), query.integer(1)};
}

void Store::set_manifest(const std::string& json) {
  const std::chrono::nanoseconds now = std::chrono::system_clock::now().time_since_epoch();
  database_.execute("DELETE FROM manifest");
  Statement(database_, "INSERT INTO manifest VALUES (?, ?, ?)")
      .with(json, std::int64_t{now.count()}, checksum_of(json, 0))
      .step();
}

std::vector<std::string> Store::series_keys() const {
  std::vector<std::string> keys;
  if (!has_tables()) return keys;
  for (Statement query(database_, "SELECT key FROM series"); query.step();)
    keys.emplace_back(query.bytes(0));
  return keys;
}

std::optional<std::string> Store::description(const std::string& series) const {
  if (!has_tables()) return std::nullopt;
  Statement query(database_, "SELECT description FROM series WHERE key = ?");
  if (!query.with(series).step()) return std::nullopt;
  return std::string(query.bytes(0));
}

void Store::declare(const std::string& series, const std::string& description) {
  Statement(database_, "INSERT OR IGNORE INTO series (key, description) VALUES (?, ?)")
      .with(series, description)
      .step();
}

void Store::add(std::span<const StoredTrial> trials) {
  Statement find(database_, "SELECT id FROM series WHERE key = ?");
  const std::string sql = fmt::format(
      "INSERT INTO trials (series, trial, {}, {}, detail, checksum) VALUES (?, ?, ?, ?, ?, ?, ?, "
      "?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
      totals_of_format_1, added_in_format_2);
  Statement insert(database_, sql.c_str());
  std::string_view series;
  for (const StoredTrial& row : trials) {
    if (*row.series != series && !find.with(*row.series).step())
      database_.damaged("a series is missing");
    series = *row.series;
    const Outcome& o = row.outcome;
    const std::string numbers = packed(o.numbers), warnings = packed(o.warnings);
    const Blobs blobs{bytes_of(o.detail), bytes_of(o.benefit_course), numbers, warnings};
    using Blob = Statement::Blob;
    const auto bind = [&](auto... totals) {
      insert.with(find.integer(0), row.trial, totals..., Blob{blobs.benefit_course}, Blob{numbers},
                  Blob{warnings}, Blob{blobs.detail}, checksum(row, blobs));
    };
    std::apply(bind, totals_of(o));
    insert.step();
  }
}

void Store::mark_finished(const std::string& series, TrialRange trials, TrialSet& finished) const {
  for (Cursor cursor = read(series, trials); cursor.next();) finished.add(cursor.row().trial);
}

Store::Cursor::Cursor(const Store& store, const std::string& series, TrialRange trials)
    : database_(&store.database_), trials_(trials), row_{&series, 0, {}} {
  const std::int64_t version = trials.first < trials.end ? store.version() : 0;
  if (version == 0) return;
  const std::string sql = fmt::format(
      "SELECT trial, {}, {}, detail, checksum FROM trials WHERE series = (SELECT id FROM series "
      "WHERE key = ?) AND trial >= ? AND trial < ? ORDER BY trial",
      totals_of_format_1, version > 1 ? added_in_format_2 : "NULL, NULL, NULL, NULL");
  query_.emplace(*database_, sql.c_str()).with(series, trials.first, trials.end);
}

// Seeks past other trials, so that a shard's share of a large store costs only that share.
bool Store::Cursor::step_into_range() {
  while (query_->step()) {
    const auto trial = static_cast<std::uint64_t>(query_->integer(0));
    if (trials_.from(trial) == trial) return true;
    query_->with(*row_.series, trials_.from(trial), trials_.end);
  }
  return false;
}

bool Store::Cursor::next() {
  if (!query_ || !step_into_range()) {
    query_.reset();
    return false;
  }
  Outcome& o = row_.outcome;
  int column = 0;
  const auto read = [&]<class Total>(Total& total) {
    if constexpr (std::is_integral_v<Total>)
      total = static_cast<Total>(query_->integer(column++));
    else
      total = query_->real(column++);
  };
  read(row_.trial);
  std::apply([&](auto&... totals) { (read(totals), ...); }, totals_of(o));
  Blobs blobs;
  for (std::string_view* blob :
       {&blobs.benefit_course, &blobs.numbers, &blobs.warnings, &blobs.detail})
    *blob = query_->bytes(column++);
  if (checksum(row_, blobs) != static_cast<std::uint64_t>(query_->integer(column)))
    database_->damaged("a trial does not match its checksum");
  unpack_reals(blobs.detail, o.detail);
  unpack_reals(blobs.benefit_course, o.benefit_course);
  unpack(blobs.numbers, o.numbers);
  unpack(blobs.warnings, o.warnings);
  return true;
}

}  // namespace srmab
