#include "arms/reading/read_population.hpp"

#include "support/text.hpp"

namespace srmab {
namespace {

using Kind = Node::Kind;

// Empty for a group that has none.
std::string type_in(const Value& value, bool is_group) {
  if (is_group && value.is(Kind::map) && !value.find("type")) {
    for (const KindEntry& kind : known_kinds())
      for (const std::string& key : kind.telltales)
        if (value.find(key))
          throw value.error("the key 'type' is missing; add type: " + kind.types.front());
    return "";
  }
  Names types{"groups"};
  for (const KindEntry& kind : known_kinds())
    for (const std::string& type : kind.types)
      if (!type.empty()) number_of(type, types);
  return type_of(value).one_of(types);
}

// Some kind has it.
const KindEntry& kind_with(const std::string& type) {
  return *std::ranges::find_if(known_kinds(), [&](const KindEntry& kind) {
    return kind.chosen_by.empty() && std::ranges::count(kind.types, type) > 0;
  });
}

class PopulationReader {
 public:
  PopulationReader(const KindEntry& kind, KindReader& reader, ArmsReading& reading)
      : kind_(kind), reader_(reader), groups_(reading.groups) {}

  Resolved<PopulationPtr> read(const Value& value, const Surroundings& around,
                               const std::string& type) {
    const bool is_group = !around.position.empty(), is_list = type == "groups";
    if (!is_list) keep_to_the_kind(value, type);
    Names keys{"type", "label"};
    if (is_group) keys.emplace_back("weight");
    if (is_list) keys = keys + Names{"groups", "draw"};
    Fields fields(value, keys + reader_.keys_of(type, value));
    if (!type.empty()) fields.note("type", Node::string(type));
    PopulationPtr population =
        is_list ? groups(fields, around) : reader_.read_group(type, fields, around);
    const auto label = value.find("label");
    if (!is_group && groups_.empty())
      groups_ = {label && label->is(Kind::scalar) ? label->text() : "all"};
    return {std::move(population), fields.resolved(), ""};
  }

 private:
  void keep_to_the_kind(const Value& group, const std::string& type) {
    if (first_group_.empty()) first_group_ = group.path();
    if (std::ranges::count(kind_.types, type) > 0) return;
    if (!kind_.chosen_by.empty())
      throw group.error(
          fmt::format("{} does not go with {}, which says how arms move; say only who they are, by "
                      "a table or by groups with a label and a weight",
                      type, kind_.chosen_by));
    throw group.error(fmt::format("{} has {} and {} has {}, and the two kinds do not mix",
                                  first_group_, kind_.noun, group.path(), kind_with(type).noun));
  }

  PopulationPtr groups(Fields& fields, const Surroundings& around) {
    const std::string prefix = around.position.empty() ? "" : around.position + ".";
    std::vector<Value> lists = around.lists;
    lists.push_back(fields.value());
    std::vector<Group> groups;
    Node described = Node::of_kind(Kind::list);
    for (const Value& item : fields.need("groups").items()) {
      const auto written = item.find("weight");
      const double weight = written ? written->real(0, 1e15) : 1;
      Resolved<PopulationPtr> group =
          read(item, {lists, prefix + std::to_string(groups.size()), around.has_arms && weight > 0},
               type_in(item, true));
      const auto label = item.find("label");
      const std::string name = label && label->is(Kind::scalar) && !trimmed(label->text()).empty()
                                   ? label->text()
                                   : std::to_string(groups.size());
      // Arms carry the outermost group.
      const bool is_carried = around.position.empty() && weight > 0;
      groups.push_back({weight, std::move(group.value), is_carried ? number_of(name, groups_) : 0});
      if (label) group.description.set("label", Node::string(name));
      group.description.set("weight", Node::number(groups.back().weight));
      described.children.push_back(std::move(group.description));
    }
    std::erase_if(groups, [](const Group& group) { return group.weight == 0; });
    if (groups.empty()) throw fields.need("groups").error("every weight is 0");
    fields.note("groups", std::move(described));
    const bool in_proportion =
        fields.one_of("draw", {"random", "in_proportion"}) == "in_proportion";
    if (in_proportion && !around.position.empty())
      throw fields.need("draw").error(
          "in_proportion does not go within groups, but only in the outermost");
    return mixed_population(std::move(groups), in_proportion);
  }

  const KindEntry& kind_;
  KindReader& reader_;
  Names& groups_;
  std::string first_group_;  // its key
};

}  // namespace

const KindEntry& kind_of(const Value& point) {
  for (const KindEntry& kind : known_kinds())
    if (!kind.chosen_by.empty() && point.find(kind.chosen_by)) return kind;
  std::optional<Value> group = point.find("population");
  for (bool is_group = false; group; is_group = true) {
    if (const std::string type = type_in(*group, is_group); type != "groups")
      return kind_with(type);
    const auto list = group->find("groups");
    group = list ? std::optional(list->items().front()) : std::nullopt;
  }
  return known_kinds().front();
}

Resolved<PopulationPtr> read_population(const KindEntry& kind, KindReader& reader,
                                        ArmsReading& reading) {
  const auto given = reading.fields.find("population");
  const std::string type = given ? type_in(*given, false) : kind.types.front();
  const Node fallback = Node::string(type);
  Resolved<PopulationPtr> population =
      PopulationReader(kind, reader, reading)
          .read(given.value_or(Value(fallback, "population")), {}, type);
  reading.world.groups = NameList(reading.groups);
  reading.world.features = NameList(reading.features);
  return population;
}

}  // namespace srmab
