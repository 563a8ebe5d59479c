#include <algorithm>
#include <srmab/columns.hpp>

#include "policies/upgrades.hpp"

class RandomChoice {
 public:
  static constexpr auto name = "random";
  static constexpr auto summary = "Pulls arms at random.";

  void start(const srmab::Trial& trial) { many_actions_ = has_many_actions(trial); }

  void decide(srmab::AnyToday& today) {
    // The host orders equal scores at random.
    if (!many_actions_) return void(std::ranges::fill(today.scores(), 0));
    // Each arm fancies one action, with a random keenness that its cost does not change. The others
    // lose, so only an exact budget's remainder buys them.
    upgrades_.spend(today, [&](std::size_t row, int action) {
      srmab::Random random = today.arm(row).random();
      const double keenness = 1 + random.uniform();
      const bool fancied =
          action == 1 + static_cast<int>(random.uniform() * (today.actions(row) - 1));
      return fancied ? keenness * std::max(today.cost(row, action), 1e-300) : -keenness;
    });
  }

 private:
  bool many_actions_ = false;
  Upgrades upgrades_;
};

SRMAB_COLUMN_POLICY(RandomChoice)
