#pragma once

#include <string>
#include <vector>

#include "arms/reading/kind_reader.hpp"
#include "outcome/outcome.hpp"
#include "plugin_check/check.hpp"
#include "plugin_host/catalog.hpp"
#include "scenario/points/scenario.hpp"
#include "simulation/simulation.hpp"

namespace srmab {

// Those for any arm, and the kind's own, on its example.
std::vector<Case> awkward_cases(const KindEntry& kind);
// Large enough to time, and for one trial to be spread over threads.
Case enlarged(Case usual);

// The plugin under test, beside our own plugins. Making one runs the plugin's code.
class Subject {
 public:
  // Required parameters that the request leaves out get made-up values, files among them in
  // `scratch`.
  Subject(std::shared_ptr<const Plugin> plugin, const CheckRequest& request,
          const fs::path& scratch);

  struct KindCase {
    std::string prefix;  // of the titles of its kind of arm
    Case awkward;
    bool is_last_resort;  // for a plugin that no earlier kind suits
  };
  // For each kind of arm that it may serve.
  std::vector<KindCase> cases() const;
  // The same world, stepped an arm at a time by copies that know nothing of the trial.
  Subject row_by_row() const;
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
  Point point_of(const Case& awkward) const;

  std::shared_ptr<const Plugin> plugin_;
  std::vector<std::string> made_up_;
  std::shared_ptr<const Configuration> configuration_;
  std::vector<std::string> assignments_;  // of its parameters
  const CheckRequest* request_;
};

}  // namespace srmab
