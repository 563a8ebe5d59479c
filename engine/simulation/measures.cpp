#include "simulation/measures.hpp"

#include "simulation/arm_kind.hpp"

namespace srmab {

Measures::Measures(const TrialContext& trial) : chosen_(trial.world->measures) {
  for (const ChosenMeasure& measure : chosen_) {
    srmab_trial shown = trial.for_plugin(Purpose::measure, *measure.arms);
    shown.label = trial.world->policy_label.c_str();
    instances_.emplace_back(*measure.configuration, shown, trial.replay);
  }
}

std::vector<std::size_t> Measures::state_widths() const {
  std::vector<std::size_t> widths;
  for (const Instance& instance : instances_)
    widths.push_back(instance.abi().measure->arm_state_size);
  return widths;
}

void Measures::take(srmab_truth truth, const ArmStore& arms) {
  if (empty()) return;
  const Columns& columns = chosen_.front().arms->columns();
  srmab_day day = *truth.day;
  columns.locate(arms.rows(), true, cells_.fit(columns.size()));
  day.cells = cells_.data();
  truth.day = &day;
  std::size_t number = 0;
  for (Instance& instance : instances_) {
    day.arm_state = arms.measure_state(number++);
    instance.set_day(day.day);
    instance.call(instance.abi().measure->day, &truth);
  }
}

void Measures::report(Outcome& outcome) {
  auto measure = chosen_.begin();
  for (Instance& instance : instances_) instance.report(outcome, measure++->prefix);
}

}  // namespace srmab
