// The input is a table of transitions, one of rewards and perhaps one of costs, with @ between
// them.
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>

#include "scenario/model_tables.hpp"
#include "support/text.hpp"

namespace {

bool is_sound(const srmab::OwnedModel& model) {
  const std::size_t rows = std::size_t{model.states} * model.actions;
  if (model.actions < 2 || model.chance.size() != rows * model.states ||
      model.reward.size() != rows || model.cost.size() != model.actions || model.cost[0] != 0)
    return false;
  for (auto row = model.chance.begin(); row != model.chance.end(); row += model.states)
    if (!(std::abs(std::accumulate(row, row + model.states, -1.0)) < 1e-12)) return false;
  const auto is_amount = [](double x) { return x >= 0 && std::isfinite(x); };
  return std::all_of(model.chance.begin(), model.chance.end(), is_amount) &&
         std::all_of(model.cost.begin(), model.cost.end(), is_amount) &&
         std::all_of(model.reward.begin(), model.reward.end(),
                     [](double x) { return std::isfinite(x); });
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  const auto texts = srmab::split({reinterpret_cast<const char*>(data), size}, '@');
  if (texts.size() < 2) return 0;
  srmab::ModelTables tables{
      {texts[0], "t.csv", {"probability"}, {}}, {texts[1], "r.csv", {"reward"}, {}}, {}};
  if (texts.size() > 2) tables.costs = srmab::CsvTable(texts[2], "c.csv", {"cost"}, {});
  srmab::ModelChecks checks;
  for (const srmab::OwnedModel& model : tables.models(checks))
    if (!is_sound(model)) std::abort();
  return 0;
} catch (const srmab::BadInput&) {
  return 0;
}
