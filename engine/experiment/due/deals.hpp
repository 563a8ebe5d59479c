#pragma once

#include <vector>

#include "experiment/due/experiment.hpp"

// How trials were dealt out to shards, noted in the folder of results. With that, a shard opens
// only the stores that can hold its trials, and none if it was always dealt the same ones. The
// notes only save time: losing one can repeat work, but changes no result.
namespace srmab {

void note_deal(const Experiment& experiment, const fs::path& folder, std::uint64_t shard_count);

// The stores that may hold trials which the shard still has to run, its overflow stores too.
std::vector<fs::path> likely_holders(const Experiment& experiment, const fs::path& folder,
                                     const Shard& shard);

}  // namespace srmab
