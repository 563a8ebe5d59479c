#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "table/csv_table.hpp"

namespace srmab {

// Numbers the people of a log's files, and watches for ids that may stand for several people.
class LogIds {
 public:
  static constexpr std::uint32_t nobody = UINT32_MAX;

  // The person of each row, or `nobody`.
  std::vector<std::uint32_t> read(const CsvTable& table, std::size_t column);
  std::uint32_t number_of(std::string_view id);
  const std::vector<std::string>& ids() const { return ids_; }
  void report(const std::string& log_name) const;

 private:
  std::unordered_map<std::string, std::uint32_t> numbers_;
  std::vector<std::string> ids_;
  std::vector<bool> in_several_files_;
};

}  // namespace srmab
