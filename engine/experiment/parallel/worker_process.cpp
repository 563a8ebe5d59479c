#include "experiment/parallel/worker_process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstring>
#include <sstream>
#include <thread>
#include <utility>

#include "support/errors.hpp"
#include "support/process.hpp"

namespace srmab {
namespace {

constexpr const char* worker_variable = "SRMAB_WORKER";

// One thread each and a fixed hash seed, so that sums and the order of sets agree between workers.
std::vector<std::string> worker_environment(int socket, int crash_file) {
  std::vector<std::string> entries{
      fmt::format("{}={} {} {}", worker_variable, socket, crash_file, getpid())};
  for (char** entry = environ; *entry != nullptr; ++entry) entries.emplace_back(*entry);
  for (const char* name :
       {"OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "PYTHONHASHSEED"})
    if (std::getenv(name) == nullptr) entries.push_back(fmt::format("{}=1", name));
  return entries;
}

// Polls, because PR_SET_PDEATHSIG fires when the spawning thread ends, not the parent process.
void exit_with_parent(pid_t parent) {
  while (getppid() == parent) std::this_thread::sleep_for(std::chrono::milliseconds(100));
  kill(-getpid(), SIGKILL);
}

Failure cannot_start(int error) {
  return Failure("cannot start a worker process: {}; try fewer threads", std::strerror(error));
}

}  // namespace

// Not by fork, which is unsafe and slow in a caller that has threads and gigabytes.
WorkerProcess::WorkerProcess(std::vector<std::string> command)
    : crash_file_(fdopen(memfd_create("srmab-crash", MFD_CLOEXEC), "r")) {
  std::array<int, 2> ends{};
  if (!crash_file_ || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    throw cannot_start(errno);
  channel_.emplace(ends[0]);
  const Channel childs_end(ends[1]);
  const int crash_file = fileno(crash_file_.get());
  std::vector<std::string> environment = worker_environment(ends[1], crash_file);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  for (const int kept : {ends[1], crash_file})
    posix_spawn_file_actions_adddup2(&actions, kept, kept);
  // In a group of its own, Ctrl-C reaches only the parent, which has trials to save.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  const int error = posix_spawn(&id_, command.front().c_str(), &actions, &attributes,
                                pointers_to(command).data(), pointers_to(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw cannot_start(error);
}

WorkerProcess::~WorkerProcess() {
  if (id_ > 0) end();
}

std::optional<WorkerProcess::Descriptors> WorkerProcess::inherited() {
  static const auto found = []() -> std::optional<Descriptors> {
    const char* text = std::getenv(worker_variable);
    Descriptors given{};
    pid_t parent = 0;
    if (text == nullptr ||
        !(std::istringstream(text) >> given.socket >> given.crash_file >> parent))
      return std::nullopt;
    unsetenv(worker_variable);
    std::thread(exit_with_parent, parent).detach();
    for (const int descriptor : {given.socket, given.crash_file})
      fcntl(descriptor, F_SETFD, FD_CLOEXEC);
    return given;
  }();
  return found;
}

void WorkerProcess::kill() const { ::kill(-id_, SIGKILL); }

std::string WorkerProcess::crash_report() const {
  std::string text(1 << 16, '\0');
  std::rewind(crash_file_.get());
  text.resize(std::fread(text.data(), 1, text.size(), crash_file_.get()));
  return text;
}

std::string WorkerProcess::end() {
  using namespace std::chrono_literals;
  const pid_t id = std::exchange(id_, 0);
  channel_->hang_up();
  // It gets a moment to close the user's files. Until it is reaped, its group's id stays its own.
  const auto deadline = std::chrono::steady_clock::now() + 3s;
  siginfo_t ended{};
  while (waitid(P_PID, static_cast<id_t>(id), &ended, WEXITED | WNOHANG | WNOWAIT) == 0 &&
         ended.si_pid == 0 && std::chrono::steady_clock::now() < deadline)
    std::this_thread::sleep_for(1ms);
  ::kill(-id, SIGKILL);
  int status = 0;
  waitpid(id, &status, 0);
  if (!WIFSIGNALED(status))
    return fmt::format("process {} exited with status {}", id, WEXITSTATUS(status));
  return fmt::format("process {} was ended by signal {} ({}){}", id, WTERMSIG(status),
                     strsignal(WTERMSIG(status)),
                     WTERMSIG(status) == SIGKILL ? ", perhaps for lack of memory" : "");
}

}  // namespace srmab
