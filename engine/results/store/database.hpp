#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "support/errors.hpp"
#include "support/files.hpp"

struct sqlite3;
struct sqlite3_stmt;

// RAII wrappers for SQLite, whose errors are worded for the user.
namespace srmab {

// Another program holds the file for longer than we were willing to wait.
class Busy : public Failure {
 public:
  using Failure::Failure;
};

class Database {
 public:
  enum class Mode { read, write, create };

  // `busy_timeout` is how long to wait for another program's writing to end.
  Database(fs::path path, Mode mode, std::chrono::milliseconds busy_timeout);

  // In memory, with no path. It starts as an image of another, or empty.
  explicit Database(std::string_view image = {});

  std::string image() const;
  const fs::path& path() const { return path_; }
  void execute(const std::string& sql) const;
  [[noreturn]] void damaged(std::string_view how) const;

  // All of `body` is stored, or none of it. If the file is being read, throws Busy before `body`.
  template <class Body>
  void transaction(Body body) const {
    begin();
    try {
      body();
      execute("COMMIT");
    } catch (...) {
      roll_back();
      throw;
    }
  }

 private:
  friend class Statement;
  void check(int code) const;
  void begin() const;
  void roll_back() const;

  fs::path path_;
  int busy_timeout_ms_ = 0;
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_;
};

class Statement {
 public:
  Statement(const Database& database, const char* sql);

  // Binds the parameters in order. Texts must outlive the statement's use of them.
  template <class... Values>
  Statement& with(const Values&... values) {
    reset();
    int position = 0;
    (bind(++position, values), ...);
    return *this;
  }
  // Whether there is another row.
  bool step();

  std::int64_t integer(int column) const;
  // NaN for NULL, as which a NaN is stored.
  double real(int column) const;
  std::string_view bytes(int column) const;

  struct Blob {
    std::string_view bytes;  // empty is stored as NULL
  };

 private:
  void reset();
  void bind(int position, std::int64_t value);
  void bind(int position, std::uint64_t value) { bind(position, static_cast<std::int64_t>(value)); }
  void bind(int position, double value);
  void bind(int position, std::string_view text);
  void bind(int position, Blob blob);

  const Database* database_;
  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> handle_;
};

}  // namespace srmab
