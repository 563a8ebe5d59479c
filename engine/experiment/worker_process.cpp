#include "experiment/worker_process.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstring>
#include <system_error>
#include <thread>
#include <utility>

#include "support/errors.hpp"
#include "support/process.hpp"

namespace srmab {
namespace {

constexpr const char* socket_variable = "SRMAB_WORKER_SOCKET";

// Each worker has one core, and all must add up and order their sets alike.
std::vector<std::string> worker_environment(int socket) {
  std::vector<std::string> entries{fmt::format("{}={}", socket_variable, socket)};
  for (char** entry = environ; *entry != nullptr; ++entry) entries.emplace_back(*entry);
  for (const char* name :
       {"OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "PYTHONHASHSEED"})
    if (std::getenv(name) == nullptr) entries.push_back(fmt::format("{}=1", name));
  return entries;
}

}  // namespace

WorkerProcess::WorkerProcess(std::vector<std::string> command) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    throw Failure("cannot start a worker process: {}; try fewer --threads", std::strerror(errno));
  channel_.emplace(ends[0]);
  const Channel childs_end(ends[1]);
  std::vector<std::string> environment = worker_environment(ends[1]);
  const std::vector<char*> words = pointers_to(command), variables = pointers_to(environment);
  const pid_t parent = getpid();

  id_ = fork();
  if (id_ < 0)
    throw Failure("cannot start a worker process: {}; try fewer --threads", std::strerror(errno));
  if (id_ > 0) return;
  // In a group of its own, Ctrl-C reaches only the parent, which has trials to save.
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  fcntl(ends[1], F_SETFD, 0);
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  if (getppid() == parent) execve(words[0], words.data(), variables.data());
  _exit(exit_failed);
}

WorkerProcess::~WorkerProcess() {
  if (id_ > 0) end();
}

std::optional<int> WorkerProcess::inherited_socket() {
  const char* text = std::getenv(socket_variable);
  if (text == nullptr) return std::nullopt;
  const int socket = std::atoi(text);
  unsetenv(socket_variable);
  fcntl(socket, F_SETFD, FD_CLOEXEC);
  return socket;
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
  kill(-id, SIGKILL);
  int status = 0;
  waitpid(id, &status, 0);
  if (!WIFSIGNALED(status))
    return fmt::format("process {} exited with status {}", id, WEXITSTATUS(status));
  return fmt::format("process {} was ended by signal {} ({}){}", id, WTERMSIG(status),
                     strsignal(WTERMSIG(status)),
                     WTERMSIG(status) == SIGKILL ? ", perhaps for lack of memory" : "");
}

}  // namespace srmab
