#include <srmab/detail/market_rows.hpp>
#include <srmab/plugin.hpp>

#include "policies/learning/filters.hpp"
#include "policies/learning/information_value.hpp"
#include "policies/learning/population.hpp"
#include "policies/learning/prior.hpp"

using namespace learning;

class Bayes {
 public:
  static constexpr auto name = "bayes";
  static constexpr auto summary = "Learns each arm, and the population from all the arms so far.";
  static constexpr double pull_above = 0;

  void declare(srmab::Parameters& parameters) {
    parameters.add("prior", prior_file_, "a table of arms like those to come, such as fit writes");
    parameters.add("candidates", candidates_, "how many arms any arm may be").range(1, 65536);
    parameters.add("curiosity", curiosity_, "the weight of what a call would teach").range(0, 1000);
    table_options_.declare(parameters);
  }

  void prepare(const srmab::Setup& setup) {
    if (!prior_file_.path.empty()) prior_ = read_arms(setup, prior_file_, table_options_);
  }

  void start(const srmab::Trial& trial) {
    if (prior_.size() > candidates_)
      trial.warn("each trial samples " + std::to_string(candidates_) + " of the prior's " +
                 std::to_string(prior_.size()) + " arms; raise candidates to use them all");
    const srmab::Random random = trial.random(-1);
    filters_ = Filters(trial, Candidates(prior_.empty() ? spread_arms(candidates_, random)
                                                        : sample_of(prior_, candidates_, random)));
    population_ = Population(filters_.candidates().size());
    information_ = InformationValue(trial, filters_.candidates());
  }

  void arrive(const srmab::Arm& arm) { filters_.arrive(arm); }
  void observe(const srmab::Arm& arm, bool good) { filters_.observe(arm, good); }
  void hear(const srmab::Arm& arm, const srmab::ArmStep& step) { filters_.hear(arm, step); }

  void depart(const srmab::Arm& arm) {
    posterior_.find(population_.weights(), filters_.of(arm));
    population_.count_departed(posterior_);
    filters_.depart(arm);
  }

  void decide(srmab::Today& today) {
    if (prior_.empty() && filters_.days_filtered() >= next_resampling_) resample_candidates(today);
    estimates_.clear();
    bonus_.clear();
    for (std::size_t row = 0; row < today.size(); ++row) appraise(today.arm(row));
    population_.end_day();

    const auto scores = today.scores();
    fill_indices(estimates_, today.trial(), scores);
    for (std::size_t row = 0; row < today.size(); ++row) scores[row] += bonus_[row];
  }

 private:
  // The horizon at which information has half its full value.
  static constexpr double half_use = 15;

  // Runs whenever the evidence has grown by a quarter. At fixed intervals, the candidates would in
  // the end drift faster than new arms could correct them.
  void resample_candidates(const srmab::Today& today) {
    next_resampling_ = filters_.days_filtered() + filters_.days_filtered() / 4;
    filters_.replace(
        population_.resampled(filters_.candidates(), today.trial().random(today.day())));
    information_ = InformationValue(today.trial(), filters_.candidates());
  }

  // Notes the arm's posterior mean, whose index it will get, and its bonus.
  void appraise(const srmab::Arm& arm) {
    posterior_.find(population_.weights(), filters_.of(arm));
    population_.count_present(posterior_);
    const bool seen = arm.trial.full_observation(), seen_good = seen && arm.belief == 1;

    // A state's chances matter only if the arm is in it, so each mean is given that state.
    Chances mean{};
    for (const bool good : {false, true})
      for (const bool active : {false, true})
        mean[slot(active, good)] = std::min(
            1.0,
            posterior_.mean(filters_.candidates().column(active, good), seen ? seen_good : good));

    const double information =
        seen ? arm.trial.answer_chance(seen_good) *
                   information_.of_the_move(posterior_, seen_good, mean)
             : information_.of_the_state(posterior_, filters_.outcomes_of_a_call());
    bonus_.push_back(curiosity_ * information * arm.horizon / (arm.horizon + half_use));

    for (const bool good : {false, true})
      mean[slot(true, good)] =
          std::lerp(mean[slot(false, good)], mean[slot(true, good)], arm.trial.answer_chance(good));
    estimates_.add(mean, seen ? arm.belief : posterior_.belief(), arm.horizon);
  }

  srmab::File prior_file_;
  srmab::TableOptions table_options_;
  std::size_t candidates_ = 256;
  double curiosity_ = 3.5;
  std::vector<Chances> prior_;

  Filters filters_;
  Population population_;
  InformationValue information_;
  std::uint64_t next_resampling_ = 256;  // in arm-days filtered

  Posterior posterior_;
  srmab::detail::TwoStateColumns estimates_;
  std::vector<double> bonus_;
};

SRMAB_POLICY(Bayes)
