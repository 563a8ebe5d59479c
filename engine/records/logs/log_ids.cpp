#include "records/logs/log_ids.hpp"

#include <algorithm>
#include <unordered_set>

#include "support/messages.hpp"
#include "support/text.hpp"
#include "table/csv_writer.hpp"
#include "table/numbers.hpp"

namespace srmab {
namespace {

// A spreadsheet shows a long number as 2.547E+11, and keeps only 15 digits of any.
bool looks_rounded(const std::string& id) {
  if (id.size() > 15 && std::all_of(id.begin(), id.end(), is_digit))
    return id.find_first_not_of('0', 15) == std::string::npos;
  return lowercase(id).find("e+") != std::string::npos && parse_real(replaced(id, ",", "."));
}

}  // namespace

std::uint32_t LogIds::number_of(std::string_view id) {
  const auto [entry, is_new] = numbers_.try_emplace(std::string(id), ids_.size());
  if (is_new) ids_.emplace_back(id);
  return entry->second;
}

std::vector<std::uint32_t> LogIds::read(const CsvTable& table, std::size_t column) {
  const std::size_t known = ids_.size();
  in_several_files_.resize(known);
  std::vector<std::uint32_t> people(table.rows(), nobody);
  std::unordered_set<std::uint32_t> seen;
  bool each_id_once = true;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (table.cell(row, column).empty()) continue;
    people[row] = number_of(as_typed(table.cell(row, column)));
    each_id_once = each_id_once && seen.insert(people[row]).second;
    if (people[row] < known) in_several_files_[people[row]] = true;
  }
  if (!each_id_once) return people;

  // Merged cells are saved with the id on the first of their rows.
  std::uint64_t filled = 0;
  for (std::size_t row = 1; row < table.rows(); ++row) {
    if (people[row] != nobody || people[row - 1] == nobody) continue;
    people[row] = people[row - 1];
    ++filled;
  }
  if (filled > 0)
    warn(fmt::format("{}: gave {} with no id the id above, as in merged cells", table.name(),
                     counted(filled, "row")));
  return people;
}

void LogIds::report(const std::string& log_name) const {
  const auto warn_of = [&](auto test, const char* what) {
    const auto first = std::find_if(ids_.begin(), ids_.end(), test);
    if (first == ids_.end()) return;
    const auto count = static_cast<std::uint64_t>(std::count_if(first, ids_.end(), test));
    warn(fmt::format("{}: {} like {} may each stand for several people: {}", log_name,
                     counted(count, "id"), in_quotes(*first), what));
  };
  warn_of(looks_rounded, "a spreadsheet seems to have rounded them; export the column as text");
  warn_of([](const std::string& id) { return is_missing(id); }, "that is a mark of no value");
  if (const auto shared = std::count(in_several_files_.begin(), in_several_files_.end(), true);
      shared > 0)
    note(fmt::format("{}: took {} found in several files as one person each", log_name,
                     counted(static_cast<std::uint64_t>(shared), "id")));
}

}  // namespace srmab
