#pragma once

#include "report/charts/chart.hpp"
#include "report/charts/findings.hpp"

// Charts of what happens within a trial, at a few points. One with nothing to show has no panels.
namespace srmab {

// False for trials that were stored in format 1, whose regret cannot be drawn.
bool has_benefit_course(const Findings& findings);
Chart regret_chart(const Findings& findings);

Chart reward_chart(const Findings& findings);
Chart arms_chart(const Findings& findings);

}  // namespace srmab
