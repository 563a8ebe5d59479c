#include "experiment/slurm/slurm_arrays.hpp"

#include <algorithm>
#include <charconv>

#include "support/errors.hpp"
#include "support/process.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

// Linux caps a word of a command line at 128 KiB, and any list of this many tasks fits in one.
constexpr std::uint64_t longest_array = 20'000;

// If scontrol reports no limit, assumes none: sbatch will refuse an array that is too long.
std::uint64_t array_size(const std::string& cluster) {
  std::vector<std::string> command{"scontrol", "show", "config"};
  if (!cluster.empty()) command.insert(command.begin() + 1, "--clusters=" + cluster);
  const auto scontrol = run_program(command, "", ".", {"SCONTROL_", "SLURM_CLUSTERS="});
  const std::string config = scontrol ? replaced(scontrol->output, " ", "") : "";
  std::uint64_t size = longest_array;
  for (const std::string_view key : {"MaxArraySize=", "max_array_tasks="}) {
    const std::size_t at = config.find(key);
    if (at == std::string::npos) continue;
    std::uint64_t limit = size;
    std::from_chars(config.data() + at + key.size(), config.data() + config.size(), limit);
    if (limit == 0)
      throw Failure("this cluster allows no job arrays ({}0); run each --shard as a job of its own",
                    key);
    size = std::min(size, limit);
  }
  return size;
}

}  // namespace

std::string JobArray::ranges() const {
  std::vector<std::string> parts;
  for (std::size_t first = 0, last = 0; first < tasks.size(); first = ++last) {
    while (last + 1 < tasks.size() && tasks[last + 1] == tasks[last] + 1) ++last;
    parts.push_back(std::to_string(tasks[first]) +
                    (last > first ? "-" + std::to_string(tasks[last]) : ""));
  }
  return joined(parts, ",");
}

std::vector<JobArray> plan_arrays(const std::vector<std::uint64_t>& shards,
                                  const std::string& clusters) {
  std::uint64_t size = longest_array;
  for (const std::string& cluster : split(clusters, ','))
    size = std::min(size, array_size(cluster));
  std::vector<JobArray> arrays;
  for (const std::uint64_t shard : shards) {
    const std::uint64_t task = shard % size;
    if (arrays.empty() || arrays.back().offset != shard - task)
      arrays.push_back({shard - task, {}});
    arrays.back().tasks.push_back(task);
  }
  return arrays;
}

}  // namespace srmab
