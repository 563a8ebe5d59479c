#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>

#include "records/call_lists/roster.hpp"
#include "support/text.hpp"
#include "table/models/model_tables.hpp"

namespace {

// A refusal is the right answer to most inputs. Any other exception is a finding.
template <class Body>
void attempt(Body body) try {
  body();
} catch (const srmab::BadInput&) {
}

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

// The input is tables of transitions, rewards and perhaps costs, with @ between them.
void read_models(std::string_view input) {
  const auto texts = srmab::split(input, '@');
  if (texts.size() < 2) return;
  srmab::ModelTables tables{
      {texts[0], "t.csv", {"probability"}, {}}, {texts[1], "r.csv", {"reward"}, {}}, {}};
  if (texts.size() > 2) tables.costs = srmab::CsvTable(texts[2], "c.csv", {"cost"}, {});
  srmab::ModelChecks checks;
  for (const srmab::OwnedModel& model : tables.models(checks))
    if (!is_sound(model)) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  attempt([&] {
    const srmab::CsvTable table({reinterpret_cast<const char*>(data), size}, "t.csv",
                                {"id", "start"}, {});
    for (std::size_t column = 0; column < std::min<std::size_t>(table.columns(), 10); ++column) {
      attempt([&] {
        for (const double number : table.numbers(column))
          if (std::isinf(number)) std::abort();
      });
      attempt([&] { table.days(column); });
    }
    attempt([&] { srmab::Roster::read(table, nullptr, "2024-03-20", std::nullopt); });
    attempt([&] { srmab::Roster::read(table, &table, "2024-03-20", 30); });
  });
  attempt([&] { read_models({reinterpret_cast<const char*>(data), size}); });
  return 0;
}
