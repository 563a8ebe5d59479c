#include "experiment/running/interrupts.hpp"

#include <atomic>
#include <csignal>
#include <cstdlib>

#include "support/errors.hpp"

namespace srmab {
namespace {

std::atomic<bool> deferred = false, interrupted = false;

void on_interrupt(int /*signal*/) {
  interrupted = true;
  if (!deferred) std::_Exit(exit_interrupted);
}

}  // namespace

void exit_on_interrupt() {
  std::signal(SIGINT, on_interrupt);
  std::signal(SIGTERM, on_interrupt);
}

DeferredInterrupt::DeferredInterrupt() { deferred = true; }

DeferredInterrupt::~DeferredInterrupt() {
  deferred = false;
  if (interrupted) std::_Exit(exit_interrupted);
}

bool DeferredInterrupt::noted() { return interrupted; }

}  // namespace srmab
