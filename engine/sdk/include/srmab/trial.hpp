#pragma once

#include <srmab/abi.h>

#include <cstdint>
#include <srmab/column_handle.hpp>
#include <srmab/random.hpp>
#include <srmab/tabular_model.hpp>
#include <stdexcept>
#include <string>
#include <string_view>

namespace srmab {

// The trial that an instance of a plugin serves. Cheap to copy, and valid throughout that trial.
class Trial {
 public:
  Trial() = default;
  explicit Trial(const srmab_trial& trial) : trial_(&trial) {}

  int days() const { return trial_->days; }
  double discount() const { return trial_->model.discount; }
  double dropout() const { return trial_->dropout; }
  bool full_observation() const { return trial_->model.full_observation != 0; }
  // The budget on any day, were `present` arms there.
  std::uint64_t budget(int day, std::uint64_t present) const {
    return trial_->budget(trial_->budget_context, day, present);
  }
  bool exact_budget() const { return trial_->exact_budget != 0; }

  // For two-state arms, by their true state.
  double answer_chance(bool good) const { return 1 - trial_->unanswered[good ? 1 : 0]; }
  double misreport_chance(bool good) const { return trial_->misreport[good ? 1 : 0]; }
  bool resting_start() const { return trial_->resting_start != 0; }
  bool seen_on_arrival() const { return trial_->seen_on_arrival != 0; }

  // There is always a group 0.
  std::size_t group_count() const { return trial_->group_count; }
  const char* group_name(std::size_t group) const {
    if (group >= group_count())
      throw std::out_of_range("there is no group " + std::to_string(group));
    return trial_->groups[group];
  }
  // Where a feature is among an arm's. Throws if the population has none of that name.
  std::size_t feature_number(std::string_view name) const {
    for (std::size_t i = 0; i < trial_->feature_count; ++i)
      if (name == trial_->features[i]) return i;
    throw std::runtime_error("it needs the feature '" + std::string(name) +
                             "', which population.features does not list");
  }

  // Any column by name: one of the arms' own, a feature, id, horizon or group. Bind it in start().
  // Throws if there is none that this plugin may see.
  ColumnHandle column(std::string_view name) const {
    std::string shown, why = "do not have it";
    for (std::size_t i = 0; i < trial_->column_count; ++i) {
      const srmab_column& column = *trial_->columns[i];
      const bool is_shown = column.hidden == 0 || trial_->sees_all != 0;
      if (name == column.name && is_shown) return {column, i};
      if (name == column.name) why = "show it only to a policy with sees: all";
      if (is_shown) shown.append(shown.empty() ? "" : ", ").append(column.name);
    }
    throw std::runtime_error("it needs the column '" + std::string(name) + "', and " +
                             trial_->arms_noun + " " + why + "; they show " + shown);
  }
  // The policy's, for a measure from start() on.
  const char* label() const {
    if (trial_->label == nullptr)
      throw std::logic_error("only a measure's trial has a label, from start on");
    return trial_->label;
  }

  // Only tabular arms have models.
  std::size_t model_count() const { return trial_->model_count; }
  TabularModel model(std::size_t number) const {
    if (number >= model_count())
      throw std::out_of_range("there is no model " + std::to_string(number));
    return {trial_->models[number], number};
  }
  // For the accept_scenario() of a policy that only pulls or does not.
  void require_two_actions() const {
    const auto require = [](std::size_t actions, const std::string& which_have) {
      if (actions > 2)
        throw std::runtime_error("it is for arms with two actions, and " + which_have +
                                 std::to_string(actions));
    };
    for (std::size_t i = 0; i < model_count(); ++i)
      require(trial_->models[i].actions, std::string("the model '") + model(i).name() + "' has ");
    for (std::size_t i = 0; i < trial_->action_set_count; ++i)
      require(trial_->action_sets[i].count, trial_->arms_noun + std::string(" have "));
  }

  // The user sees a text once, however often it is given.
  void warn(const std::string& text) const {
    if (trial_->warn != nullptr) trial_->warn(trial_->warn_context, text.c_str());
  }
  // The same day and arm always give the same generator: keep it to draw several numbers.
  Random random(std::int64_t day, std::uint64_t arm = ~std::uint64_t{0}) const {
    return {trial_->stream, day, arm};
  }
  const srmab_trial& abi() const { return *trial_; }

 private:
  const srmab_trial* trial_ = nullptr;
};

}  // namespace srmab
