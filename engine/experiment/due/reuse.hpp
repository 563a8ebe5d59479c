#pragma once

#include <optional>

#include "experiment/due/experiment.hpp"
#include "results/store/store_writer.hpp"

namespace srmab {

// Copies in the trials that are due and that other stores of the folder hold, and marks them
// finished. They hold some if the number of shards or of trials has changed.
void reuse_other_stores(Experiment& experiment, StoreWriter& own,
                        const std::optional<Shard>& shard);

}  // namespace srmab
