#pragma once

#include <span>

#include "index/relaxation/subproblems.hpp"

namespace srmab::relaxation {

// As srmab_search_prices. It never leaves prices with a worse bound than those it was given.
void search_prices(const Market& market, const Limits& limits, Subproblems& subproblems, int rounds,
                   double step, std::span<double> prices);

// As srmab_long_run_price.
double long_run_price(const Market& market, const Limits& limits);

}  // namespace srmab::relaxation
