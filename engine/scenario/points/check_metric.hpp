#pragma once

#include "scenario/points/scenario.hpp"

namespace srmab {

// Throws BadInput if it is already certain that no trial will report the scenario's metric.
void check_metric(const Scenario& scenario);

}  // namespace srmab
