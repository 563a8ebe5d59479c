#pragma once

#include <list>
#include <vector>

#include "plugin_host/instance.hpp"
#include "simulation/trial_context.hpp"

namespace srmab {

// The world's measures, serving one trial.
class Measures {
 public:
  explicit Measures(const TrialContext& trial);

  bool empty() const { return instances_.empty(); }
  std::vector<std::size_t> state_widths() const;
  void take(srmab_truth truth, const ArmStore& arms);
  void report(Outcome& outcome);

 private:
  const std::vector<ChosenMeasure>& chosen_;
  std::list<Instance> instances_;
  Buffer<srmab_cells> cells_;
};

}  // namespace srmab
