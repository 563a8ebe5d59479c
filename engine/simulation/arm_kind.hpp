#pragma once

#include <srmab/abi.h>

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "outcome/outcome.hpp"
#include "plugin_host/policy_driver.hpp"
#include "simulation/facts.hpp"

// All that the engine knows of a kind of arm. Each call is about many arms.
namespace srmab {

struct TrialContext;

struct DayTotals {
  double reward = 0, benefit = 0;

  void add(const DayTotals& part) {
    reward += part.reward;
    benefit += part.benefit;
  }
};

inline constexpr std::array pull_costs{0.0, 1.0};

// What a kind of arm can do. Code outside the kind asks this, and never which kind it is.
struct Abilities {
  std::string noun;                           // for messages, such as "tabular arms"
  srmab_arm_kind indices = SRMAB_OTHER_ARMS;  // which of the SDK's indices and typed arms serve it
  std::vector<srmab_action_set> action_sets = {{nullptr, pull_costs.size(), pull_costs.data()}};
  bool has_credits = false;  // or else the benefit is a difference from never acting
  bool has_bound = false;
  bool counts_good_days = false;  // as its reward
  bool may_mislead = false;       // what a policy is told or hears can differ from the truth
  bool shows_all = false;         // to a policy: the hidden columns too
  bool ends_stays = false;        // its step may set ArmRows::leaves to tomorrow
  bool forbids_actions = false;   // on some days, and so perhaps resting
};

// The arms of one trial, as they move from day to day. A day's calls come in this order.
class Dynamics {
 public:
  virtual ~Dynamics() = default;

  // Sets the first states of new arms, where ArmKind::draw cannot.
  virtual void admit(const ArmRows& /*new_arms*/, std::int32_t /*day*/) {}
  // Fills in what a policy is told beside the columns: the typed fields, and the action sets.
  virtual void show(const ArmRows& /*arms*/, srmab_day& /*day*/) {}
  // Fills in day.allowed, before a decision.
  virtual void restrict(const ArmRows& /*arms*/, srmab_day& /*day*/) {}
  // Only for measures and traces: fills in the true typed fields, and the credit for each of the
  // actions. Returns each arm's reward. All last until the arms advance.
  virtual const double* account(const ArmRows& arms, const Actions& actions, srmab_day& truth,
                                double* credits) = 0;
  // Tells the policy what today's actions reveal, before they take effect.
  virtual void reveal(const ArmRows& arms, const srmab_day& day, const Actions& actions,
                      PolicyDriver& policy) = 0;
  // Counts today's reward and the credits of the actions, and takes every arm to tomorrow.
  virtual DayTotals advance(const ArmRows& arms, std::int32_t day, const Actions& actions) = 0;
  // Adds named numbers and warnings, at the trial's end.
  virtual void report(Outcome& /*outcome*/) {}
};

// A kind of arm with its settings and its population, shared by the trials of a point.
class ArmKind {
 public:
  virtual ~ArmKind() = default;

  const Abilities& abilities() const { return abilities_; }
  const Columns& columns() const { return columns_; }

  // Fills the groups, features and own columns of at most rows_per_piece new arms, whose ids and
  // stays are set. Returns how many of them break the natural constraints.
  virtual std::uint64_t draw(const TrialContext& trial, const ArmRows& piece) const = 0;
  virtual std::unique_ptr<Dynamics> start(const TrialContext& trial) const = 0;

  // Fills in the fields of a trial that only this kind has.
  virtual void describe(srmab_trial& /*trial*/) const {}
  // With has_bound: its `benefit` is a bound on any policy's expected benefit, given this trial's
  // arrivals. The expectation is over states, the first included, and over dropout.
  virtual Outcome bound(const TrialContext& trial) const;
  // The columns of an event trace, by default the kind's own, the action and the reward.
  virtual std::vector<Fact> event_facts(const TrialContext& trial, bool with_truth) const;
  // Those of a trace of arms, as they arrive.
  virtual std::vector<Fact> arm_facts(bool /*with_told*/) const { return column_facts(columns_); }

 protected:
  // The first of the columns says where an arm stands.
  ArmKind(const World& world, Abilities abilities, std::vector<Column> columns)
      : abilities_(std::move(abilities)), columns_(world, std::move(columns)) {}

 private:
  Abilities abilities_;
  Columns columns_;
};

using ArmKindPtr = std::shared_ptr<const ArmKind>;

}  // namespace srmab
