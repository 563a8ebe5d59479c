#include "plugin_check/check.hpp"

#include <algorithm>
#include <chrono>
#include <ctime>
#include <thread>

#include "plugin_check/cases.hpp"
#include "plugin_check/child.hpp"
#include "plugin_check/probes.hpp"
#include "plugin_host/forced_actions.hpp"
#include "plugin_host/python_files.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

using End = ChildResult::End;
using Probe = std::function<std::string(const Subject&, const Case&)>;

bool says(const ChildResult& result, const char* words) {
  return result.text.find(words) != std::string::npos;
}

// Whether the case is one that the plugin is not meant for.
bool is_refusal(const ChildResult& result) {
  return result.end != End::returned &&
         (says(result, unsuited) || says(result, "it needs the column '") ||
          says(result, "it needs the feature '") || says(result, forced_past_budget));
}

template <auto run, auto last>
std::string with_last(const Subject& subject, const Case& usual) {
  return run(subject, usual, last);
}

class Checker {
 public:
  // `number` counts the file's plugins.
  Checker(const CheckRequest& request, std::size_t number,
          const std::function<void(const std::string&)>& say)
      : request_(request), number_(number), say_(say) {}

  int run() {
    const std::optional<std::size_t> count = introduce();
    if (!count) return failures_;
    const std::time_t began = std::time(nullptr);
    const std::vector<Passed> usual = try_cases(*count);
    if (failures_ > 0) return failures_;  // the rest would only repeat these faults
    if (usual.empty())
      return verdict("accepting a scenario",
                     {End::failed,
                      "it refuses every case; if it needs a world or features of its own, name a "
                      "scenario that has them with --scenario"});

    while (std::time(nullptr) == began)
      std::this_thread::sleep_for(std::chrono::milliseconds(10));  // for clock seeds
    for (const Passed& each : usual) {
      case_ = each.number;
      if (failures_ == 0) check_repeatable(each.result, each.prefix);
      if (failures_ > 0) break;
      const ChildResult timed = probe(cost);
      verdict(each.prefix + (timed.end == End::returned ? timed.text : "timing"), timed);
    }
    return failures_;
  }

 private:
  struct Passed {
    std::size_t number;
    std::string prefix;  // which tells the kind of arm
    ChildResult result;
  };

  // Each probe meets the plugin freshly loaded, and the current case.
  ChildResult probe(const Probe& body) const {
    return run_in_child(request_.seconds, [&] {
      const Subject subject(load_plugins(request_.file).at(number_), request_, scratch_.path());
      const auto cases = subject.cases();
      return body(subject, cases.at(case_).awkward);
    });
  }

  // Returns the first case that passes, of each kind of arm.
  std::vector<Passed> try_cases(std::size_t count) {
    const std::string skipped = "(skipped)";
    std::vector<Passed> firsts;
    std::optional<std::string> refused_kind;
    for (case_ = 0; case_ < count && !hung_; ++case_) {
      const std::string prefix =
          probe([&](const Subject& subject, const Case&) {
            const Subject::KindCase each = subject.cases()[case_];
            return each.is_last_resort && !firsts.empty() && firsts.front().prefix != each.prefix
                       ? skipped
                       : each.prefix;
          }).text;
      if (prefix == refused_kind || prefix == skipped) continue;
      const std::string title =
          prefix + probe([](const Subject&, const Case& each) { return each.title; }).text;
      const ChildResult result = probe(one_trial);
      if (is_refusal(result)) {
        say_("  refused " + title + "\n          " + split(result.text, '\n').front());
        // A plugin may show its kind of arm only by what it asks for in a trial.
        if (result.end == End::failed && !says(result, forced_past_budget)) refused_kind = prefix;
        continue;
      }
      verdict(title, result);
      if (firsts.empty() || firsts.back().prefix != prefix)
        firsts.push_back({case_, prefix, result});
    }
    return firsts;
  }

