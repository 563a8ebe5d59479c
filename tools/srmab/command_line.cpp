#include "tools/srmab/command_line.hpp"

#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <new>
#include <system_error>

#include "experiment/due/provenance.hpp"
#include "experiment/running/interrupts.hpp"
#include "plugin_host/python_files.hpp"
#include "plugin_host/whereabouts.hpp"
#include "support/errors.hpp"
#include "support/files.hpp"
#include "support/messages.hpp"
#include "support/process.hpp"
#include "support/text.hpp"
#include "support/text_table.hpp"
#include "tools/srmab/command.hpp"

namespace srmab {
namespace {

Invocation current;

std::string overview(const std::vector<Command>& commands) {
  TextTable table{3, {}};
  for (const Command& command : commands)
    table.rows.push_back({"", command.name, split(command.summary, '\n').front()});
  return "srmab simulates streaming restless bandits.\n\nUsage: srmab COMMAND [ARGUMENTS]\n\n" +
         table.aligned() +
         "\n`srmab COMMAND --help` explains a command, and `srmab --version` prints the version.\n";
}

void dispatch(const std::vector<std::string>& words) {
  const std::vector commands{run_command(),         report_command(),  merge_command(),
                             submit_command(),      index_command(),   fit_command(),
                             plan_command(),        plugins_command(), new_plugin_command(),
                             check_plugin_command()};
  if (words.empty()) throw BadInput("a command is missing\n\n{}", trimmed(overview(commands)));
  const std::string& first = words.front();
  if (first == "--help" || first == "-h" || first == "help")
    return write_output(overview(commands));
  if (first == "--version") return write_output(fmt::format("srmab {}\n", program_version()));

  std::vector<std::string> names;
  for (const Command& command : commands) {
    names.push_back(command.name);
    if (command.name != first) continue;
    const auto arguments = command.parse({words.begin() + 1, words.end()});
    if (!arguments) return write_output(command.help());
    set_quiet(arguments->has("quiet"));
    return command.run(*arguments);
  }
  throw BadInput("unknown command {}; {}", in_quotes(first), suggestion(first, names));
}

// Trials come and go by the thousand. Keeping their memory spares each the cost of fresh pages.
void keep_freed_memory() {
  mallopt(M_MMAP_THRESHOLD, 4 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
}

// Each of malloc's arenas reserves 64 MB of addresses, and there may be eight for each core. Under
// `ulimit -v` they would leave none for the arms, so they get an eighth of the limit.
void fit_arenas_to_address_limit() {
  constexpr rlim_t arena_size = 64 << 20;
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return;
  mallopt(M_ARENA_MAX,
          static_cast<int>(std::clamp<rlim_t>(limit.rlim_cur / 8 / arena_size, 1, 1024)));
}

int fail(const char* message, int status) {
  std::fprintf(stderr, "error: %s\n", message);
  return status;
}

// Plugins are loaded before any work, so the package's program can start afresh. Returns if there
// is none.
void hand_over_to_python() {
  const auto found = run_program({"python3", "-c", "import srmab._engine"}, "", "/");
  if (!found || !found->succeeded) return;
  std::vector<std::string> command{"python3", "-m", "srmab"};
  command.insert(command.end(), current.words.begin(), current.words.end());
  execvp(command[0].c_str(), pointers_to(command).data());
}

}  // namespace

const Invocation& invocation() { return current; }

int run_command_line(Invocation how) {
  current = std::move(how);
  keep_freed_memory();
  fit_arenas_to_address_limit();
  exit_on_interrupt();
  report_plugin_crashes();
  std::signal(SIGXFSZ, SIG_IGN);  // a file size limit becomes an ordinary write error
  try {
    dispatch(current.words);
    return 0;
  } catch (const BadInput& error) {
    return fail(error.what(), exit_bad_input);
  } catch (const NeedsPython& error) {
    hand_over_to_python();
    return fail(error.what(), exit_bad_input);
  } catch (const std::bad_alloc&) {
    return fail("out of memory; each thread holds a trial's arms, so try fewer --threads",
                exit_failed);
  } catch (const std::system_error& error) {
    if (error.code() != std::errc::resource_unavailable_try_again)
      return fail(error.what(), exit_failed);
    return fail(
        "cannot start another thread; try fewer --threads, or raise the limit on processes (ulimit "
        "-u) or on memory (ulimit -v)",
        exit_failed);
  } catch (const std::exception& error) {
    return fail(error.what(), exit_failed);
  }
}

}  // namespace srmab
