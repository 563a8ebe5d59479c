#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace srmab {

// Task T of the array runs shard `offset` + T.
struct JobArray {
  std::uint64_t offset = 0;
  std::vector<std::uint64_t> tasks;

  // The tasks as --array takes them: "0-3,7".
  std::string ranges() const;
};

// Divides ascending shards among arrays that the clusters, a list as for -M, will accept.
std::vector<JobArray> plan_arrays(const std::vector<std::uint64_t>& shards,
                                  const std::string& clusters);

}  // namespace srmab
