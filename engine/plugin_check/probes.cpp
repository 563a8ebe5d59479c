#include "plugin_check/probes.hpp"

#include <fmt/ranges.h>

#include <chrono>
#include <cmath>
#include <srmab/random.hpp>

#include "experiment/parallel/thread_pool.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

// The benefit sums over every pull, so any other choice shows in its last bits.
std::string fingerprint(const Outcome& outcome) {
  std::string text =
      fmt::format("{} {} {} {};", outcome.arm_days, outcome.pulls, outcome.reward, outcome.benefit);
  for (const NamedNumber& number : outcome.numbers)
    text += fmt::format("{} {} {};", number.name, number.group, number.value);
  return text;
}

// Sums of the rewards and of each number in the columns, in which each arm's day has its own
// weight.
struct WeightedSums : Watcher {
  explicit WeightedSums(const ArmKind& kind) : facts(column_facts(kind.columns())) {
    facts.push_back(reward_fact());
    sums.resize(facts.size());
  }

  void accounted(const srmab_truth& truth, const ArmRows& arms) override {
    for (std::size_t row = 0; row < arms.count; ++row) {
      const double weight = Random(0, truth.day->day, arms.id[row]).uniform();
      for (std::size_t i = 0; i < facts.size(); ++i)
        if (const double value =
                std::get<double>(facts[i].of({arms, row, truth.day->day, 0, truth.reward[row]}));
            std::isfinite(value))
          sums[i] += weight * value;
    }
  }

  std::vector<Fact> facts;
  std::vector<double> sums;
};

}  // namespace

std::string one_trial(const Subject& subject, const Case& usual) {
  return fingerprint(subject.prepare(usual).run(0));
}

std::string after_other_trials(const Subject& subject, const Case& usual) {
  const Subject::Prepared prepared = subject.prepare(usual);
  for (std::uint64_t trial = 1; trial <= 3; ++trial) prepared.run(trial);
  return fingerprint(prepared.run(0));
}

std::string while_watched(const Subject& subject, const Case& usual) {
  Watcher onlooker;
  return fingerprint(subject.prepare(usual).run(0, {}, &onlooker));
}

std::string bare_trial(const Subject& subject, const Case& usual, bool measured) {
  Subject::Prepared prepared = subject.prepare(usual);
  if (!measured) prepared.world.measures.clear();
  return split(fingerprint(prepared.run(0)), ';').front();
}

// Rounded, since a library may give an array's items other last bits than it gives them alone.
std::string rowwise_trial(const Subject& subject, const Case& usual, bool row_by_row) {
  const Subject::Prepared whole = subject.prepare(usual);
  if (whole.world.plugin->world_layout().rowwise == 0) return "";
  const Subject::Prepared prepared = row_by_row ? subject.row_by_row().prepare(usual) : whole;
  WeightedSums watcher(*prepared.world.arms);
  prepared.run(0, {}, &watcher);
  return fmt::format("{:.8g}", fmt::join(watcher.sums, " "));
}

std::string stray_luck(const Subject& subject, const Case& usual) {
  for (const std::string& warning : subject.prepare(usual).run(0).warnings)
    if (warning.find(" draws from ") != std::string::npos) throw Failure("{}", warning);
  return "";
}

std::string on_threads(const Subject& subject, const Case& usual, int threads) {
  ThreadPool pool(threads);
  const Subject::Prepared prepared = subject.prepare(usual);
  std::vector<std::string> results(24);
  std::size_t next = 0;
  pool.drain([&]() -> ThreadPool::Task {
    if (next == results.size()) return {};
    return [&, trial = next++] { results[trial] = fingerprint(prepared.run(trial)); };
  });
  results.push_back(fingerprint(subject.prepare(enlarged(usual)).run(0, pool.workers())));
  return joined(results, ",");
}

std::string cost(const Subject& subject, const Case& usual) {
  using Clock = std::chrono::steady_clock;
  const Subject::Prepared prepared = subject.prepare(enlarged(usual));
  double arm_days = 0, policy_seconds = 0;
  const auto start = Clock::now();
  std::chrono::duration<double> elapsed{};
  for (std::uint64_t trial = 0; elapsed.count() < 0.1; ++trial, elapsed = Clock::now() - start) {
    const Outcome outcome = prepared.run(trial);
    arm_days += static_cast<double>(outcome.arm_days);
    policy_seconds += outcome.policy_seconds;
  }
  if (arm_days == 0) return "no arms arrived, so an arm-day has no cost to show";
  const std::string all =
      fmt::format("an arm-day costs {:.1f} ns", 1e9 * elapsed.count() / arm_days);
  if (subject.plugin().kind() != PluginKind::policy)
    return all + " under the " + prepared.policy->plugin().name() + " policy";
  return fmt::format("{}, of which the policy takes {:.1f}", all, 1e9 * policy_seconds / arm_days);
}

}  // namespace srmab
