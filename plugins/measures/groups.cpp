#include <algorithm>
#include <cmath>
#include <numeric>
#include <srmab/measure.hpp>
#include <vector>

class Groups {
 public:
  static constexpr auto name = "groups";
  static constexpr auto summary =
      "What each group's arms get, and how unequal the groups' rewards are.";

  struct State {
    double reward = 0;
  };

  void start(const srmab::Trial& trial) {
    trial_ = trial;
    totals_.resize(trial.group_count());
  }

  void measure(const srmab::DayTruth& today) {
    for (std::size_t row = 0; row < today.size(); ++row)
      today.state<State>(row).reward += today.reward(row);
    for (const std::uint32_t row : today.pulled()) {
      Totals& group = totals_[today.group(row)];
      group.benefit += today.benefit(row);
      ++group.pulls;
    }
    for (const std::uint32_t row : today.leaving()) {
      Totals& group = totals_[today.group(row)];
      ++group.arms;
      group.reward += today.state<State>(row).reward;
    }
  }

  // A group without arms has no means, and takes no part in the last two numbers.
  void report(srmab::NamedNumbers& numbers) const {
    std::vector<double> means;
    for (std::size_t i = 0; i < totals_.size(); ++i) {
      const Totals& group = totals_[i];
      const double arms = group.arms > 0 ? group.arms : std::nan("");
      numbers.add("arms", trial_.group_name(i), group.arms);
      numbers.add("reward_per_arm", trial_.group_name(i), group.reward / arms);
      numbers.add("benefit_per_arm", trial_.group_name(i), group.benefit / arms);
      numbers.add("pulls_per_arm", trial_.group_name(i), group.pulls / arms);
      if (group.arms > 0) means.push_back(group.reward / arms);
    }
    std::sort(means.begin(), means.end());
    numbers.add("gini", gini(means));
    numbers.add("worst_group", means.empty() ? std::nan("") : means.front());
  }

 private:
  struct Totals {
    double arms = 0, reward = 0, pulls = 0, benefit = 0;
  };

  // In the sum of all pairs' differences, each gap counts once for every pair that spans it.
  static double gini(const std::vector<double>& sorted) {
    const double sum = std::accumulate(sorted.begin(), sorted.end(), 0.0);
    double gaps = 0;
    for (std::size_t below = 1; below < sorted.size(); ++below)
      gaps += (sorted[below] - sorted[below - 1]) *
              static_cast<double>(below * (sorted.size() - below));
    return sum > 0 ? gaps / (static_cast<double>(sorted.size()) * sum) : std::nan("");
  }

  srmab::Trial trial_;
  std::vector<Totals> totals_;
};

SRMAB_MEASURE(Groups)
