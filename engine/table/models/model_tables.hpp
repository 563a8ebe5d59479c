#pragma once

#include <optional>
#include <vector>

#include "table/csv_table.hpp"
#include "table/models/model_checks.hpp"
#include "table/models/owned_model.hpp"

// Tabular models from long tables, in the order of the transitions. Errors are BadInput.
namespace srmab {

struct ModelFiles {
  fs::path transitions, rewards;
  std::optional<fs::path> costs;  // without it, every action but 0 costs 1
};

// If no table has a model column, the one model is named 0.
std::vector<OwnedModel> read_model_tables(const ModelFiles& files, const ReadOptions& options);

struct ModelTables {
  CsvTable transitions, rewards;
  std::optional<CsvTable> costs;

  static ModelTables read(const ModelFiles& files, const ReadOptions& options);
  // If no table has a model column, the one model's name is empty.
  std::vector<OwnedModel> models(ModelChecks& checks) const;
};

}  // namespace srmab
