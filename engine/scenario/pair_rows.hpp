#pragma once

#include "scenario/read_population.hpp"
#include "simulation/world.hpp"

namespace srmab {

// For `draw: same_row`, checks that the table fits the arrivals, and sets the world to draw by row.
// For another draw, warns if it parts a trace's people from their own rows. `fields` are the
// point's, with the arrivals noted.
void pair_rows(const SoleTable& table, const Fields& fields, Inputs& inputs, World& world);

}  // namespace srmab
