#include "plugin_check/child.hpp"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstring>
#include <thread>

#include "support/errors.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

// What a plugin prints is kept out of the verdict; a crash is reported on standard error.
[[noreturn]] void be_the_child(const fs::path& folder, const std::function<std::string()>& body) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (std::freopen("/dev/null", "w", stdout) == nullptr ||
      std::freopen((folder / "errors").c_str(), "w", stderr) == nullptr)
    _exit(exit_failed);
  std::setvbuf(stderr, nullptr, _IONBF, 0);
  const auto answer = [&](const std::string& text, int status) {
    write_file(folder / "answer", text);
    _exit(status);
  };
  try {
    answer(body(), 0);
  } catch (const BadInput& error) {
    answer(error.what(), exit_bad_input);
  } catch (const std::exception& error) {
    answer(error.what(), exit_failed);
  }
  _exit(exit_failed);
}

std::string last_words(const fs::path& folder, int status) {
  const std::string errors = read_file(folder / "errors", limits::table_bytes);
  constexpr std::string_view mark = "error: ";
  if (const std::size_t at = errors.rfind(mark); at != std::string::npos && WIFEXITED(status))
    return std::string(trimmed(std::string_view(errors).substr(at + mark.size())));
  if (WIFSIGNALED(status)) return fmt::format("it crashed: {}", strsignal(WTERMSIG(status)));
  return fmt::format("it ended the process, with status {}", WEXITSTATUS(status));
}

}  // namespace

ChildResult run_in_child(double seconds, const std::function<std::string()>& body) {
  using End = ChildResult::End;
  const TemporaryFolder folder;
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child < 0) throw Failure("cannot start a process: {}", std::strerror(errno));
  if (child == 0) be_the_child(folder.path(), body);

  const auto deadline = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
  int status = 0;
  while (waitpid(child, &status, WNOHANG) == 0) {
    if (std::chrono::steady_clock::now() > deadline) {
      kill(child, SIGKILL);
      waitpid(child, &status, 0);
      return {
          End::hung,
          fmt::format(
              "it hangs, or is very slow: no answer within the time limit of {} s (see --timeout)",
              seconds)};
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  if (!fs::exists(folder.path() / "answer"))
    return {End::failed, last_words(folder.path(), status)};
  const End end = status == 0                             ? End::returned
                  : WEXITSTATUS(status) == exit_bad_input ? End::refused
                                                          : End::failed;
  return {end, read_file(folder.path() / "answer", limits::table_bytes)};
}

}  // namespace srmab
