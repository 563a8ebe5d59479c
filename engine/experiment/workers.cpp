#include "experiment/workers.hpp"

#include <cstring>

#include "results/packing.hpp"
#include "support/errors.hpp"

namespace srmab {
namespace {

struct Totals {
  std::uint64_t arms, unnatural_arms, arm_days, pulls;
  double reward, benefit, seconds, policy_seconds, cpu_seconds;
};

Channel::Message reply_of(const Outcome& o) {
  const std::array totals{Totals{o.arms, o.unnatural_arms, o.arm_days, o.pulls, o.reward, o.benefit,
                                 o.seconds, o.policy_seconds, o.cpu_seconds}};
  return {"done",
          std::string(bytes_of(totals)),
          std::string(bytes_of(o.detail)),
          std::string(bytes_of(o.benefit_course)),
          packed(o.numbers),
          packed(o.warnings)};
}

Outcome outcome_in(const Channel::Message& reply) {
  if (reply.at(0) == "bad input") throw BadInput("{}", reply.at(1));
  if (reply.at(0) != "done") throw Failure("{}", reply.at(1));
  Totals t{};
  std::memcpy(&t, reply.at(1).data(), sizeof t);
  Outcome o{t.arms,           t.unnatural_arms, t.arm_days, t.pulls, t.reward, t.benefit, t.seconds,
            t.policy_seconds, t.cpu_seconds,    {},         {},      {},       {}};
  unpack_reals(reply.at(2), o.detail);
  unpack_reals(reply.at(3), o.benefit_course);
  unpack(reply.at(4), o.numbers);
  unpack(reply.at(5), o.warnings);
  return o;
}

// A key holds the hashes of all inputs, so a worker that lacks it has read other ones.
const Job& job_with(const std::string& key, std::span<const Experiment> experiments) {
  for (const Experiment& experiment : experiments)
    if (const auto found = experiment.job_by_key.find(key); found != experiment.job_by_key.end())
      return experiment.jobs[found->second];
  throw Failure(
      "the scenario, a file or a plugin's code changed after the run began, or a parameter's "
      "default is not the same each time; run it again");
}

}  // namespace

// All are told first, so that they end side by side.
Workers::~Workers() {
  for (const auto& worker : idle_) worker->channel().hang_up();
}

Outcome Workers::run(const Job& job, std::uint64_t trial) {
  std::unique_lock lock(mutex_);
  if (idle_.empty()) idle_.push_back(std::make_unique<WorkerProcess>(command_));
  std::unique_ptr<WorkerProcess> worker = std::move(idle_.back());
  idle_.pop_back();
  lock.unlock();

  worker->channel().send({job.key, std::to_string(trial), job.replay});
  const auto reply = worker->channel().receive();
  if (!reply)
    throw Failure(
        "a worker died in trial {}: {}. The finished trials are saved.\nTo replay just that "
        "trial:\n  {}{}",
        trial, worker->end(), job.replay, trial);
  lock.lock();
  idle_.push_back(std::move(worker));
  lock.unlock();
  return outcome_in(*reply);
}

void serve_trials(const Channel& channel, std::span<const Experiment> experiments,
                  const srmab_workers& threads) {
  while (const auto request = channel.receive()) try {
      const Job& job = job_with(request->at(0), experiments);
      channel.send(reply_of(job.run_timed(std::stoull(request->at(1)), threads, request->at(2))));
    } catch (const BadInput& error) {
      channel.send({"bad input", error.what()});
    } catch (const std::exception& error) {
      channel.send({"failure", error.what()});
    }
}

}  // namespace srmab
