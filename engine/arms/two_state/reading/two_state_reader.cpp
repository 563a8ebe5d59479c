#include "arms/two_state/index_study.hpp"
#include "arms/two_state/reading/read_chances.hpp"
#include "arms/two_state/two_state.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

// One number, or one for each state.
std::array<double, 2> read_by_state(Fields& parent, const std::string& key, double fallback) {
  const auto value = parent.find(key);
  if (!value) return {fallback, fallback};
  if (!value->is(Node::Kind::map)) {
    const double both = parent.real(key, 0, 1);
    return {both, both};
  }
  Fields fields(*value, {"bad", "good"});
  const std::array chances{fields.real("bad", 0, 1, fallback), fields.real("good", 0, 1, fallback)};
  parent.note(key, fields.resolved());
  return chances;
}

std::optional<double> read_initial_belief(const Fields& fields) {
  const auto given = fields.find("initial_belief");
  if (is_word(given, "resting")) return std::nullopt;
  if (given && given->is(Node::Kind::scalar) && !parse_real(given->text()))
    throw given->not_a("a number from 0 to 1, or resting");
  return given ? given->real(0, 1) : 1;
}

class TwoStateReader : public KindReader {
 public:
  using KindReader::KindReader;

  Names keys_of(const std::string& type, const Value& group) const override {
    return ChancesReader::keys_of(type, group);
  }

  PopulationPtr read_group(const std::string& type, Fields& group,
                           const Surroundings& around) override {
    return chances_.read(type, group, around);
  }

  ArmKindPtr read_kind(PopulationPtr population) override {
    settings_.population = std::move(population);
    settings_.resting_start = !read_initial_belief(fields_);
    if (settings_.resting_start)
      fields_.note("initial_belief", Node::string("resting"));
    else
      settings_.initial_belief = fields_.real("initial_belief", 0, 1, 1);
    settings_.full_observation = fields_.one_of("observation", {"on_pull", "full"}) == "full";
    if (const auto given = fields_.find("seen_on_arrival")) {
      settings_.seen_on_arrival = fields_.flag("seen_on_arrival");
      if (!settings_.seen_on_arrival && settings_.full_observation)
        throw given->error("false does not go with observation: full, which shows every state");
    }
    settings_.calls = {read_by_state(fields_, "answer", 1), read_by_state(fields_, "misreport", 0)};
    if (settings_.full_observation && settings_.calls.misreport != std::array{0.0, 0.0})
      throw fields_.need("misreport")
          .error("this does not go with observation: full, which shows the true state every day");
    if (const auto told = fields_.find("told")) {
      Node description;
      settings_.told = read_told(*told, description);
      fields_.note("told", std::move(description));
    }
    if (const auto bound = fields_.find("upper_bound");
        bound && bound->boolean() && !settings_.full_observation &&
        settings_.calls.answer[0] != settings_.calls.answer[1])
      throw bound->error(
          "this does not go with an answer that differs by state under observation: on_pull, since "
          "the bound cannot learn from silence");
    return std::make_shared<TwoStateArms>(reading_.world, settings_);
  }

  ArmKindPtr shown_to(const PolicyItem& policy) override {
    const auto told = policy.find("told");
    if (!told && !policy.sees_all) return reading_.world.arms;
    TwoStateSettings own = settings_;
    if (policy.sees_all) {
      if (told && !is_word(told, "truth"))
        throw told->error("this does not go with sees: all, which shows the truth");
      own.shows_all = own.full_observation = true;
      own.calls.misreport = {};
      own.told = {};
    }
    if (told) {
      Node description;
      own.told = read_told(*told, description);
      policy.description.set("told", std::move(description));
    }
    return std::make_shared<TwoStateArms>(reading_.world, own);
  }

  std::optional<Study> read_study() override {
    const auto value = fields_.find("index_study");
    if (!value) return std::nullopt;
    Fields fields(*value, {"arms", "horizon"});
    IndexStudy study;
    study.arms = static_cast<std::int32_t>(fields.integer("arms", 1, 1'000'000, study.arms));
    study.horizon = static_cast<std::int32_t>(fields.integer("horizon", 1, 1000, study.horizon));
    fields_.note("index_study", fields.resolved());
    return Study{
        fmt::format(R"("index_study": {{"arms": {}, "horizon": {}}})", study.arms, study.horizon),
        [study](const TrialContext& trial) { return study.run(trial); }};
  }

 private:
  Told read_told(const Value& value, Node& description) {
    using Source = Told::Source;
    if (value.is(Node::Kind::map)) {
      Fields fields(value, {"noise"});
      const double noise = fields.real("noise", 0, 100);
      description = fields.resolved();
      return {Source::noise, noise, {}};
    }
    if (is_word(value, "noise")) throw value.error("noise needs a size, as in {noise: 0.1}");
    const std::string& word = value.one_of({"truth", "group_mean", "population_mean", "columns"});
    description = Node::string(word);
    if (word == "group_mean") return {Source::means, 0, settings_.population->group_means()};
    if (word == "population_mean") return {Source::means, 0, {settings_.population->mean()}};
    if (word == "truth") return {};
    if (!chances_.told_problem().empty())
      throw value.error("columns needs told values in the whole population: " +
                        chances_.told_problem());
    reading_.inputs.is_used[unused_told_values] = true;
    return {Source::columns, 0, {}};
  }

  Fields& fields_ = reading_.fields;
  ChancesReader chances_{reading_, read_initial_belief(fields_)};
  TwoStateSettings settings_;
};

std::string every_extreme_arm() {
  std::vector<std::string> groups(16);
  for (unsigned bits = 0; bits < groups.size(); ++bits)
    groups[bits] =
        fmt::format("{{p01_passive: {}, p11_passive: {}, p01_active: {}, p11_active: {}}}",
                    bits & 1U, bits >> 1 & 1U, bits >> 2 & 1U, bits >> 3);
  return "population={type: groups, groups: [" + joined(groups, ", ") + "]}";
}

}  // namespace

KindEntry two_state_kind() {
  return {.noun = TwoStateArms::noun,
          .chosen_by = "",
          .types = {"uniform", "table", ""},
          .telltales = {},
          .keys = {"initial_belief", "observation", "seen_on_arrival", "answer", "misreport",
                   "told", "index_study"},
          .policy_keys = {"told"},
          .reader = make_reader<TwoStateReader>,
          .example = {"", {}},
          .awkward_cases = {
              {"probabilities of 0 and 1", {every_extreme_arm()}},
              {"full observation, dropout and a discount",
               {"observation=full", "dropout=0.1", "discount=0.9", "initial_belief=0.5"}},
              {"noisy estimates, and calls that fail",
               {"told={noise: 0.3}", "answer={bad: 0.4, good: 0.8}", "misreport=0.1",
                "initial_belief=resting"}},
              {"unanswered calls under full observation", {"observation=full", "answer=0.5"}}}};
}

}  // namespace srmab
