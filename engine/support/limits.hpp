#pragma once

#include <cstddef>
#include <cstdint>

// Input past these is refused before it can exhaust the machine. docs/scenarios.md lists them.
namespace srmab::limits {

inline constexpr std::size_t scenario_bytes = 512 << 10;
inline constexpr std::size_t table_bytes = 1 << 30;
inline constexpr std::size_t nesting = 64;
inline constexpr std::size_t scenario_values = 500'000;  // with aliases expanded
inline constexpr std::size_t points = 20'000;
inline constexpr std::size_t sweep_values = 10'000'000;  // summed over the points
inline constexpr std::size_t policies = 100;
inline constexpr std::int64_t trials = 100'000'000;
inline constexpr std::int64_t days = 100'000'000;
inline constexpr std::int64_t lifetime = 1'000'000;
inline constexpr std::int64_t bound_days = 1'000'000;
inline constexpr std::int64_t arms = 50'000'000;              // in memory at once
inline constexpr std::uint32_t states = 2000, actions = 100;  // of a tabular model or a world
inline constexpr std::size_t models = 100'000;
inline constexpr std::size_t model_entries = 100'000'000;           // of all matrices, zeros too
inline constexpr double reward = 1e15, cost = 1e15;                 // in size
inline constexpr std::size_t fields = 100, field_numbers = 10'000;  // of a world, in all its fields
inline constexpr std::uint64_t field_bytes = 4'000'000'000;         // over the arms present
inline constexpr std::int64_t threads = 4096;
inline constexpr std::int64_t shards = 100'000;

}  // namespace srmab::limits
