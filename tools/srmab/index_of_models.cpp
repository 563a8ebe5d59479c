#include "tools/srmab/index_of_models.hpp"

#include <srmab/tabular.h>

#include <charconv>
#include <memory>

#include "support/limits.hpp"
#include "table/csv_writer.hpp"
#include "table/models/model_tables.hpp"
#include "tools/srmab/shared_options.hpp"

namespace srmab {
namespace {

using IndexedModels = std::unique_ptr<srmab_models, decltype(&srmab_models_free)>;

// All that the library refuses comes from the files or the flags.
void blame_input(const char* error) {
  if (error != nullptr) throw BadInput("{}", error);
}

IndexedModels set_of(const std::vector<OwnedModel>& models) {
  std::vector<srmab_tabular_model> views;
  views.reserve(models.size());
  for (const OwnedModel& model : models) views.push_back(model.abi());
  srmab_models* set = nullptr;
  blame_input(srmab_models_new(views.data(), views.size(), &set));
  return {set, srmab_models_free};
}

// Rewards may be of any size, so it is digits that count, not decimals.
double to_twelve_digits(double value) {
  const std::string text = fmt::format("{:.12g}", value);
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

}  // namespace

void print_indices_of_models(const Arguments& arguments) {
  const double discount = arguments.real("discount", 0, 1, 1);
  const auto horizon =
      static_cast<std::int32_t>(arguments.integer("horizon", 0, limits::lifetime, 0));
  const std::vector<OwnedModel> models =
      read_model_tables({arguments.text("transitions"), arguments.text("rewards"), {}},
                        read_table_options(arguments));
  const IndexedModels set = set_of(models);

  std::vector<std::uint32_t> model, state;
  for (std::uint32_t m = 0; m < models.size(); ++m)
    for (std::uint32_t s = 0; s < models[m].states; ++s) {
      model.push_back(m);
      state.push_back(s);
    }
  const std::vector horizons(model.size(), horizon);
  const srmab_tabular_arms arms{model.size(), model.data(), state.data(), horizons.data()};
  const auto column_of = [&](srmab_index_kind kind) {
    std::vector<double> index(arms.count);
    blame_input(srmab_tabular_index(kind, set.get(), discount, &arms, index.data()));
    return index;
  };

  std::vector<std::string> header{"model", "state", "infinite", "indexable"};
  const std::vector<double> infinite = column_of(SRMAB_INFINITE);
  std::vector<std::int32_t> indexable(models.size());
  blame_input(srmab_indexable(set.get(), discount, indexable.data()));
  std::vector<std::vector<double>> finite;
  if (arguments.has("horizon")) {
    header.insert(header.end(), {"myopic", "linear", "logistic", "exact"});
    finite = {column_of(SRMAB_MYOPIC), column_of(SRMAB_LINEAR), column_of(SRMAB_LOGISTIC),
              column_of(SRMAB_EXACT)};
  }

  CsvWriter csv(write_output);
  csv.texts(header).end_row();
  for (std::size_t row = 0; row < arms.count; ++row) {
    csv.text(models[model[row]].name).whole(state[row]).real(to_twelve_digits(infinite[row]));
    csv.whole(static_cast<std::uint64_t>(indexable[model[row]]));
    for (const auto& column : finite) csv.real(to_twelve_digits(column[row]));
    csv.end_row();
  }
  csv.flush();
}

}  // namespace srmab
