// The policy that batched_numpy.py gives the world `drifting`.
#include <srmab/columns.hpp>

struct Neediest {
  static constexpr auto name = "neediest";
  static constexpr auto summary = "Pulls the arms that a push would raise the most.";

  srmab::ColumnHandle push, level;

  void start(const srmab::Trial& trial) {
    push = trial.column("push");
    level = trial.column("level");
  }

  double score(const srmab::AnyArm& arm) const { return arm[push] * (1 - arm[level]); }
};

SRMAB_COLUMN_POLICY(Neediest)
