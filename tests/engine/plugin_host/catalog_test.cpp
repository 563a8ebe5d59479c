#include "plugin_host/catalog.hpp"

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "plugin_host/whereabouts.hpp"
#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/folders.hpp"
#include "support/messages.hpp"

namespace srmab::test {
namespace {

srmab_plugin policy_called(const char* name) {
  static srmab_policy policy{};
  policy.decide = [](void*, const srmab_day*, srmab_decision*) -> const char* { return nullptr; };
  srmab_plugin abi{};
  abi.abi_version = SRMAB_ABI_VERSION;
  abi.name = name;
  abi.policy = &policy;
  return abi;
}

std::shared_ptr<const Plugin> plugin_of(const srmab_plugin& abi) {
  return std::make_shared<Plugin>(abi, "mine.so", nullptr);
}

}  // namespace

TEST_CASE("each fault in a plugin's description is named", "[plugin_host]") {
  srmab_plugin abi = policy_called("my-policy_2");
  const auto problem_has = [&](const char* words) {
    return description_problem(&abi).find(words) != std::string::npos;
  };
  srmab_parameter first{}, second{};
  first.name = "rate";
  second.name = "size";
  const std::array<const srmab_parameter*, 2> parameters{&first, &second};
  abi.parameters = parameters.data();
  abi.parameter_count = parameters.size();
  REQUIRE(description_problem(&abi).empty());

  // Each fault is one that is reported ahead of those before it.
  second.type = -1;
  CHECK(problem_has("unknown type"));
  for (const char* name : {"rate", "label"}) {
    second.name = name;
    CHECK(problem_has("reserved or declared twice"));
  }
  abi.parameters = nullptr;
  CHECK(problem_has("parameters are NULL"));
  const srmab_policy without_decide{};
  abi.policy = &without_decide;
  CHECK(problem_has("callback is NULL"));
  const srmab_measure measure{};
  abi.measure = &measure;
  CHECK(problem_has("either a policy or"));
  abi.name = "my policy";
  CHECK(problem_has("its name"));
  abi.abi_version = 0;
  CHECK(problem_has("abi_version is 0"));
  abi.abi_version = SRMAB_ABI_VERSION + 1;
  CHECK(problem_has("newer ABI"));
  CHECK_FALSE(description_problem(nullptr).empty());
}

TEST_CASE("the fields that ABI version 1 lacks are not read", "[plugin_host]") {
  srmab_plugin abi = policy_called("old");
  const srmab_measure measure{};
  abi.abi_version = 1;
  abi.measure = &measure;
  CHECK(description_problem(&abi).empty());
  CHECK(plugin_of(abi)->kind() == PluginKind::policy);
}

TEST_CASE("a user's plugin replaces ours only if it is of the same kind", "[plugin_host]") {
  std::vector<std::string> notes;
  const Listener listener([&](auto text, bool) { notes.emplace_back(text); });
  Catalog catalog = Catalog::of_ours(plugin_folder());
  CHECK(catalog.is_ours(*catalog.get("myopic", PluginKind::policy)));
  CHECK_THROWS_AS(catalog.get("poisson", PluginKind::policy), BadInput);
  CHECK_THROWS_AS(catalog.get("myopci", PluginKind::policy), BadInput);

  const srmab_plugin myopic = policy_called("myopic"), poisson = policy_called("poisson");
  for (const srmab_plugin* abi : {&myopic, &poisson, &myopic}) catalog.add(plugin_of(*abi));
  CHECK(catalog.get("myopic", PluginKind::policy)->file() == "mine.so");
  CHECK(catalog.get("poisson", PluginKind::policy)->file() == "mine.so");
  CHECK(catalog.is_ours(*catalog.get("poisson", PluginKind::arrivals)));
  CHECK(notes.size() == 2);

  const srmab_plugin namesake = policy_called("myopic");
  CHECK_THROWS_AS(catalog.add(plugin_of(namesake)), BadInput);
}

TEST_CASE("a fault's message says where it was, and how to replay it", "[plugin_host]") {
  Whereabouts where;
  where.plugin = "policy 'x'";
  where.stage = "while loading";
  CHECK(fault_message(where, "oops") == "policy 'x' failed while loading: oops");
  where.stage = nullptr;
  where.trial = 3;
  where.day = 7;
  where.replay = "srmab trace --trial ";
  CHECK(fault_message(where, "oops") ==
        "policy 'x' failed in trial 3 on day 7: oops\n"
        "To replay just that trial:\n  srmab trace --trial 3");
}

}  // namespace srmab::test
