#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>

#include "records/call_lists/roster_file.hpp"

namespace srmab {

// The output of fit, by id.
class FittedPeople {
 public:
  // Its days must be of the kind that `today` is.
  FittedPeople(const CsvTable& table, const std::string& today);

  const RosterFile& file() const { return file_; }
  std::optional<std::size_t> row_of(std::string_view id) const;
  // Whether it has the id but for case and leading zeros, which spreadsheets drop.
  bool has_one_like(std::string_view id) const;

 private:
  RosterFile file_;
  std::unordered_map<std::string_view, std::size_t> rows_;
  std::unordered_set<std::string> normalised_ids_;
};

}  // namespace srmab
