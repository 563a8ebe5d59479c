#pragma once

#include <srmab/index.h>

namespace srmab {

// srmab_fit_prices and srmab_priced_gain. A day's price is the Lagrange multiplier of its budget.
double fit_prices(const srmab_market& market, int rounds, double step, const srmab_workers* workers,
                  double* prices);
void priced_gain(const srmab_market& market, const double* prices, const srmab_workers* workers,
                 double* gain);

}  // namespace srmab
