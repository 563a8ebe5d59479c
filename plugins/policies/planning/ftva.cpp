#include <srmab/relaxation.h>

#include <algorithm>
#include <cmath>
#include <srmab/tabular.hpp>
#include <utility>
#include <vector>

// Follow the virtual advice, after Hong, Xie, Chen and Wang. Each arm has a copy that lives in the
// best steady state, where the budget holds only on average, and does as its copy does if it can.
class Ftva {
 public:
  static constexpr auto name = "ftva";
  static constexpr auto summary = "Follows virtual copies that keep to the budget only on average.";
  static constexpr double pull_above = 0;

  struct State {
    bool exists;
    int state, action;
  };

  static void accept_scenario(const srmab::Trial& trial) { trial.require_two_actions(); }

  void decide(srmab::TabularToday& today) {
    update_steady_state(today);
    const auto scores = today.scores();
    for (std::size_t row = 0; row < today.size(); ++row) {
      const srmab::TabularArm arm = today.arm(row);
      const std::vector<double>& steady = steady_[arm.model.number()];
      const auto share = [&](int state, int action) {
        return steady[2 * static_cast<std::size_t>(state) + static_cast<std::size_t>(action)];
      };
      const auto visits = [&](int state) { return share(state, 0) + share(state, 1); };
      srmab::Random random = arm.random();
      auto& copy = today.state<State>(row);
      // A new steady state may never visit an old copy's state.
      if (!std::exchange(copy.exists, true) || visits(copy.state) == 0)
        copy.state = draw(arm, random, visits);
      copy.action = random.uniform() * visits(copy.state) < share(copy.state, 1) ? 1 : 0;
      // An arm that is in step with its copy has the most to lose by acting otherwise.
      scores[row] = (copy.action == 1 ? 1 : -1) * (copy.state == arm.state ? 2 : 1);
    }
  }

  static void hear(const srmab::TabularArm& arm, const srmab::ArmStep& step, State& copy) {
    if (copy.state == step.state && copy.action == step.action) {
      copy.state = step.next;
      return;
    }
    srmab::Random random = arm.trial.random(-1 - arm.day, arm.id);  // not the draws of decide()
    copy.state = draw(arm, random,
                      [&](int next) { return arm.model.chance(copy.state, copy.action, next); });
  }

 private:
  template <class Chance>
  static int draw(const srmab::TabularArm& arm, srmab::Random& random, Chance chance) {
    double lot = random.uniform();
    int drawn = 0;
    for (int state = 0; state < arm.model.states() && lot >= 0; ++state)
      if (const double each = chance(state); each > 0) {
        drawn = state;
        lot -= each;
      }
    return drawn;
  }

  // Solves again if a model is new, or the mix of models or the budget for an arm has moved.
  void update_steady_state(const srmab::TabularToday& today) {
    const srmab::Trial trial = today.trial();
    const auto arms = static_cast<double>(today.size());
    const double budget = static_cast<double>(today.budget()) / arms;
    std::vector<double> mix(trial.model_count());
    for (std::size_t row = 0; row < today.size(); ++row) ++mix[today.columns().model[row]];
    mix_.resize(mix.size());
    steady_.resize(mix.size());
    double moved = 0;
    bool is_known = true;
    for (std::size_t model = 0; model < mix.size(); ++model) {
      mix[model] /= arms;
      moved += std::abs(mix[model] - mix_[model]) / 2;
      is_known = is_known && (mix[model] == 0 || mix_[model] > 0);
    }
    if (is_known && moved <= tolerance && std::abs(budget - budget_) <= tolerance * budget) return;
    mix_ = std::move(mix);
    budget_ = budget;
    solve(trial);
  }

  void solve(const srmab::Trial& trial) {
    std::vector<srmab_tabular_model> models;
    std::vector<double> weights, shares;
    for (std::size_t model = 0; model < mix_.size(); ++model) {
      steady_[model].resize(mix_[model] > 0 ? 2 * std::size_t{trial.abi().models[model].states}
                                            : 0);
      if (mix_[model] == 0) continue;
      models.push_back(trial.abi().models[model]);
      weights.push_back(mix_[model]);
      shares.resize(shares.size() + steady_[model].size());
    }
    if (const char* error =
            srmab_steady_state(models.data(), models.size(), weights.data(),
                               trial.exact_budget() ? budget_ : 0, budget_, shares.data()))
      throw std::runtime_error(error);
    auto next = shares.begin();
    for (std::vector<double>& steady : steady_)
      for (double& share : steady) share = *next++;
  }

  static constexpr double tolerance = 0.02;

  std::vector<double> mix_;                  // each model's share of the arms, at the last solve
  double budget_ = 0;                        // for each arm, at the last solve
  std::vector<std::vector<double>> steady_;  // [model][state][action]
};

SRMAB_TABULAR_POLICY(Ftva)
