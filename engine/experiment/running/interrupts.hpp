#pragma once

namespace srmab {

// From now on Ctrl-C and SIGTERM end the program with status 130.
void exit_on_interrupt();

// While one exists, an interrupt is only noted, so that its owner can save first.
class DeferredInterrupt {
 public:
  DeferredInterrupt();
  DeferredInterrupt(const DeferredInterrupt&) = delete;
  DeferredInterrupt& operator=(const DeferredInterrupt&) = delete;
  // Exits if one was noted.
  ~DeferredInterrupt();

  static bool noted();
};

}  // namespace srmab
