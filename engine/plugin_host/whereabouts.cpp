#include "plugin_host/whereabouts.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <charconv>
#include <csignal>
#include <cstdlib>
#include <string_view>
#include <vector>

#include "support/errors.hpp"

namespace srmab {
namespace {

thread_local const Whereabouts* visiting = nullptr;
std::atomic<bool> reporting_crashes = false;
std::atomic<int> crash_descriptor = STDERR_FILENO;

// A handler cannot run on a stack that has overflowed.
class SpareStack {
 public:
  SpareStack() : memory_(1 << 16) {
    const stack_t stack{memory_.data(), 0, memory_.size()};
    sigaltstack(&stack, &previous_);
  }
  SpareStack(const SpareStack&) = delete;
  SpareStack& operator=(const SpareStack&) = delete;
  ~SpareStack() { sigaltstack(&previous_, nullptr); }

 private:
  std::vector<char> memory_;
  stack_t previous_{};
};

// Allocates nothing, so that a signal handler may call it.
template <class Put>
void spell_fault(const Whereabouts& where, std::string_view cause, Put put) {
  const auto put_number = [&](auto number) {
    std::array<char, 24> digits{};
    put({digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr});
  };
  put(where.plugin);
  put(" failed ");
  if (where.stage != nullptr) {
    put(where.stage);
  } else {
    put("in trial ");
    put_number(where.trial);
    put(" on day ");
    put_number(where.day);
  }
  put(": ");
  put(cause);
  if (where.replay != nullptr) {
    put("\nTo replay just that trial:\n  ");
    put(where.replay);
    put_number(where.trial);
  }
}

[[noreturn]] void report_and_exit(std::string_view cause) {
  static std::atomic_flag taken;
  while (taken.test_and_set()) pause();  // another thread is reporting, and will exit
  const auto put = [](std::string_view text) {
    if (::write(crash_descriptor, text.data(), text.size()) < 0) _exit(exit_failed);
  };
  if (crash_descriptor == STDERR_FILENO)
    put(isatty(STDERR_FILENO) != 0 ? "\r\033[Kerror: " : "error: ");
  spell_fault(*visiting, cause, put);
  put("\n");
  _exit(exit_failed);
}

void on_crash(int signal) {
  if (visiting == nullptr) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
    return;
  }
  if (signal == SIGABRT) report_and_exit("it crashed: it aborted, as a failed assertion does");
  if (signal == SIGFPE)
    report_and_exit("it crashed with an arithmetic fault, such as dividing an integer by zero");
  if (signal == SIGILL || signal == SIGTRAP)
    report_and_exit("it crashed on an illegal instruction");
  report_and_exit(
      "it crashed with a segmentation fault: a bad pointer, index or endless recursion");
}

}  // namespace

Visit::Visit(const Whereabouts* whereabouts) : outer_(visiting) {
  if (reporting_crashes.load(std::memory_order_relaxed)) {
    [[maybe_unused]] static thread_local const SpareStack spare;
  }
  visiting = whereabouts;
}

Visit::~Visit() { visiting = outer_; }

const Whereabouts* Visit::current() { return visiting; }

std::string fault_message(const Whereabouts& where, const std::string& cause) {
  std::string message;
  spell_fault(where, cause, [&](std::string_view text) { message += text; });
  return message;
}

void report_plugin_crashes(std::optional<int> descriptor) {
  crash_descriptor = descriptor.value_or(STDERR_FILENO);
  if (reporting_crashes.exchange(true)) return;
  struct sigaction action {};
  action.sa_handler = on_crash;
  action.sa_flags = SA_ONSTACK;
  for (const int signal : {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGTRAP})
    sigaction(signal, &action, nullptr);
  std::atexit([] {
    if (visiting != nullptr) report_and_exit("it called exit(); throw an exception instead");
  });
}

}  // namespace srmab
