#pragma once

#include <span>

#include "index/relaxation/plans.hpp"

namespace srmab::relaxation {

// As srmab_search_prices. The prices that it leaves prove no worse a bound than those it was given.
void search_prices(const Market& market, const Limits& limits, Plans& plans, int rounds,
                   double step, std::span<double> prices);

// As srmab_long_run_price.
double long_run_price(const Market& market, const Limits& limits);

}  // namespace srmab::relaxation
