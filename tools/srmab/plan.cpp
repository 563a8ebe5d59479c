#include <algorithm>

#include "arms/reading/read_arms.hpp"
#include "experiment/parallel/thread_pool.hpp"
#include "records/call_lists/call_list.hpp"
#include "scenario/inputs/read_plugin.hpp"
#include "support/limits.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"
#include "table/csv_writer.hpp"
#include "tools/srmab/shared_options.hpp"

namespace srmab {
namespace {

void explain(const Roster& roster, std::size_t calls, std::uint64_t budget) {
  for (const std::string& line : roster.assumptions) warn(line);
  note(fmt::format(
      "{} from {} who could be called. Left out: {} not yet started, {} gone, {} on their last "
      "day, {} already contacted today.",
      counted(calls, "call"), with_commas(roster.people.size()), with_commas(roster.not_started),
      with_commas(roster.gone), with_commas(roster.last_day), with_commas(roster.contacted_today)));
  if (calls < std::min<std::uint64_t>(budget, roster.people.size()))
    note("The budget is not used up: the policy sees nothing to gain from calling the others.");
}

// Those of a scenario that says nothing of its arms have two states, as a roster's people do.
void set_default_arms(Inputs& inputs, World& world) {
  const Node nothing = Node::of_kind(Node::Kind::map);
  Fields fields({nothing, ""}, {});
  const ArmsReader reader(fields, inputs, world);
}

void plan(const Arguments& arguments) {
  World world;
  world.budget.cycle = {
      static_cast<std::uint64_t>(arguments.integer("budget", 0, 1'000'000'000'000))};
  world.seed = static_cast<std::uint64_t>(arguments.integer("seed", 0, 1'000'000'000'000, 1));
  const double initial_belief = arguments.real("initial-belief", 0, 1, 1);
  world.discount = arguments.real("discount", 0, 1, 1);
  const std::string today = arguments.text("today");
  ThreadPool pool(read_thread_count(arguments));
  Inputs inputs("", find_plugins(arguments));
  set_default_arms(inputs, world);
  const ResolvedPlugin policy = read_plugin_flags(arguments.text("policy", "exact"), "--policy",
                                                  arguments.all("set"), PluginKind::policy, inputs);

  std::optional<std::int32_t> stay;
  if (arguments.has("stay"))
    stay = static_cast<std::int32_t>(arguments.integer("stay", 1, limits::lifetime));

  const auto read = [&](const std::string& file) {
    return CsvTable::read(file, Roster::columns(), read_table_options(arguments));
  };
  const CsvTable table = read(arguments.operands.front());
  const auto fitted =
      arguments.has("people") ? std::optional(read(arguments.text("people"))) : std::nullopt;
  const Roster roster = Roster::read(table, fitted ? &*fitted : nullptr, today, stay);
  const std::vector<Call> calls =
      plan_calls(roster, initial_belief, world, *policy.value, pool.workers());

  CsvWriter csv(write_output);
  csv.texts({"rank", "id", "belief", "horizon", "index"}).end_row();
  for (std::size_t i = 0; i < calls.size(); ++i)
    csv.whole(i + 1)
        .text(calls[i].id)
        .rounded(calls[i].belief)
        .real(calls[i].horizon)
        .rounded(calls[i].index)
        .end_row();
  csv.flush();
  explain(roster, calls.size(), world.budget.cycle.front());
}

}  // namespace

Command plan_command() {
  return {
      "plan",
      "ROSTER.csv --budget K --today DATE [OPTIONS]",
      "Prints today's calls from a roster, the best first. The output of fit is one.\nIts columns "
      "are id, p01_passive, p11_passive, p01_active, p11_active, start,\nend, last_contact, "
      "last_state, last_seen and seen_state.",
      1,
      1,
      Options{{"budget", "K", "the calls that can be made today"},
              {"today", "DATE", "a date or a day number, as in the roster"},
              {"people", "FILE", "the output of fit, joined to the roster by id"},
              {"stay", "DAYS", "the days from start to end, for those with no end"},
              {"policy", "NAME", "default: exact"},
              {"set", "PARAMETER=VALUE...", "a parameter of the policy"},
              {"initial-belief", "P", "the chance of the good state at the start; default 1"},
              {"discount", "X", "from 0 to 1; default 1"},
              {"seed", "N", "orders people of equal merit; default 1"}} +
          plugin_options() + table_options() + thread_options(),
      plan};
}

}  // namespace srmab
