#pragma once

#include "experiment/running/caller.hpp"
#include "experiment/running/recorder.hpp"

// Trials with Python in them, whose truth is the caller's live objects. A worker has only copies.
// So workers start once the work left pays for them, and get the trials of a configuration only
// after one of them has reproduced a trial that the caller ran. Whatever goes wrong in a worker,
// the caller takes over.
namespace srmab {

Outcome run_in_caller(Caller& caller, const Due& due);

void run_live_trials(const Experiment& experiment, const Shard& shard, Caller& caller, int threads,
                     Recorder& recorder);

}  // namespace srmab
