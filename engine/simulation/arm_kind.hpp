#pragma once

#include <srmab/abi.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "plugin_host/policy_driver.hpp"
#include "simulation/arm_rows.hpp"

// All that the event loop knows of a kind of arm. Each call is about many arms.
namespace srmab {

struct TrialContext;

struct DayTotals {
  double reward = 0, benefit = 0;

  void add(const DayTotals& part) {
    reward += part.reward;
    benefit += part.benefit;
  }
};

// Something that a trace shows of an arm. This is the slow way to ask, an arm at a time.
struct Fact {
  using Value = std::variant<double, const char*>;

  std::string name;
  bool follows_action;  // and so has no value on arrival
  std::function<Value(const ArmRows& arms, std::size_t row, std::int32_t day, std::uint32_t action)>
      of;
};

// The arms of one trial, as they move from day to day.
class Dynamics {
 public:
  virtual ~Dynamics() = default;

  // Fills in the columns that a policy is told.
  virtual void show(const ArmRows& arms, srmab_day& day) = 0;
  // Tells the policy what today's actions reveal, before they take effect.
  virtual void reveal(const ArmRows& arms, const srmab_day& day, const Actions& actions,
                      PolicyDriver& policy) = 0;
  // For measures: fills in the true columns, and the credit for each of the actions. Returns each
  // arm's reward. All last until the arms advance.
  virtual const double* account(const ArmRows& arms, const Actions& actions, srmab_day& truth,
                                double* credits) = 0;
  // Counts today's reward and the benefit of the actions, and takes every arm to tomorrow.
  virtual DayTotals advance(const ArmRows& arms, std::int32_t day, const Actions& actions) = 0;
};

// A kind of arm with its settings and its population, shared by the trials of a point.
class ArmKind {
 public:
  virtual ~ArmKind() = default;

  virtual std::vector<std::size_t> column_widths() const = 0;
  // Fills in what a plugin is told of the kind.
  virtual void describe(srmab_trial& trial) const = 0;
  // Fills the kind's columns for at most rows_per_piece new arms, whose ids and stays are set.
  // Returns how many of them break the natural constraints.
  virtual std::uint64_t draw(const TrialContext& trial, const ArmRows& piece) const = 0;
  // Whether what a policy is told or hears can differ from the truth.
  virtual bool may_mislead() const { return false; }
  // The columns of an event trace. The first says where the arm stands.
  virtual std::vector<Fact> facts(const TrialContext& trial, bool with_truth) const = 0;
  // What never changes of an arm.
  virtual std::vector<Fact> traits(bool with_told) const = 0;
  virtual std::unique_ptr<Dynamics> start(const TrialContext& trial) const = 0;
};

}  // namespace srmab
