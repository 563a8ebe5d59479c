#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

#include "experiment/channel.hpp"

namespace srmab {

// A child with a channel to it. It is killed if the thread that started it ends, so also if this
// process does, however that happens.
class WorkerProcess {
 public:
  explicit WorkerProcess(std::vector<std::string> command);
  WorkerProcess(const WorkerProcess&) = delete;
  WorkerProcess& operator=(const WorkerProcess&) = delete;
  ~WorkerProcess();

  // The child's end of the channel, if this process is such a child. Call it once.
  static std::optional<int> inherited_socket();

  const Channel& channel() const { return *channel_; }
  // Ends it, with whatever it started, and says how it ended: "process 12 was killed by ...".
  std::string end();

 private:
  pid_t id_ = 0;
  std::optional<Channel> channel_;
};

}  // namespace srmab
