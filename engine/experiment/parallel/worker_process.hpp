#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

#include "experiment/parallel/channel.hpp"
#include "support/files.hpp"

namespace srmab {

// A child with a channel to it. It ends when this process does, however that happens.
class WorkerProcess {
 public:
  explicit WorkerProcess(std::vector<std::string> command);
  WorkerProcess(const WorkerProcess&) = delete;
  WorkerProcess& operator=(const WorkerProcess&) = delete;
  ~WorkerProcess();

  struct Descriptors {
    int socket, crash_file;
  };
  // What this process was given, if it is such a child.
  static std::optional<Descriptors> inherited();

  const Channel& channel() const { return *channel_; }
  // Ends it, with whatever it started, and says how it ended: "process 12 was killed by ...".
  std::string end();
  // Only sends the signal, so another thread may be using the channel.
  void kill() const;
  // What it wrote in its crash file.
  std::string crash_report() const;

 private:
  pid_t id_ = 0;
  std::optional<Channel> channel_;
  std::unique_ptr<std::FILE, CloseFile> crash_file_;
};

}  // namespace srmab
