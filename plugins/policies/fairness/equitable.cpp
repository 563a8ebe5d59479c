#include <algorithm>
#include <srmab/plugin.hpp>
#include <string>
#include <tuple>
#include <vector>

#include "policies/fairness/equitable_shares.hpp"

// The equitable policies of Killian et al. 2023.
class Equitable {
 public:
  static constexpr auto name = "equitable";
  static constexpr auto summary = "Shares the budget fairly among groups, each spending by index.";

  void declare(srmab::Parameters& parameters) {
    parameters.add("objective", objective_, "the worst group's value, or the product of all")
        .one_of("maximin|nash");
  }

  static void start(const srmab::Trial& trial) {
    if (trial.group_count() == 1)
      trial.warn("the population has only one group, so the policy just ranks by the exact index");
  }

  void decide(srmab::Today& today) const {
    const srmab::Trial trial = today.trial();
    const std::size_t budget = std::min<std::size_t>(today.budget(), today.size());
    if (budget == 0) return;

    const std::vector<Ranked> ranked = by_group_and_index(today);
    std::vector<GroupValue> groups;
    for (std::size_t i = 0; i < ranked.size(); ++i) {
      if (i == 0 || ranked[i].group != ranked[i - 1].group)
        groups.emplace_back(trial.abi().model, &trial.abi().workers, budget);
      groups.back().add(today.arm(ranked[i].row), ranked[i].index);
    }
    const std::vector<std::size_t> shares =
        shares_of(budget, groups, objective_ == "nash" ? Objective::nash : Objective::maximin,
                  trial.random(today.day()));

    std::size_t first = 0;
    for (std::size_t group = 0; group < groups.size(); ++group) {
      for (std::size_t i = first; i < first + shares[group]; ++i)
        if (ranked[i].index > 0 || trial.exact_budget()) today.pull(ranked[i].row);
      first += groups[group].size();
    }
  }

 private:
  struct Ranked {
    std::size_t group;
    double index;
    std::uint64_t tie_break;
    std::size_t row;
  };

  static std::vector<Ranked> by_group_and_index(const srmab::Today& today) {
    const std::vector<double> index = today.index(srmab::Index::exact);
    std::vector<Ranked> ranked(today.size());
    for (std::size_t row = 0; row < today.size(); ++row) {
      const srmab::Arm arm = today.arm(row);
      ranked[row] = {arm.group, index[row], arm.random()(), row};
    }
    std::sort(ranked.begin(), ranked.end(), [](const Ranked& a, const Ranked& b) {
      return std::tie(a.group, b.index, a.tie_break, a.row) <
             std::tie(b.group, a.index, b.tie_break, b.row);
    });
    return ranked;
  }

  std::string objective_ = "maximin";
};

SRMAB_POLICY(Equitable)
