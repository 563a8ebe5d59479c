#include "index/relaxation/chain.hpp"

#include <stdexcept>

namespace srmab::relaxation {

void require(bool holds, const char* complaint) {
  if (!holds) throw std::invalid_argument(complaint);
}

Chain::Chain(const srmab_tabular_model& model, double dropout)
    : states(model.states),
      actions(model.actions),
      reward(model.reward, model.reward + choices()),
      cost(model.cost, model.cost + actions) {
  require(states > 0 && actions > 0, "a model needs a state and an action");
  require(cost[0] == 0, "action 0 must cost nothing");
  for (const double each : cost) {
    require(std::isfinite(each) && each >= 0, "a cost is negative or not finite");
    most_cost = std::max(most_cost, each);
  }
  const double least_reward = *std::min_element(reward.begin(), reward.end());
  for (std::size_t choice = 0; choice < choices(); ++choice) {
    require(std::isfinite(reward[choice] -= least_reward), "a reward is not finite");
    double sum = 0;
    for (std::uint32_t next = 0; next < states; ++next) {
      const double chance = model.chance[choice * states + next];
      require(chance >= 0, "a chance is negative or NaN");
      if (chance > 0) moves_.push_back({next, chance * (1 - dropout)});
      sum += chance;
    }
    require(std::abs(sum - 1) <= 1e-6, "a row of chances does not sum to 1");
    first_move_.push_back(moves_.size());
  }
}

}  // namespace srmab::relaxation
