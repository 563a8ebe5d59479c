#pragma once

#include <optional>
#include <string>
#include <vector>

#include "records/call_lists/roster.hpp"

namespace srmab {

// The cells of a roster or of fit's output. A bad cell is an error only when it is asked for, and
// a column that is absent reads as empty.
class RosterFile {
 public:
  explicit RosterFile(const CsvTable& table);

  const CsvTable& table() const { return table_; }
  // Whether it has p01 and p11 alone, so that chances() assumes the effect of a call.
  bool assumes_effect() const { return chances_.size() == 2; }
  bool has_chances() const { return !chances_.empty(); }
  bool has_starts() const { return start_.index.has_value(); }

  std::string_view id(std::size_t row) const;
  std::optional<std::int32_t> start(std::size_t row) const { return day(start_, row); }
  std::optional<std::int32_t> end(std::size_t row) const { return day(end_, row); }
  // Nothing unless all are there.
  std::optional<std::array<double, 4>> chances(std::size_t row) const;
  // Adds the row's last contact and last state seen. Returns whether a state lacks its day.
  bool add_history(std::size_t row, std::int32_t today, std::vector<Observation>& history) const;

  BadInput error(std::size_t row, const char* column, const std::string& problem) const;

 private:
  struct Column {
    std::optional<std::size_t> index;
    std::vector<double> values;  // empty if some cell is bad; then each is read alone
  };

  Column column(const std::string& name, bool holds_days) const;
  std::optional<std::int32_t> day(const Column& column, std::size_t row) const;
  std::optional<double> number(const Column& column, std::size_t row) const;
  std::optional<bool> state(const Column& column, std::size_t row) const;

  const CsvTable& table_;
  std::size_t id_;
  Column start_, end_, contact_, contact_state_, seen_, seen_state_;
  std::vector<Column> chances_;
};

}  // namespace srmab
