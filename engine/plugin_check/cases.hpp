#pragma once

#include <string>
#include <vector>

#include "outcome/outcome.hpp"
#include "plugin_host/catalog.hpp"
#include "simulation/simulation.hpp"

namespace srmab {

// A scenario, as changes to an ordinary one.
struct Case {
  std::string title;
  std::vector<std::string> assignments;
};

inline constexpr const char* tabular_prefix = "tabular: ";  // of a case's title

// For each kind of arm that the plugin serves.
std::vector<Case> awkward_cases(const srmab_plugin& plugin);
// Large enough to time, and for one trial to be spread over threads.
Case enlarged(Case usual);

// The plugin under test, beside our own plugins. Making one runs the plugin's code.
class Subject {
 public:
  // Required parameters that `assignments` leaves out get made-up values, files among them in
  // `scratch`.
  Subject(std::shared_ptr<const Plugin> plugin, const std::vector<std::string>& assignments,
          const Catalog& ours, const fs::path& scratch);

  const Plugin& plugin() const { return *plugin_; }
  const std::vector<std::string>& made_up() const { return made_up_; }

  struct Prepared {
    World world;
    std::shared_ptr<const Configuration> policy;

    Outcome run(std::uint64_t trial, srmab_workers workers = {}, Watcher* watcher = nullptr) const {
      return simulate({&world, trial, workers}, *policy, watcher);
    }
  };
  // Throws BadInput if the plugin refuses the case.
  Prepared prepare(const Case& awkward) const;

 private:
  std::shared_ptr<const Plugin> plugin_;
  std::vector<std::string> made_up_;
  std::shared_ptr<const Configuration> configuration_;
  const Catalog* ours_;
};

}  // namespace srmab
