#include "experiment/running/command_host.hpp"

#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "experiment/running/interrupts.hpp"
#include "experiment/running/progress.hpp"
#include "experiment/running/recorder.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

// One line that rewrites itself. It shows only on a terminal.
class StatusLine {
 public:
  StatusLine() = default;
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine() { show(""); }

  void show(const std::string& text) {
    if (!is_wanted_ || (text.empty() && !is_shown_)) return;
    std::fprintf(stderr, "\r\033[K%s", text.c_str());
    is_shown_ = !text.empty();
  }

 private:
  bool is_wanted_ = !is_quiet() && isatty(STDERR_FILENO) != 0, is_shown_ = false;
};

// Trials under way are dropped, not awaited: one may take hours.
[[noreturn]] void save_and_exit(Recorder& recorder, StatusLine& status) {
  const std::uint64_t saved = recorder.final_save();
  status.show("");
  std::fprintf(stderr, "interrupted: %s saved; the same command goes on from there\n",
               counted(saved, "new trial").c_str());
  std::_Exit(exit_interrupted);
}

}  // namespace

Outcome CommandHost::run_one(const Job& job, std::uint64_t trial) {
  return job.has_python() ? workers_.run(job, trial)
                          : job.run_timed(trial, pool_.workers(), job.replay);
}

void CommandHost::run_due(const Experiment& experiment, const Shard& shard, StoreWriter& store) {
  const DeferredInterrupt interrupt;
  StatusLine status;
  Progress progress(experiment.scenario.name, experiment.tally(shard).due);
  Recorder recorder(store, [&](Recorder& self, std::uint64_t done) {
    if (DeferredInterrupt::noted()) save_and_exit(self, status);
    if (const auto line = progress.next_line(done)) status.show(*line);
  });
  Schedule schedule(experiment.jobs, shard);
  recorder.run_all(schedule, pool_, [&](const Due& due) { return run_one(*due.job, due.trial); });
  recorder.finish();
}

}  // namespace srmab
