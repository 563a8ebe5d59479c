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
  // Holds the interpreter throughout. Taking it anew for each hook would lose it to other threads.
  virtual void with_interpreter(const std::function<void()>& work) = 0;
  // Throws Failure, with the reason, if its classes cannot be sent.
  virtual WorkerLaunch worker_launch() = 0;
};

}  // namespace srmab
