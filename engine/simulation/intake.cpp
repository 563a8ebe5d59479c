#include "simulation/intake.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

#include <srmab/detail/blocks.hpp>
#include <srmab/random.hpp>

#include "simulation/arm_kind.hpp"
#include "simulation/kernels.hpp"
#include "simulation/luck.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

Lifetime lifetime_of(const World& world, const Batch& batch) {
  return batch.lifetime != 0 ? Lifetime{batch.lifetime, batch.lifetime} : world.lifetime;
}

double expected_present(const World& world, const Batch& batch, std::int32_t day) {
  const auto [min, max] = lifetime_of(world, batch);
  const std::int32_t nights = day - batch.day;
  const double enrolled = std::clamp((max - nights) / (max - min + 1.0), 0.0, 1.0);
  return static_cast<double>(batch.count) * enrolled * std::pow(1 - world.dropout, nights);
}

void draw_lifetimes(const TrialContext& trial, const Batch& batch, const ArmRows& arms) {
  const Lifetime lifetime = lifetime_of(*trial.world, batch);
  const std::uint64_t stream = trial.stream(Purpose::lifetime);
  const double choices = lifetime.max - lifetime.min + 1;
  for (std::size_t i = 0; i < arms.count; ++i) {
    const auto extra =
        static_cast<std::int32_t>(choices * to_unit(srmab_random_bits(stream, arms.id[i])));
    arms.leaves[i] = std::min(batch.day + lifetime.min + extra, trial.world->days);
    arms.horizon[i] = arms.leaves[i] - 1 - batch.day;
  }
}

// The nights that an arm survives are geometric, so one draw settles them all.
void draw_dropouts(const TrialContext& trial, const Batch& batch, const ArmRows& arms) {
  const std::uint64_t stream = trial.stream(Purpose::dropout);
  const double log_survival = std::log1p(-trial.world->dropout);
  for (std::size_t i = 0; i < arms.count; ++i) {
    const double nights =
        std::log1p(-to_unit(srmab_random_bits(stream, arms.id[i]))) / log_survival;
    if (nights < arms.horizon[i])
      arms.leaves[i] = batch.day + 1 + static_cast<std::int32_t>(nights);
  }
}

void draw_stays(const TrialContext& trial, const Batch& batch, std::uint64_t first_id,
                const ArmRows& arms) {
  const World& world = *trial.world;
  const Lifetime lifetime = lifetime_of(world, batch);
  const std::int32_t leaves = std::min(batch.day + lifetime.min, world.days);
  number_arms(arms, first_id, leaves - 1 - batch.day, leaves);
  if (lifetime.min < lifetime.max) draw_lifetimes(trial, batch, arms);
  if (world.dropout > 0) draw_dropouts(trial, batch, arms);
}

std::uint64_t draw_piece(const TrialContext& trial, const Batch& batch, std::uint64_t first_id,
                         const ArmRows& arms) {
  const World& world = *trial.world;
  draw_stays(trial, batch, first_id, arms);
  if (!world.draws_by_row || batch.first_row == 0) return world.arms->draw(trial, arms);
  std::vector<std::uint64_t> rows(arms.count);
  std::iota(rows.begin(), rows.end(), batch.first_row - 1 + (first_id - batch.first_id));
  ArmRows by_row = arms;
  by_row.id = rows.data();
  return world.arms->draw(trial, by_row);
}

}  // namespace

ArrivalFeed::ArrivalFeed(const TrialContext& trial)
    : instance_(*trial.world->arrivals, trial.for_plugin(Purpose::arrivals), trial.replay),
      days_(trial.world->days) {}

std::optional<Batch> ArrivalFeed::next() {
  for (;;) {
    srmab_arrival batch{days_, 0, 0};
    instance_.call(instance_.abi().arrivals->next, &batch);
    if (batch.day >= days_) return std::nullopt;
    if (batch.day < day_) instance_.fail(fmt::format("it went back in time, to day {}", batch.day));
    day_ = batch.day;
    instance_.set_day(day_);
    if (batch.count < 0) instance_.fail(fmt::format("its count of arrivals is {}", batch.count));
    if (batch.lifetime < 0) instance_.fail(fmt::format("its lifetime is {}", batch.lifetime));
    instance_.set_day(day_ + 1);  // the day that a fault in the next call is most likely about
    if (batch.count == 0) continue;

    const std::int64_t lifetime = std::min(batch.lifetime, days_ - day_);
    if (lifetime > limits::lifetime)
      throw BadInput("a lifetime of {} days is past the limit of {}", lifetime,
                     with_commas(limits::lifetime));
    const auto count = static_cast<std::uint64_t>(batch.count);
    next_id_ += count;
    return Batch{static_cast<std::int32_t>(day_), next_id_ - count, count,
                 static_cast<std::int32_t>(lifetime),
                 static_cast<std::uint64_t>(std::max<std::int64_t>(batch.first_row, 0))};
  }
}

