#pragma once

#include <srmab/index.h>

// The Lagrangian subproblems: each arm of a market plans alone, under a price for each day. Arms
// of like horizons should be neighbours, since they share vectors. Here first_day and weight are
// never null.
namespace srmab {

// Adds the arms' expected pulls to each day's `demand`, in the order of the rows. Returns what they
// earn beyond never being pulled, less what they pay.
double plan_arms(const srmab_market& market, const double* prices, double* demand);

// Active minus passive value of each arm on its first day, that pull being free.
void gains_at_prices(const srmab_market& market, const double* prices, double* gain);

}  // namespace srmab
