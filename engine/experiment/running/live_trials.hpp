#pragma once

#include "experiment/running/caller.hpp"
#include "experiment/running/recorder.hpp"

// Trials that use the calling program's Python objects. A worker process has only pickled copies,
// which may behave differently. So workers get a configuration's trials only after one of them has
// reproduced a trial that the caller ran. They start only if enough work is left to repay starting
// them. If a worker fails, the caller takes over.
namespace srmab {

Outcome run_in_caller(Caller& caller, const Due& due);

void run_live_trials(const Experiment& experiment, const Shard& shard, Caller& caller, int threads,
                     Recorder& recorder);

}  // namespace srmab
