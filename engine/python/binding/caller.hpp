#pragma once

#include "experiment/running/caller.hpp"
#include "python/binding/binding.hpp"
#include "scenario/points/scenario.hpp"
#include "support/messages.hpp"

namespace srmab::python {

// To say(text, is_warning).
Listener::Hear passed_to(nb::handle say);

// An srmab._runs.caller.Caller. While this lives, it gets the thread's notes and warnings.
class PythonCaller : public Caller {
 public:
  explicit PythonCaller(nb::handle caller);

  // Its scenario. Call this with the interpreter held.
  Scenario read(bool worlds_only = false, const std::function<void()>& before_library = {}) const;

  void check_interrupt() override;
  void show_progress(const std::string& line) override;
  void with_interpreter(const std::function<void()>& work) override;
  WorkerLaunch worker_launch() override;

 private:
  nb::handle caller_;
  Listener listener_;
};

}  // namespace srmab::python
