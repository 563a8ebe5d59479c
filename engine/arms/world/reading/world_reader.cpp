#include "arms/reading/read_table.hpp"
#include "arms/world/world_arms.hpp"
#include "scenario/inputs/read_plugin.hpp"
#include "simulation/trial_context.hpp"
#include "table/probability_columns.hpp"

namespace srmab {
namespace {

// Arms that are told apart only by their group, if at all.
class Alike : public Population {
 public:
  void draw(std::uint64_t /*stream*/, std::span<const std::uint64_t> /*ids*/,
            const Traits& /*out*/) const override {}
  bool is_constant() const override { return true; }
};

class Listed : public Population {
 public:
  explicit Listed(TableRows rows) : rows_(std::move(rows)) {}

  void draw(std::uint64_t stream, std::span<const std::uint64_t> ids,
            const Traits& out) const override {
    for (std::size_t i = 0; i < ids.size(); ++i) {
      Random random(stream, 0, ids[i]);
      rows_.pick(stream, ids[i], random, out, i);
    }
  }

 private:
  TableRows rows_;
};

void refuse_with_advice(const Value& given,
                        std::initializer_list<std::pair<const char*, const char*>> advice) {
  for (const auto& [key, instead] : advice)
    if (const auto value = given.find(key))
      throw value->error(fmt::format("this does not go with a world; {}", instead));
}

constexpr const char* instead_of_told =
    "write the estimate in a field, and list the truth in hidden";

class WorldReader : public KindReader {
 public:
  using KindReader::KindReader;

  Names keys_of(const std::string& type, const Value& group) const override {
    for (const std::string& key : probability_columns + Names{"p01", "p11", "effect"})
      refuse_with_advice(
          group, {{key.c_str(), "make it a parameter of the world, or a feature in a table"}});
    return type == "table" ? table_keys() : Names{};
  }

  PopulationPtr read_group(const std::string& type, Fields& group,
                           const Surroundings& around) override {
    if (type.empty()) return std::make_shared<Alike>();
    return std::make_shared<Listed>(read_table(
        group, around, reading_, {}, [](const CsvTable&) { return std::make_shared<People>(); }));
  }

  ArmKindPtr read_kind(PopulationPtr population) override {
    refuse_with_advice(
        reading_.fields.value(),
        {{"initial_belief", "set first states in its arrive"},
         {"observation", "list its unseen fields in hidden, or give a policy sees: all"},
         {"seen_on_arrival", "show the first state by writing it in a field, in arrive"},
         {"answer", "let an action fail in its step"},
         {"misreport", "write the noisy reading in a field, in its step"},
         {"told", instead_of_told},
         {"index_study", "its arms have no indices, so compare policies"}});
    World& world = reading_.world;
    const Value given = reading_.fields.need("world");
    ResolvedPlugin plugin = read_plugin(given, PluginKind::world, reading_.inputs);
    reading_.fields.note("world", std::move(plugin.description));
    reading_.hashes += plugin.hashes;
    world.plugin = plugin.value;
    people_ = std::move(population);
    for (const char* name : given_columns)
      if (std::ranges::count(reading_.features, name) > 0)
        world.warnings.push_back(fmt::format(
            "every arm has a column {0} already, so the feature is the column feature.{0}", name));
    return given.blaming([&] {
      layout_ = Layout::of(*world.plugin, world.features);
      auto arms = std::make_shared<const WorldArms>(world, layout_, people_, false);
      world.plugin->accept(TrialContext{&world}.for_plugin(Purpose::world, *arms));
      return arms;
    });
  }

  ArmKindPtr shown_to(const PolicyItem& policy) override {
    if (policy.find("told")) refuse_with_advice(policy.value, {{"told", instead_of_told}});
    if (!policy.sees_all) return reading_.world.arms;
    return std::make_shared<WorldArms>(reading_.world, layout_, people_, true);
  }

 private:
  Layout layout_;
  PopulationPtr people_;
};

}  // namespace

KindEntry world_kind() {
  return {.noun = WorldArms::noun,
          .chosen_by = "world",
          .types = {"", "table"},
          .telltales = {},
          .keys = {"world"},
          .policy_keys = {},
          .reader = make_reader<WorldReader>,
          .example = {"a world: ", {"world=drifting"}},
          .awkward_cases = {{"dropout and a discount", {"dropout=0.1", "discount=0.9"}}}};
}

}  // namespace srmab
