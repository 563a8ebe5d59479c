#pragma once

#include <functional>

#include "experiment/running/host.hpp"

// A hash cannot see all that a user's plugin depends on, such as a checkpoint or a global. So its
// stored trials are reused only if a replay agrees with them.
namespace srmab {

enum class Reuse { checked, trusted, none };

// In all but their times.
bool are_same(const Outcome& a, const Outcome& b);

// Leaves marked as finished only the trials that may be reused. `mark_finished` marks those that
// are stored under the jobs' keys, and is called again whenever these change.
void settle_reuse(Experiment& experiment, const fs::path& folder, Reuse reuse, Host& host,
                  const std::function<void()>& mark_finished);

}  // namespace srmab
