#include "plugin_check/check.hpp"

#include <algorithm>
#include <chrono>
#include <ctime>
#include <thread>

#include "experiment/thread_pool.hpp"
#include "plugin_check/cases.hpp"
#include "plugin_check/child.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

using End = ChildResult::End;
using Probe = std::function<std::string(const Subject&)>;

// The benefit sums over every pull, so any other choice shows in its last bits.
std::string fingerprint(const Outcome& outcome) {
  return fmt::format("{} {} {} {}", outcome.arm_days, outcome.pulls, outcome.reward,
                     outcome.benefit);
}

std::string one_trial(const Subject& subject) { return fingerprint(subject.prepare({}).run(0)); }

std::string after_other_trials(const Subject& subject) {
  const Subject::Prepared prepared = subject.prepare({});
  for (std::uint64_t trial = 1; trial <= 3; ++trial) prepared.run(trial);
  return fingerprint(prepared.run(0));
}

std::string while_watched(const Subject& subject) {
  Watcher onlooker;
  return fingerprint(subject.prepare({}).run(0, {}, &onlooker));
}

// Small trials side by side, and then a large one that the threads share.
std::string on_threads(const Subject& subject, int threads) {
  ThreadPool pool(threads);
  const Subject::Prepared prepared = subject.prepare({});
  std::vector<std::string> results(24);
  std::size_t next = 0;
  pool.drain([&]() -> ThreadPool::Task {
    if (next == results.size()) return {};
    return [&, trial = next++] { results[trial] = fingerprint(prepared.run(trial)); };
  });
  results.push_back(fingerprint(subject.prepare(large_case()).run(0, pool.workers())));
  return joined(results, ",");
}

std::string cost(const Subject& subject) {
  using Clock = std::chrono::steady_clock;
  const Subject::Prepared prepared = subject.prepare(large_case());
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
  if (subject.plugin().kind() == PluginKind::arrivals) return all + " under the myopic policy";
  return fmt::format("{}, of which the policy takes {:.1f}", all, 1e9 * policy_seconds / arm_days);
}

class Checker {
 public:
  Checker(const CheckRequest& request, const std::function<void(const std::string&)>& say)
      : request_(request), say_(say) {}

  int run() {
    const std::optional<PluginKind> kind = introduce();
    if (!kind) return failures_;
    const std::time_t began = std::time(nullptr);
    const ChildResult first = probe(one_trial);
    if (first.end == End::hung) return verdict(awkward_cases(*kind).front().title, first);

    for (const Case& awkward : awkward_cases(*kind))
      if (!hung_)
        verdict(awkward.title, probe([&](const Subject& subject) {
                  return fingerprint(subject.prepare(awkward).run(0));
                }));
    if (failures_ > 0) return failures_;  // the rest would only repeat these faults

    while (std::time(nullptr) == began)
      std::this_thread::sleep_for(std::chrono::milliseconds(10));  // for clock seeds
    check_repeatable(first);
    if (failures_ == 0) {
      const ChildResult timed = probe(cost);
      verdict(timed.end == End::returned ? timed.text : "timing", timed);
    }
    return failures_;
  }

 private:
  // Each probe meets the plugin freshly loaded.
  ChildResult probe(const Probe& body) const {
    return run_in_child(request_.seconds, [&] {
      return body(Subject(request_.file, request_.assignments, *request_.ours, scratch_.path()));
    });
  }

  int verdict(const std::string& title, const ChildResult& result) {
    hung_ = result.end == End::hung;
    if (result.end != End::returned) ++failures_;
    say_(result.end == End::returned ? "  ok      " + title
                                     : "  FAILED  " + title + "\n          " + result.text);
    return failures_;
  }

  std::optional<PluginKind> introduce() {
    const ChildResult loaded = probe([](const Subject& subject) {
      const std::string values = joined(subject.made_up(), ", ");
      return subject.plugin().title() +
             (values.empty() ? "" : "\nwith made-up values, which --set replaces: " + values);
    });
    if (loaded.end == End::refused) throw BadInput("{}", loaded.text);
    if (loaded.end != End::returned) {
      verdict("loading", loaded);
      return std::nullopt;
    }
    say_("Checking the " + loaded.text);
    const PluginKind kind = loaded.text.starts_with(noun(PluginKind::policy))
                                ? PluginKind::policy
                                : PluginKind::arrivals;
    const ChildResult users_name = probe([&](const Subject& subject) {
      return request_.ours->is_ours(subject.plugin()) ? "" : subject.plugin().name();
    });
    request_.ours->note_namesake(users_name.text, kind, request_.file);
    return kind;
  }

  bool expect_same(const std::string& title, const ChildResult& expected, ChildResult result,
                   const char* meaning) {
    if (expected.end != End::returned) result = expected;
    if (result.end == End::returned && result.text != expected.text)
      result = {End::failed, meaning};
    return verdict(title, result) == 0;
  }

  void check_repeatable(const ChildResult& first) {
    if (!expect_same(
            "equal runs agree", first, probe(one_trial),
            "results differ between equal runs: take random numbers from random(), not from the "
            "clock or std::random_device, and give every member a starting value"))
      return;
    if (!expect_same(
            "trials are independent", first, probe(after_other_trials),
            "state is shared between trials: a trial's result depends on those before it. Keep "
            "state in members, not in static or global variables, and do not use rand()"))
      return;
    expect_same("being watched changes nothing", first, probe(while_watched),
                "its choice depends on `explain`");
    expect_same("trials in parallel",
                probe([](const Subject& subject) { return on_threads(subject, 1); }),
                probe([](const Subject& subject) { return on_threads(subject, 4); }),
                "results differ when trials run in parallel, so state is shared between trials or "
                "threads. Keep it in members, not in static, global or mutable variables");
  }

  const CheckRequest& request_;
  const std::function<void(const std::string&)>& say_;
  TemporaryFolder scratch_;
  int failures_ = 0;
  bool hung_ = false;
};

}  // namespace

int check_plugin(const CheckRequest& request, const std::function<void(const std::string&)>& say) {
  return Checker(request, say).run();
}

}  // namespace srmab
