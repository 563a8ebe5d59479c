#pragma once

#include <srmab/abi.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

namespace srmab::relaxation {

// Throws std::invalid_argument unless it holds.
void require(bool holds, const char* complaint);

// A checked model, as a sparse MDP. A choice is a state and an action: state * actions + action.
class Chain {
 public:
  struct Move {
    std::uint32_t next;
    double chance;  // of staying, and going there
  };

  Chain() = default;
  Chain(const srmab_tabular_model& model, double dropout);

  std::size_t choices() const { return states * actions; }
  std::span<const Move> moves(std::size_t choice) const {
    return {moves_.data() + first_move_[choice], moves_.data() + first_move_[choice + 1]};
  }
  // Of the linear programme, for one day. A choice has one in its state's row, one in the budget's,
  // and one for each move.
  std::size_t coefficients() const { return 2 * choices() + moves_.size(); }

  double expected(std::size_t choice, const double* tomorrow) const {
    double sum = 0;
    for (const Move& move : moves(choice)) sum += move.chance * tomorrow[move.next];
    return sum;
  }
  double q_value(std::size_t choice, const double* tomorrow) const {
    return reward[choice] + expected(choice, tomorrow);
  }

  // One day of backward induction. wins[choice] is how far that action is preferred to all before
  // it: 0 or 1, but in between where values are within `smoothing`, which also raises the maximum.
  void step_back(double price, double smoothing, const double* tomorrow, double* today,
                 double* wins) const {
    for (std::size_t state = 0, choice = 0; state < states; ++state) {
      wins[choice] = 1;
      double best = q_value(choice++, tomorrow);
      for (std::size_t action = 1; action < actions; ++action, ++choice) {
        const double lead = q_value(choice, tomorrow) - price * cost[action] - best;
        const double overlap = smoothing - std::abs(lead);
        best += std::max(lead, 0.0);
        wins[choice] = lead > 0 ? 1 : 0;
        if (overlap > 0) {
          best += overlap * overlap / (4 * smoothing);
          wins[choice] = 0.5 + lead / (2 * smoothing);
        }
      }
      today[state] = best;
    }
  }

  // The action that an unsmoothed step_back chose.
  std::size_t winner(std::size_t state, const double* wins) const {
    std::size_t action = actions - 1;
    while (wins[state * actions + action] == 0) --action;
    return action;
  }

  std::size_t states = 0, actions = 0;
  std::vector<double> reward;  // less the model's least, which changes no choice and saves digits
  std::vector<double> cost;
  double most_cost = 0;

 private:
  std::vector<Move> moves_;
  std::vector<std::size_t> first_move_{0};
};

}  // namespace srmab::relaxation
