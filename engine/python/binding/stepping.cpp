#include "python/binding/caller.hpp"
#include "python/binding/days.hpp"
#include "python/binding/trials.hpp"
#include "simulation/simulation.hpp"
#include "support/errors.hpp"

namespace srmab::python {
namespace {

// What each row earned, and was credited with, on the last day played.
struct Earnings : Watcher {
  std::vector<double> reward, benefit;

  void accounted(const srmab_truth& truth, const ArmRows& arms) override {
    reward.assign(truth.reward, truth.reward + arms.count);
    benefit.assign(truth.benefit, truth.benefit + arms.count);
  }
  bool reads_scores() const override { return false; }
};

World world_of(nb::handle caller, std::optional<std::size_t> point) {
  const Scenario scenario = PythonCaller(caller).read(true);
  const std::size_t points = scenario.points.size();
  if (point ? *point >= points : points > 1)
    throw BadInput("{}: give a point from 0 to {}, as the sweep orders them",
                   scenario.file.string(), points - 1);
  return scenario.points[point.value_or(0)].world;
}

// A scenario's trials, a day at a time, under a policy that gives whatever answer it is handed.
class Stepper {
 public:
  explicit Stepper(World world) : world_(std::move(world)) {}

  // With no trial under way.
  Stepper* of_same_world() const { return new Stepper(world_); }

  // The peak, the arm-days and the days with arms, under that seed, if nobody is made to leave.
  nb::tuple occupancy(std::uint64_t seed, std::uint64_t trial) const {
    World world = world_;
    world.seed = seed;
    const Occupancy found = srmab::occupancy({&world, trial});
    return nb::make_tuple(found.peak, found.arm_days, found.days);
  }

  const Abilities& abilities() const { return world_.arms->abilities(); }

  nb::object start(std::uint64_t number) {
    today_ = nullptr;
    simulation_.reset();
    loan_.reset();
    memory_ = {};
    trial_.number = number;
    shown_ = trial_.for_plugin(Purpose::policy);
    simulation_.emplace(trial_, puppet(), &earnings_);
    return nb::borrow(loan_.emplace(shown_).handle());
  }

  nb::object next_day() {
    if (!simulation_) throw Failure("no trial is under way");
    if (today_ == nullptr) today_ = or_give_up([&] { return simulation_->next_day(); });
    if (today_ == nullptr) return nb::none();
    return nb::make_tuple(today_->day, today_->budget, today_->arms.count,
                          columns_for_decision(*today_, shown_));
  }

  nb::tuple play(nb::handle answer) {
    if (std::exchange(today_, nullptr) == nullptr) throw Failure("there is no day to play");
    answer_ = answer;
    playing = this;
    const DayTotals totals = or_give_up([&] { return simulation_->play(); });
    const auto with_rows = [](double total, const std::vector<double>& each) {
      return nb::make_tuple(total, copy_of(each.data(), each.size()));
    };
    return nb::make_tuple(with_rows(totals.reward, earnings_.reward),
                          with_rows(totals.benefit, earnings_.benefit));
  }

 private:
  static inline thread_local Stepper* playing = nullptr;

  static const Configuration& puppet() {
    static const srmab_policy policy{
        0,
        [](void*, const srmab_day* day, srmab_decision* decision) -> const char* {
          give_answer(playing->answer_, *day, playing->shown_, *decision, playing->memory_);
          return nullptr;
        },
        nullptr, nullptr, nullptr};
    static const auto configuration = built_in_policy("agent", "srmab.Env", policy);
    return *configuration;
  }

  // A day that failed halfway cannot go on.
  template <class Step>
  std::invoke_result_t<Step> or_give_up(Step step) {
    try {
      return step();
    } catch (...) {
      simulation_.reset();
      throw;
    }
  }

  World world_;
  TrialContext trial_{&world_};
  srmab_trial shown_{};
  detail::DecisionMemory memory_;
  std::optional<TrialLoan> loan_;
  Earnings earnings_;
  std::optional<Simulation> simulation_;
  const srmab_day* today_ = nullptr;
  nb::handle answer_;
};

}  // namespace

void bind_stepping(nb::module_& module) {
  nb::class_<Stepper>(module, "Stepper")
      .def(
          "__init__",
          [](Stepper* self, nb::handle caller, std::optional<std::size_t> point) {
            new (self) Stepper(world_of(caller, point));
          },
          nb::arg(), nb::arg().none())
      .def("of_same_world", &Stepper::of_same_world)
      .def("occupancy", &Stepper::occupancy)
      .def("has_credits", [](const Stepper& self) { return self.abilities().has_credits; })
      .def("forbids_actions", [](const Stepper& self) { return self.abilities().forbids_actions; })
      .def("start", &Stepper::start)
      .def("next_day", &Stepper::next_day)
      .def("play", &Stepper::play);
}

}  // namespace srmab::python