  int verdict(const std::string& title, const ChildResult& result) {
    hung_ = result.end == End::hung;
    if (result.end != End::returned) ++failures_;
    say_(result.end == End::returned ? "  ok      " + title
                                     : "  FAILED  " + title + "\n          " + result.text);
    return failures_;
  }

  // Returns the number of cases.
  std::optional<std::size_t> introduce() {
    const ChildResult loaded = probe([](const Subject& subject, const Case&) {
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
    for (const PluginKind kind : plugin_kinds)
      if (loaded.text.starts_with(noun(kind))) kind_ = kind;
    const ChildResult users_name = probe([&](const Subject& subject, const Case&) {
      return request_.ours->is_ours(subject.plugin()) ? "" : subject.plugin().name();
    });
    request_.ours->note_namesake(users_name.text, kind_, request_.file);
    return std::stoul("0" + probe([](const Subject& subject, const Case&) {
                              return std::to_string(subject.cases().size());
                            }).text);
  }

  bool expect_same(const std::string& title, const ChildResult& expected, ChildResult result,
                   const char* meaning) {
    if (expected.end != End::returned) result = expected;
    if (result.end == End::returned && result.text != expected.text)
      result = {End::failed, meaning};
    return verdict(title, result) == 0;
  }

  void check_world() {
    verdict("its luck is what it is given", probe(stray_luck));
    const ChildResult whole = probe(with_last<rowwise_trial, false>);
    if (whole.end == End::returned && whole.text.empty()) return;
    expect_same("it is rowwise", whole, probe(with_last<rowwise_trial, true>),
                "an arm's trial changes when it is stepped alone, so it depends on other arms, on "
                "the world's members, on the trial, or on luck that does not come from `random`. "
                "If that is meant, drop the promise: in C++, step all the arms at once");
  }

  void check_repeatable(const ChildResult& first, const std::string& prefix) {
    if (!expect_same(
            prefix + "equal runs agree", first, probe(one_trial),
            "results differ between equal runs: take random numbers from random(), not from the "
            "clock or std::random_device, and give every member a starting value"))
      return;
    if (!expect_same(
            prefix + "trials are independent", first, probe(after_other_trials),
            "state is shared between trials: a trial's result depends on those before it. Keep "
            "state in members, not in static or global variables, and do not use rand()"))
      return;
    if (kind_ == PluginKind::world) check_world();
    if (kind_ == PluginKind::measure)
      expect_same(prefix + "measuring changes nothing", probe(with_last<bare_trial, false>),
                  probe(with_last<bare_trial, true>), "it writes to the columns that it is shown");
    expect_same(prefix + "being watched changes nothing", first, probe(while_watched),
                "its choice depends on `explain`");
    expect_same(prefix + "trials in parallel", probe(with_last<on_threads, 1>),
                probe(with_last<on_threads, 4>),
                "results differ when trials run in parallel, so state is shared between trials or "
                "threads. Keep it in members, not in static, global or mutable variables");
  }

  const CheckRequest& request_;
  std::size_t number_;
  const std::function<void(const std::string&)>& say_;
  TemporaryFolder scratch_;
  PluginKind kind_ = PluginKind::policy;
  std::size_t case_ = 0;
  int failures_ = 0;
  bool hung_ = false;
};

}  // namespace

int check_plugin(const CheckRequest& request, const std::function<void(const std::string&)>& say) {
  check_loadable(request.file);
  const ChildResult count = run_in_child(
      request.seconds, [&] { return std::to_string(load_plugins(request.file).size()); });
  if (count.text == "0")
    throw BadInput("{}: it has no class derived from srmab.Policy, Arrivals, Measure or World",
                   request.file.string());
  int failures = 0;
  // If it does not load, the first check will say why.
  for (std::size_t i = 0; i < (count.end == End::returned ? std::stoul(count.text) : 1); ++i)
    failures += Checker(request, i, say).run();
  return failures;
}

}  // namespace srmab
