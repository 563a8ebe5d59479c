#pragma once

#include "arms/reading/kind_reader.hpp"
#include "simulation/world.hpp"

namespace srmab {

// For `draw: same_row`, checks that the table fits the arrivals, and sets the world to draw by row.
// For another draw, warns if it parts a trace's people from their own rows. A trace is any arrival
// process that numbers its arms by row. `fields` are the point's.
void pair_rows(const SoleTable& table, const Fields& fields, Inputs& inputs, World& world);

}  // namespace srmab
