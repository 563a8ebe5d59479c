#pragma once

#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "table/csv_table.hpp"

namespace srmab {

// The rows of a long table, by model. No two have the same model, action, state and next state.
class ModelRows {
 public:
  struct Row {
    std::uint32_t model = 0, action = 0, state = 0, next = 0;  // 0 where there is no such column
    std::size_t number = 0;                                    // in the table
    double value = 0;
  };

  // `keys` are among action, state and next. Without a model column all rows are of one model,
  // whose name is empty.
  ModelRows(const CsvTable& table, const std::vector<std::string>& keys, const std::string& value,
            double min, double max);

  const std::string& file() const { return table_.name(); }
  bool is_named() const { return model_column_.has_value(); }
  const std::vector<std::string>& names() const { return names_; }  // as they first appear
  // Ascending by action, state and next state; none for an unknown name.
  std::span<const Row> of(const std::string& name) const;

  // As in "t.csv:7: model 'a'".
  std::string place(const Row& row) const;
  BadInput error(const Row& row, std::string_view problem) const;

 private:
  void read_names();
  void read_key(const std::string& key);
  std::vector<double> numbers(const std::string& heading) const;

  const CsvTable& table_;
  std::optional<std::size_t> model_column_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::uint32_t> model_named_;
  std::vector<Row> rows_;
};

}  // namespace srmab
