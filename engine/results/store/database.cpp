#include "results/store/database.hpp"

#include <sqlite3.h>

#include <cstring>
#include <limits>

#include "support/errors.hpp"

namespace srmab {

Database::Database(fs::path path, Mode mode, std::chrono::milliseconds busy_timeout)
    : path_(std::move(path)),
      busy_timeout_ms_(static_cast<int>(busy_timeout.count())),
      handle_(nullptr, sqlite3_close_v2) {
  const int flags = mode == Mode::read
                        ? SQLITE_OPEN_READONLY
                        : SQLITE_OPEN_READWRITE | (mode == Mode::create ? SQLITE_OPEN_CREATE : 0);
  sqlite3* opened = nullptr;
  // An absolute path is never taken for a URI.
  const int code =
      sqlite3_open_v2(fs::absolute(path_).c_str(), &opened, flags | SQLITE_OPEN_NOMUTEX, nullptr);
  handle_.reset(opened);
  check(code);
  sqlite3_busy_timeout(opened, busy_timeout_ms_);
}

Database::Database(std::string_view image) : handle_(nullptr, sqlite3_close_v2) {
  sqlite3* opened = nullptr;
  const int code =
      sqlite3_open_v2(":memory:", &opened, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, nullptr);
  handle_.reset(opened);
  check(code);
  if (image.empty()) return;
  auto* bytes = static_cast<unsigned char*>(sqlite3_malloc64(image.size()));
  if (bytes == nullptr) throw std::bad_alloc();
  std::memcpy(bytes, image.data(), image.size());
  const auto size = static_cast<sqlite3_int64>(image.size());
  check(sqlite3_deserialize(opened, "main", bytes, size, size, SQLITE_DESERIALIZE_FREEONCLOSE));
}

std::string Database::image() const {
  sqlite3_int64 size = 0;
  const std::unique_ptr<unsigned char, void (*)(void*)> bytes(
      sqlite3_serialize(handle_.get(), "main", &size, 0), sqlite3_free);
  if (!bytes) throw std::bad_alloc();
  return {reinterpret_cast<const char*>(bytes.get()), static_cast<std::size_t>(size)};
}

void Database::execute(const std::string& sql) const {
  check(sqlite3_exec(handle_.get(), sql.c_str(), nullptr, nullptr, nullptr));
}

// Exclusive, so that a reader makes it fail now, and not at the commit or when the cache spills.
void Database::begin() const {
  constexpr int time_for_a_brief_read_ms = 200;
  sqlite3_busy_timeout(handle_.get(), time_for_a_brief_read_ms);
  const int code = sqlite3_exec(handle_.get(), "BEGIN EXCLUSIVE", nullptr, nullptr, nullptr);
  sqlite3_busy_timeout(handle_.get(), busy_timeout_ms_);
  check(code);
}

void Database::roll_back() const {
  sqlite3_exec(handle_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
}

void Database::damaged(std::string_view how) const {
  throw Failure(
      "{}: the store is damaged ({}). It has been left as it is. Restore it from a copy, or move "
      "it out of the folder to compute its trials again.",
      path_.string(), how);
}

void Database::check(int code) const {
  if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE) return;
  const std::string reason = sqlite3_errmsg(handle_.get());
  // Our SQL is fixed, so SQLITE_ERROR means that the tables are not as they were made.
  if (code == SQLITE_CORRUPT || code == SQLITE_NOTADB || code == SQLITE_ERROR) damaged(reason);
  if (code == SQLITE_BUSY) throw Busy("{}: another program keeps the store locked", path_.string());
  const int system_error = sqlite3_system_errno(handle_.get());
  throw Failure(
      "{}: cannot use the store: {}{}. The trials saved so far are safe, and the next run goes on "
      "from them.",
      path_.string(), reason,
      system_error != 0      ? fmt::format(" ({})", std::strerror(system_error))
      : code == SQLITE_IOERR ? " (is the disk or a quota full?)"
                             : "");
}

Statement::Statement(const Database& database, const char* sql)
    : database_(&database), handle_(nullptr, sqlite3_finalize) {
  sqlite3_stmt* prepared = nullptr;
  database.check(sqlite3_prepare_v2(database.handle_.get(), sql, -1, &prepared, nullptr));
  handle_.reset(prepared);
}

bool Statement::step() {
  const int code = sqlite3_step(handle_.get());
  database_->check(code);
  return code == SQLITE_ROW;
}

std::int64_t Statement::integer(int column) const {
  return sqlite3_column_int64(handle_.get(), column);
}

double Statement::real(int column) const {
  if (sqlite3_column_type(handle_.get(), column) == SQLITE_NULL)
    return std::numeric_limits<double>::quiet_NaN();
  return sqlite3_column_double(handle_.get(), column);
}

std::string_view Statement::bytes(int column) const {
  const void* data = sqlite3_column_blob(handle_.get(), column);
  if (data == nullptr) return {};
  return {static_cast<const char*>(data),
          static_cast<std::size_t>(sqlite3_column_bytes(handle_.get(), column))};
}

void Statement::reset() { sqlite3_reset(handle_.get()); }

void Statement::bind(int position, std::int64_t value) {
  database_->check(sqlite3_bind_int64(handle_.get(), position, value));
}

void Statement::bind(int position, double value) {
  database_->check(sqlite3_bind_double(handle_.get(), position, value));
}

void Statement::bind(int position, std::string_view text) {
  database_->check(
      sqlite3_bind_text64(handle_.get(), position, text.data(), text.size(), nullptr, SQLITE_UTF8));
}

void Statement::bind(int position, Blob blob) {
  const char* data = blob.bytes.empty() ? nullptr : blob.bytes.data();
  database_->check(sqlite3_bind_blob64(handle_.get(), position, data, blob.bytes.size(), nullptr));
}

}  // namespace srmab
