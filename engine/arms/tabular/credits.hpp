#pragma once

#include <srmab/abi.h>

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace srmab {

// What an action adds to an arm's expected reward, were it never acted on again. Summed over a
// trial's actions, this has the mean of the benefit and far less noise.
class Credits {
 public:
  // Throws BadInput if the tables would be too large.
  Credits(std::span<const srmab_tabular_model> models, std::int32_t longest);

  // A credit does not depend on this.
  std::int32_t longest() const { return longest_; }

  // The action is not 0, and the arm has at most longest() days after today.
  double of(std::uint32_t model, std::uint32_t state, std::uint32_t action,
            std::int32_t days) const {
    const Table& table = tables_[model];
    const auto row = static_cast<std::size_t>(std::min(days, table.last));
    return values_[table.first + (row * (table.actions - 1) + action - 1) * table.states + state];
  }

 private:
  struct Table {
    std::size_t first;
    std::uint32_t states, actions;
    std::int32_t last;  // the credits have settled there, or it is the longest
  };

  void add(const srmab_tabular_model& model);

  std::int32_t longest_;
  std::vector<Table> tables_;
  std::vector<double> values_;
};

}  // namespace srmab