std::uint64_t draw_arms(const TrialContext& trial, const Batch& batch, const ArmRows& arms) {
  std::atomic<std::uint64_t> unnatural = 0;
  detail::for_blocks(
      &trial.workers, arms.count, detail::rows_per_block, [&](std::size_t begin, std::size_t end) {
        for (std::size_t at = begin; at < end; at += rows_per_piece) {
          const ArmRows piece = arms.slice(at, std::min(end, at + rows_per_piece));
          if (const std::uint64_t found = draw_piece(trial, batch, batch.first_id + at, piece);
              found > 0)
            unnatural += found;
        }
      });
  return unnatural;
}

Occupancy occupancy(const TrialContext& trial) {
  Occupancy found;
  std::map<std::int32_t, std::uint64_t> leaving;  // by day
  std::uint64_t present = 0;
  std::int32_t today = 0;
  const auto pass_to = [&](std::int32_t day) {
    const auto days = static_cast<std::uint64_t>(day - std::exchange(today, day));
    found.arm_days += present * days;
    found.days += present > 0 ? days : 0;
  };
  const auto leave_by = [&](std::int32_t day) {
    for (; !leaving.empty() && leaving.begin()->first <= day; leaving.erase(leaving.begin())) {
      pass_to(leaving.begin()->first);
      present -= leaving.begin()->second;
    }
    pass_to(day);
  };
  ArrivalFeed feed(trial);
  while (const auto batch = feed.next()) {
    leave_by(batch->day);
    check_arm_limit(present += batch->count, batch->day);
    found.peak = std::max(found.peak, present);
    ArmStore store({});
    const ArmRows arms = store.append(batch->count);
    draw_stays(trial, *batch, batch->first_id, arms);
    for (const std::int32_t day : std::span(arms.leaves, arms.count)) ++leaving[day];
  }
  leave_by(trial.world->days);
  return found;
}

bool leaves_together(const World& world, const Batch& batch) {
  const Lifetime lifetime = lifetime_of(world, batch);
  return lifetime.min == lifetime.max && world.dropout == 0;
}

void check_arm_limit(std::uint64_t arms, std::int32_t day) {
  if (arms > limits::arms)
    throw BadInput("{} arms would be held at once on day {}, past the limit of {}",
                   with_commas(arms), day, with_commas(limits::arms));
}

void check_arrivals_fit(const World& world, bool keeps_all) try {
  constexpr std::int32_t batches_searched = 1'000'000;
  constexpr double limit = limits::arms;
  if (world.arms->abilities().ends_stays) return;  // then only a trial can tell
  ArrivalFeed feed({&world});
  std::vector<Batch> held;
  // Counting takes a pass over the batches, so it waits until the limit may have been passed.
  double at_most = 0, count_above = limit;
  std::size_t count_at_size = 1024;
  for (std::int32_t i = 0; i < batches_searched; ++i) {
    const std::optional<Batch> batch = feed.next();
    if (!batch) return;
    if (keeps_all) {
      check_arm_limit(batch->first_id + batch->count, batch->day);
      continue;
    }
    held.push_back(*batch);
    at_most += static_cast<double>(batch->count);
    if (at_most <= count_above && held.size() < count_at_size) continue;
    at_most = 0;
    std::erase_if(held, [&](const Batch& earlier) {
      const double present = expected_present(world, earlier, batch->day);
      at_most += present;
      return present < 1e-3;
    });
    check_arm_limit(static_cast<std::uint64_t>(at_most), batch->day);
    count_above = std::max(limit, at_most + limit / 100);
    count_at_size = 2 * held.size() + 1024;
  }
} catch (const PluginFault&) {
  // The run will meet this fault again, and can say how to replay it.
}

}  // namespace srmab
