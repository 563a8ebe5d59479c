// The least kind of arm: lamps, whose charge fades unless they are pulled, and whose hidden wear
// makes a pull fail. It is built for the tests alone. docs/contributing.md follows it.
#include <cmath>
#include <numeric>

#include "arms/reading/kind_reader.hpp"
#include "simulation/luck.hpp"
#include "simulation/trial_context.hpp"

namespace srmab {
namespace {

constexpr const char* lamps = "lamps";
enum : std::size_t { charge_column, wear_column };

class LampDynamics : public Dynamics {
 public:
  LampDynamics(const TrialContext& trial, std::int32_t full) : trial_(trial), full_(full) {}

  const double* account(const ArmRows& arms, const Actions& /*actions*/, srmab_day& /*truth*/,
                        double* /*credits*/) override {
    return rewards(arms);
  }

  void reveal(const ArmRows& /*arms*/, const srmab_day& day, const Actions& pulled,
              PolicyDriver& policy) override {
    std::vector<srmab_step> steps;
    for (const std::uint32_t row : pulled.rows)
      steps.push_back({row, 1, 1, SRMAB_UNSEEN, SRMAB_UNSEEN, std::nan("")});
    policy.hear(day, steps);
  }

  DayTotals advance(const ArmRows& arms, std::int32_t day, const Actions& pulled) override {
    const double* earned = rewards(arms);
    auto* charge = arms.own<std::int32_t>(charge_column);
    for (std::size_t row = 0; row < arms.count; ++row) {
      charge[row] = std::max(charge[row] - 1, 0);
      --arms.horizon[row];
    }
    const std::uint64_t stream = trial_.stream(Purpose::transition, day);
    for (const std::uint32_t row : pulled.rows)
      if (luck_to_unit(luck_of(stream, arms.id[row])) >= arms.own<double>(wear_column)[row])
        charge[row] = full_;
    return {std::accumulate(earned, earned + arms.count, 0.0), 0};
  }

 private:
  const double* rewards(const ArmRows& arms) {
    std::copy_n(arms.own<std::int32_t>(charge_column), arms.count, rewards_.fit(arms.count));
    return rewards_.data();
  }

  const TrialContext& trial_;
  std::int32_t full_;
  Buffer<double> rewards_;
};

class Lamps : public ArmKind {
 public:
  Lamps(const World& world, std::int32_t full)
      : ArmKind(world, {.noun = lamps},
                {{.name = "charge", .element = SRMAB_INT32, .max = static_cast<double>(full)},
                 {.name = "wear", .shown = Column::Shown::never, .max = 1}}),
        full_(full) {}

  std::uint64_t draw(const TrialContext& trial, const ArmRows& piece) const override {
    for (std::size_t row = 0; row < piece.count; ++row) {
      piece.own<std::int32_t>(charge_column)[row] = full_;
      piece.own<double>(wear_column)[row] =
          luck_to_unit(luck_of(trial.stream(Purpose::population), piece.id[row]));
    }
    return 0;
  }

  std::unique_ptr<Dynamics> start(const TrialContext& trial) const override {
    return std::make_unique<LampDynamics>(trial, full_);
  }

 private:
  std::int32_t full_;
};

class LampReader : public KindReader {
 public:
  using KindReader::KindReader;

  Names keys_of(const std::string& /*type*/, const Value& /*group*/) const override {
    return {"full"};
  }

  PopulationPtr read_group(const std::string& /*type*/, Fields& group,
                           const Surroundings& around) override {
    if (!around.lists.empty()) throw group.value().error("lamps do not come in groups");
    full_ = static_cast<std::int32_t>(group.integer("full", 1, 100, 3));
    return nullptr;
  }

  ArmKindPtr read_kind(PopulationPtr /*population*/) override {
    return std::make_shared<Lamps>(reading_.world, full_);
  }

 private:
  std::int32_t full_ = 0;
};

}  // namespace

KindEntry toy_kind() {
  return {.noun = lamps,
          .chosen_by = "",
          .types = {"lamps"},
          .telltales = {},
          .keys = {},
          .policy_keys = {},
          .reader = make_reader<LampReader>,
          .example = {"lamps: ", {"population=lamps"}}};
}

}  // namespace srmab
