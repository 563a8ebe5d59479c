#include "records/call_lists/fitted_people.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace srmab {
namespace {

std::string normalised_id(std::string_view id) {
  return lowercase(id.substr(std::min(id.find_first_not_of("0+"), id.size())));
}

}  // namespace

FittedPeople::FittedPeople(const CsvTable& table, const std::string& today) : file_(table) {
  if (!file_.has_chances()) table.column("p01_passive");  // throws, with a suggestion
  table.outside_day(today, "--today");
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::string_view id = file_.id(row);
    if (id.empty()) continue;
    if (const auto [first, is_new] = rows_.emplace(id, row); !is_new)
      throw file_.error(
          row, "id", fmt::format("is repeated; it is also on line {}", table.line(first->second)));
    normalised_ids_.insert(normalised_id(id));
  }
}

std::optional<std::size_t> FittedPeople::row_of(std::string_view id) const {
  const auto found = rows_.find(id);
  return found != rows_.end() ? std::optional(found->second) : std::nullopt;
}

bool FittedPeople::has_one_like(std::string_view id) const {
  return normalised_ids_.contains(normalised_id(id));
}

}  // namespace srmab
