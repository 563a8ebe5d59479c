#include "support/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "support/errors.hpp"
#include "support/limits.hpp"

namespace srmab {
namespace {

std::vector<char*> environment_without(const std::vector<std::string>& withheld) {
  std::vector<char*> kept;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const auto starts = [&](const std::string& s) {
      return std::string_view(*entry).starts_with(s);
    };
    if (std::none_of(withheld.begin(), withheld.end(), starts)) kept.push_back(*entry);
  }
  kept.push_back(nullptr);
  return kept;
}

}  // namespace

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1);
  for (std::size_t i = 0; i < texts.size(); ++i) pointers[i] = texts[i].data();
  return pointers;
}

std::optional<Finished> run_program(std::vector<std::string> command, const std::string& input,
                                    const fs::path& folder,
                                    const std::vector<std::string>& withheld) {
  // Files, unlike pipes, cannot fill up and stall both sides.
  const TemporaryFolder scratch;
  const fs::path in = scratch.path() / "in", out = scratch.path() / "out",
                 err = scratch.path() / "err";
  write_file(in, input);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, in.c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, out.c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, err.c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());

  const std::vector<char*> words = pointers_to(command);
  pid_t child = 0;
  const int error = posix_spawnp(&child, words[0], &actions, nullptr, words.data(),
                                 environment_without(withheld).data());
  posix_spawn_file_actions_destroy(&actions);
  if (error == ENOENT) return std::nullopt;
  if (error != 0) throw Failure("cannot start {}: {}", command[0], std::strerror(error));

  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  return Finished{status == 0, read_file(out, limits::table_bytes),
                  read_file(err, limits::table_bytes)};
}

}  // namespace srmab
