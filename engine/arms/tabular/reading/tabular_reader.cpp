#include "arms/reading/kind_reader.hpp"
#include "arms/tabular/as_two_state.hpp"
#include "arms/tabular/reading/read_tabular.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

void refuse_two_state_keys(const Fields& fields) {
  const auto refuse = [&](const char* key, const char* reason) {
    if (const auto given = fields.find(key))
      throw given->error(fmt::format("this does not go with a tabular population, {}", reason));
  };
  refuse("initial_belief", "whose first states come from population.start");
  refuse("index_study", "since it compares indices at a belief");
  if (const auto given = fields.find("observation");
      given && given->one_of({"on_pull", "full"}) != "full")
    refuse("observation", "whose states are seen every day");
  if (const auto given = fields.find("seen_on_arrival"); given && !given->boolean())
    refuse("seen_on_arrival", "whose states are seen every day");
  refuse("answer", "whose actions never fail; put that chance into the model");
  refuse("misreport", "whose states are seen every day");
}

void refuse_untruth(const Value& told) {
  if (!is_word(told, "truth")) throw told.error("only truth goes with a tabular population");
}

class TabularReader : public KindReader {
 public:
  using KindReader::KindReader;

  Names keys_of(const std::string& type, const Value& group) const override {
    if (type != "groups") return ModelListReader::keys();
    if (const auto effect = group.find("effect"))
      throw effect->error(
          "tabular models give every action's chances, so no effect is assumed; remove this key");
    return {};
  }

  PopulationPtr read_group(const std::string& /*type*/, Fields& group,
                           const Surroundings& around) override {
    const std::string position = around.position.empty() ? "0" : around.position;
    if (around.has_arms) return models_.read(group, position, reading_.hashes);
    ModelList unused;
    return ModelListReader(reading_.inputs, unused).read(group, position, reading_.hashes);
  }

  ArmKindPtr read_kind(PopulationPtr population) override {
    Fields& fields = reading_.fields;
    refuse_two_state_keys(fields);
    fields.note("observation", Node::string("full"));
    if (const auto told = fields.find("told")) refuse_untruth(*told);
    auto& set = reading_.inputs.shared<ModelCache>().sets[list_.models];
    if (!set)
      set = fields.need("population").blaming([&] {
        return std::make_shared<ModelSet>(list_.models);
      });
    return arms_ = std::make_shared<TabularArms>(reading_.world, std::move(population), list_, set);
  }

  ArmKindPtr shown_to(const PolicyItem& policy) override {
    if (const auto told = policy.find("told")) {
      refuse_untruth(*told);
      policy.description.set("told", Node::string("truth"));
    }
    if (policy.plugin.entry_for(SRMAB_TABULAR_ARMS) == nullptr)
      if (ArmKindPtr plain = as_two_state(reading_.world, *arms_)) return plain;
    return arms_;
  }

 private:
  ModelList list_;
  ModelListReader models_{reading_.inputs, list_};
  std::shared_ptr<const TabularArms> arms_;
};

// A periodic model with negative rewards, and a sparse one with a state that it never leaves.
constexpr const char* two_models = R"(population={type: groups, groups: [
  {type: tabular, actions: [
    {transitions: [[0, 1, 0], [0, 0, 1], [1, 0, 0]], rewards: [-1, 0, 2]},
    {transitions: [[0.5, 0.25, 0.25], [0.1, 0.2, 0.7], [0, 0, 1]], rewards: [-1, 0.5, 1]}]},
  {type: tabular, actions: [
    {transitions: [[1, 0], [0.3, 0.7]], rewards: [0, 1]},
    {transitions: [[1, 0], [0.1, 0.9]], rewards: [0, 1]}]}]})";

std::string one_state_population(const std::string& more_actions) {
  return "population={type: tabular, actions: [{transitions: [[1]], rewards: [0]}, " +
         more_actions + "]}";
}

}  // namespace

KindEntry tabular_kind() {
  return {
      .noun = TabularArms::noun,
      .chosen_by = "",
      .types = {"tabular"},
      .telltales = {"actions", "transitions"},
      .keys = {"observation", "seen_on_arrival", "told"},
      .policy_keys = {"told"},
      .reader = make_reader<TabularReader>,
      .example = {"tabular: ", {two_models}},
      .awkward_cases = {{"dropout and a discount", {"dropout=0.1", "discount=0.9"}},
                        {"one state, and a pull that costs 2.5",
                         {one_state_population("{transitions: [[1]], rewards: [1], cost: 2.5}")}},
                        {"three actions",
                         {one_state_population("{transitions: [[1]], rewards: [1], cost: 1}, "
                                               "{transitions: [[1]], rewards: [4], cost: 3}")}}}};
}

}  // namespace srmab
