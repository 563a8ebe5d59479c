#include "arms/tabular/credits.hpp"

#include <cmath>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

constexpr std::size_t most_credits = 250'000'000;

// A model's non-zero chances, a row for each state and action.
class SparseChances {
 public:
  explicit SparseChances(const srmab_tabular_model& model) {
    for (std::size_t row = 0; row < std::size_t{model.states} * model.actions; ++row) {
      for (std::uint32_t next = 0; next < model.states; ++next)
        if (const double chance = model.chance[row * model.states + next]; chance != 0)
          entries_.push_back({chance, next});
      ends_.push_back(entries_.size());
    }
  }

  double mean(std::size_t row, const std::vector<double>& values) const {
    double sum = 0;
    for (std::size_t i = ends_[row]; i < ends_[row + 1]; ++i)
      sum += entries_[i].chance * values[entries_[i].next];
    return sum;
  }

 private:
  struct Entry {
    double chance;
    std::uint32_t next;
  };
  std::vector<Entry> entries_;
  std::vector<std::size_t> ends_{0};
};

}  // namespace

Credits::Credits(std::span<const srmab_tabular_model> models, std::int32_t longest)
    : longest_(longest) {
  for (const srmab_tabular_model& model : models) add(model);
}

// Only differences of values matter, so they are kept relative to state 0's, which lets them
// settle.
void Credits::add(const srmab_tabular_model& model) {
  Table table{values_.size(), model.states, model.actions, 0};
  const SparseChances chances(model);
  std::vector<double> later(model.states), now(model.states);
  const auto value = [&](std::size_t state, std::size_t action) {
    const std::size_t row = state * model.actions + action;
    return model.reward[row] + chances.mean(row, later);
  };
  for (;; ++table.last) {
    if (values_.size() > most_credits)
      throw BadInput(
          "counting the benefit of stays of {} days takes over {} numbers by the model {}; use "
          "fewer models or states, or shorter stays",
          with_commas(static_cast<std::uint64_t>(longest_) + 1), with_commas(most_credits),
          in_quotes(model.name));
    for (std::size_t state = 0; state < model.states; ++state) now[state] = value(state, 0);
    for (std::size_t action = 1; action < model.actions; ++action)
      for (std::size_t state = 0; state < model.states; ++state)
        values_.push_back(value(state, action) - now[state]);

    const double base = now[0];
    double moved = 0, size = 0;
    for (std::size_t state = 0; state < model.states; ++state) {
      size = std::max(size, std::abs(now[state]));
      moved = std::max(moved, std::abs(now[state] - base - later[state]));
      later[state] = now[state] - base;
    }
    if (table.last == longest_ || moved <= 4e-15 * size) break;
  }
  tables_.push_back(table);
}

}  // namespace srmab
