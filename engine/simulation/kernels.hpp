#pragma once

#include <cstdint>

#include "simulation/arm_rows.hpp"

namespace srmab {

// Gives consecutive ids, and one horizon and day of leaving.
void number_arms(const ArmRows& arms, std::uint64_t first_id, std::int32_t horizon,
                 std::int32_t leaves);

}  // namespace srmab
