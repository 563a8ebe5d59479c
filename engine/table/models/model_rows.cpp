#include "table/models/model_rows.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <tuple>

#include "support/limits.hpp"
#include "support/text.hpp"

namespace srmab {

ModelRows::ModelRows(const CsvTable& table, const std::vector<std::string>& keys,
                     const std::string& value, double min, double max)
    : table_(table), model_column_(table.find("model")), rows_(table.rows()) {
  if (rows_.empty()) throw BadInput("{}: there are no rows", file());
  read_names();
  for (const std::string& key : keys) read_key(key);
  const std::vector<double> values = numbers(value);
  for (Row& row : rows_) {
    row.value = values[row.number];
    if (row.value < min || row.value > max)
      throw error(
          row, fmt::format("the {} {} is not between {:g} and {:g}", value, row.value, min, max));
  }

  const auto key = [](const Row& row) {
    return std::tie(row.model, row.action, row.state, row.next);
  };
  const auto before = [&](const Row& a, const Row& b) { return key(a) < key(b); };
  if (!std::is_sorted(rows_.begin(), rows_.end(), before))
    std::stable_sort(rows_.begin(), rows_.end(), before);
  const auto twin = std::adjacent_find(rows_.begin(), rows_.end(), std::not_fn(before));
  if (twin != rows_.end())
    throw error(twin[1],
                fmt::format("line {} has the same {}; keep one of the two{}",
                            table.line(twin->number), joined(keys, ", "),
                            is_named() ? "" : ", or tell them apart in a column called model"));
}

void ModelRows::read_names() {
  for (std::size_t number = 0; number < rows_.size(); ++number) {
    const std::string name(model_column_ ? trimmed(table_.cell(number, *model_column_)) : "");
    if (model_column_ && name.empty())
      throw table_.error(number, *model_column_, "the name is missing");
    const auto [found, is_new] = model_named_.try_emplace(name, names_.size());
    if (is_new) names_.push_back(name);
    rows_[number] = {.model = found->second, .number = number};
    if (names_.size() > limits::models)
      throw error(rows_[number], fmt::format("the table is past the limit of {} models",
                                             with_commas(limits::models)));
  }
}

void ModelRows::read_key(const std::string& key) {
  const auto member = key == "action" ? &Row::action : key == "state" ? &Row::state : &Row::next;
  const std::uint32_t limit = key == "action" ? limits::actions : limits::states;
  const std::string_view noun = key == "action" ? "action" : "state";
  const std::vector<double> values = numbers(key);
  for (Row& row : rows_) {
    const double value = values[row.number];
    if (value < 0 || value != std::floor(value))
      throw error(row, fmt::format("{} is {}, but {}s are whole numbers from 0", key, value, noun));
    if (value >= limit)
      throw error(row, fmt::format("{} {} is past the limit of {}, which count from 0", key, value,
                                   counted(limit, noun)));
    row.*member = static_cast<std::uint32_t>(value);
  }
}

std::vector<double> ModelRows::numbers(const std::string& heading) const {
  std::vector<double> values = table_.numbers(table_.column(heading));
  for (const Row& row : rows_)
    if (std::isnan(values[row.number])) throw error(row, heading + ": the value is missing");
  return values;
}

std::span<const ModelRows::Row> ModelRows::of(const std::string& name) const {
  const auto found = model_named_.find(name);
  if (found == model_named_.end()) return {};
  const auto [first, last] =
      std::equal_range(rows_.begin(), rows_.end(), Row{.model = found->second},
                       [](const Row& a, const Row& b) { return a.model < b.model; });
  return {first, last};
}

std::string ModelRows::place(const Row& row) const {
  return fmt::format("{}:{}{}", file(), table_.line(row.number),
                     is_named() ? ": model " + in_quotes(names_[row.model]) : "");
}

BadInput ModelRows::error(const Row& row, std::string_view problem) const {
  return BadInput("{}: {}", place(row), problem);
}

}  // namespace srmab
