#pragma once

#include <functional>
#include <string>

#include "experiment/parallel/process_pool.hpp"

namespace srmab {

// The Python program that has called the engine. Only show_progress is used from other threads.
class Caller {
 public:
  virtual ~Caller() = default;

  // Throws if the user wants the run to stop.
  virtual void check_interrupt() = 0;
  virtual void show_progress(const std::string& line) = 0;
  // Holds the GIL throughout. If each hook took it anew, each could wait for other Python threads.
  virtual void with_interpreter(const std::function<void()>& work) = 0;
  // Throws Failure, with the reason, if its classes cannot be sent.
  virtual WorkerLaunch worker_launch() = 0;
};

}  // namespace srmab
