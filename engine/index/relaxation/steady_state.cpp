#include "index/relaxation/steady_state.hpp"

#include "index/relaxation/chain.hpp"
#include "index/relaxation/linear_programme.hpp"

namespace srmab::relaxation {

std::vector<double> steady_state(std::span<const srmab_tabular_model> models,
                                 std::span<const double> weights, double least, double most) {
  require(least >= 0 && least <= most, "the least spend is negative, NaN or above the most");
  if (models.empty()) return {};
  std::vector<Chain> chains;
  double capacity = 0, reward_unit = 0;
  for (std::size_t model = 0; model < models.size(); ++model) {
    const double weight = weights[model];
    require(std::isfinite(weight) && weight >= 0, "a weight is negative or not finite");
    const Chain& chain = chains.emplace_back(models[model], 0);
    capacity += weight * chain.most_cost;
    for (const double reward : chain.reward) reward_unit = std::max(reward_unit, weight * reward);
  }
  const double cost_unit = capacity > 0 ? capacity : 1;
  reward_unit = reward_unit > 0 ? reward_unit / 1000 : 1;

  LinearProgramme programme;
  programme.add_row(std::min(least, capacity) / cost_unit, std::min(most, capacity) / cost_unit,
                    true);
  for (std::size_t model = 0; model < models.size(); ++model) {
    const Chain& chain = chains[model];
    // State 0's balance follows from the others', so its row makes the shares sum to 1 instead.
    const std::size_t first_row = programme.rows();
    programme.add_row(1, 1, true);
    for (std::size_t state = 1; state < chain.states; ++state) programme.add_row(0, 0, true);
    std::vector<double> balance;
    for (std::size_t choice = 0; choice < chain.choices(); ++choice) {
      balance.assign(chain.states, 0);
      balance[choice / chain.actions] = 1;
      for (const Chain::Move& move : chain.moves(choice)) balance[move.next] -= move.chance;
      balance[0] = 1;
      programme.add_column(weights[model] * chain.reward[choice] / reward_unit, false);
      programme.add_coefficient(0, weights[model] * chain.cost[choice % chain.actions] / cost_unit);
      for (std::size_t state = 0; state < chain.states; ++state)
        programme.add_coefficient(first_row + state, balance[state]);
    }
  }
  std::vector<double> shares = programme.solve().values;
  for (double& share : shares)
    if (share < 1e-11) share = 0;  // rounding must not make a state look visited
  return shares;
}

}  // namespace srmab::relaxation
