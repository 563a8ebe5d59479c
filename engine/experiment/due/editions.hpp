#pragma once

#include <vector>

#include "experiment/due/experiment.hpp"

// Stored trials that must not be reused are never deleted: their series goes on in a new edition,
// under another key. So no shard, merge or report can mix the two. The folder of results has an
// empty file for each edition after the first, which shards can add without a lock.
namespace srmab {

void use_latest_editions(Experiment& experiment, const fs::path& folder);
void begin_new_editions(Experiment& experiment, const fs::path& folder,
                        const std::vector<Job*>& jobs);

}  // namespace srmab
