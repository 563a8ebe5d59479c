#pragma once

#include <optional>
#include <string>

#include "scenario/scenario.hpp"
#include "support/files.hpp"
#include "table/csv_writer.hpp"

namespace srmab {

// Runs one trial of chosen policies, outside any store, and writes the traces that are asked for.
class Replay {
 public:
  // `command` is as for an Experiment.
  Replay(const Scenario& scenario, std::string command, std::uint64_t trial, srmab_workers workers)
      : scenario_(scenario), command_(std::move(command)), trial_(trial), workers_(workers) {}

  // A trace is of one point.
  void trace_events(const fs::path& file) { events_.emplace(file); }
  void trace_arms(const fs::path& file) { arms_.emplace(file); }

  // The events that led up to a plugin's fault are what its author needs, so they are kept too.
  Outcome run(std::size_t point, const PolicyChoice& policy);
  void commit();

 private:
  struct Trace {
    explicit Trace(const fs::path& path)
        : file(path), csv([this](std::string_view bytes) { file.write(bytes); }) {}

    void start(const std::vector<std::string>& headings);
    void commit();

    AtomicFile file;
    CsvWriter csv;
    bool has_header = false;
  };

  const Scenario& scenario_;
  std::string command_;
  std::uint64_t trial_;
  srmab_workers workers_;
  std::optional<Trace> events_, arms_;
};

}  // namespace srmab
