#pragma once

#include <srmab/index.h>

namespace srmab {

// Any index but the exact one. docs/performance.md derives the long-run index's closed form.
void closed_form_index(srmab_index_kind kind, const srmab_arms& arms, srmab_model model,
                       double* index);

// A cheap upper bound on the infinite, linear or logistic index, when pulls reveal states.
void closed_form_ceiling(srmab_index_kind kind, const srmab_arms& arms, double discount,
                         double* high);

// Bounds on the exact index, for any four probabilities. They meet at horizons 0 and 1.
void exact_bounds(const srmab_arms& arms, double discount, double* low, double* high);

}  // namespace srmab
