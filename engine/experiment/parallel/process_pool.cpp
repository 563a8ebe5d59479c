#include "experiment/parallel/process_pool.hpp"

#include <bit>
#include <cstring>

#include "plugin_host/whereabouts.hpp"
#include "results/store/packing.hpp"
#include "support/errors.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

Channel::Message reply_of(const Outcome& o) {
  const auto totals = std::apply(
      [](auto... each) { return std::array{std::bit_cast<std::uint64_t>(each)...}; }, totals_of(o));
  return {"done",
          std::string(bytes_of(totals)),
          std::string(bytes_of(o.detail)),
          std::string(bytes_of(o.benefit_course)),
          packed(o.numbers),
          packed(o.warnings)};
}

Outcome outcome_in(const Channel::Message& reply) {
  Outcome o;
  const char* bytes = reply.at(1).data();
  std::apply(
      [&](auto&... each) { ((std::memcpy(&each, bytes, sizeof each), bytes += sizeof each), ...); },
      totals_of(o));
  unpack_reals(reply.at(2), o.detail);
  unpack_reals(reply.at(3), o.benefit_course);
  unpack(reply.at(4), o.numbers);
  unpack(reply.at(5), o.warnings);
  return o;
}

// An identity holds the hashes of all inputs, so a worker that lacks it has read other ones.
const Job& job_with(const std::string& identity, std::span<const Experiment> experiments) {
  for (const Experiment& experiment : experiments)
    if (const auto found = experiment.job_by_identity.find(identity);
        found != experiment.job_by_identity.end())
      return experiment.jobs[found->second];
  throw Failure(
      "the scenario, a file or a plugin's code changed after the run began, or a parameter's "
      "default is not the same each time; run it again");
}

void answer(const Channel& channel, const std::function<Channel::Message()>& reply) {
  try {
    channel.send(reply());
  } catch (const BadInput& error) {
    channel.send({"bad input", error.what()});
  } catch (const std::exception& error) {
    channel.send({"failure", error.what()});
  }
}

}  // namespace

ProcessPool::Processes::iterator ProcessPool::start() {
  std::unique_lock lock(mutex_);
  if (is_killed_) throw Failure("the run was stopped");
  const auto worker = busy_.emplace(busy_.begin(), launch_.command);
  lock.unlock();
  ask(worker, {launch_.greeting}, "as it loaded the scenario", "");
  return worker;
}

ProcessPool::Processes::iterator ProcessPool::take() {
  std::unique_lock lock(mutex_);
  if (is_killed_ || idle_.empty()) {
    lock.unlock();
    return start();
  }
  busy_.splice(busy_.begin(), idle_, idle_.begin());
  return busy_.begin();
}

void ProcessPool::release(Processes::iterator worker) {
  const std::lock_guard lock(mutex_);
  idle_.splice(idle_.begin(), busy_, worker);
}

// A worker that fails is not used again.
Channel::Message ProcessPool::ask(Processes::iterator worker, const Channel::Message& request,
                                  const std::string& doing, const std::string& advice) {
  worker->channel().send(request);
  const auto reply = worker->channel().receive();
  if (reply && reply->at(0) == "done") return *reply;
  Processes failed;
  std::unique_lock lock(mutex_);
  failed.splice(failed.begin(), busy_, worker);
  lock.unlock();
  if (reply && reply->at(0) == "bad input") throw BadInput("{}", reply->at(1));
  if (reply) throw Failure("{}", reply->at(1));
  const std::string end = worker->end();
  if (const std::string crash = worker->crash_report(); !crash.empty())
    throw WorkerDied("{}", trimmed(crash));
  throw WorkerDied("a worker died {}: {}{}", doing, end, advice);
}

void ProcessPool::start_one() { release(start()); }

Outcome ProcessPool::run(const Job& job, std::uint64_t trial) {
  const auto worker = take();
  const std::string number = std::to_string(trial);
  const Channel::Message reply =
      ask(worker, {job.identity, number, job.replay},
          "in trial " + number + " of " + in_quotes(job.label),
          ". The finished trials are saved." +
              (job.replay.empty() ? "" : "\nTo replay just that trial:\n  " + job.replay + number));
  release(worker);
  return outcome_in(reply);
}

// All are told first, so that they end side by side.
ProcessPool::~ProcessPool() {
  for (const WorkerProcess& worker : idle_) worker.channel().hang_up();
}

void ProcessPool::kill_all() {
  const std::lock_guard lock(mutex_);
  is_killed_ = true;
  for (const WorkerProcess& worker : busy_) worker.kill();
}

bool is_worker() { return WorkerProcess::inherited().has_value(); }

void serve_trials(
    const std::function<std::span<const Experiment>(const std::string& greeting)>& load) {
  const WorkerProcess::Descriptors inherited = WorkerProcess::inherited().value();
  report_plugin_crashes(inherited.crash_file);
  const Listener deaf;  // the parent has said it all already
  const Channel channel(inherited.socket);
  const auto greeting = channel.receive();
  if (!greeting) return;
  std::span<const Experiment> experiments;
  answer(channel, [&] {
    experiments = load(greeting->at(0));
    return Channel::Message{"done"};
  });
  while (const auto request = channel.receive())
    answer(channel, [&] {
      const Job& job = job_with(request->at(0), experiments);
      return reply_of(job.run_timed(std::stoull(request->at(1)), {}, request->at(2)));
    });
}

}  // namespace srmab
