#pragma once

#include <vector>

#include "experiment/due/experiment.hpp"
#include "experiment/parallel/thread_pool.hpp"
#include "tools/srmab/command.hpp"

// `run --trial`: trials computed afresh and printed, with no store.
namespace srmab {

Options replay_options();
bool asks_for_replay(const Arguments& arguments);
void replay(const Arguments& arguments, const std::vector<Experiment>& experiments,
            ThreadPool& pool);

}  // namespace srmab
