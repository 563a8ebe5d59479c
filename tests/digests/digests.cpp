// Prints a digest of each kernel's output, and fails if this CPU's instruction sets disagree on
// one. tools/check-aarch64.sh compares the lines across architectures. A new kernel joins
// `kernels`.
#include <hwy/targets.h>
#include <srmab/index.h>
#include <srmab/tabular.h>

#include <cinttypes>
#include <cstdio>
#include <limits>
#include <numeric>
#include <srmab/detail/errors.hpp>

#include "arms/two_state/kernels.hpp"
#include "arms/two_state/population/uniform_draws.hpp"
#include "engine/index/tabular/models.hpp"
#include "index/two_state/rankers/pull_ranges.hpp"
#include "index/two_state/solves/advantage.hpp"
#include "index/two_state/solves/closed_forms.hpp"
#include "sample.hpp"
#include "simulation/kernels.hpp"
#include "vector/top_k.hpp"

namespace srmab::test {
namespace {

using detail::throw_if;
constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr std::array<srmab_model, 4> models{{{1, 0}, {0.95, 0}, {1, 1}, {0.95, 1}}};

void filters(Sample& sample, Digest& digest) {
  Buffer<double> values;
  Buffer<std::uint32_t> rows;
  for (const double pivot : {sample.score[0], 0.0, -infinity}) {
    for (const bool above : {false, true}) {
      const Sides sides = keep_side(sample.score, pivot, above, values.fit(sample.count));
      digest.add(values.data(), sides.kept);
      digest.add(sides.equal);
    }
    const std::size_t kept = rows_at_least(sample.score, pivot, 7, rows.fit(sample.count));
    digest.add(rows.data(), kept);
  }
  digest.add(has_nan(sample.score));
  sample.score.back() = std::numeric_limits<double>::quiet_NaN();
  digest.add(has_nan(sample.score));
}

void top_k(Sample& sample, Digest& digest) {
  sample.score.front() = infinity;
  sample.score.back() = -infinity;
  TopK top;
  for (std::size_t k = 1; k <= sample.count; k += 1 + k / 4) {
    digest.add(top.kth_largest(sample.score, k) + 0.0);  // a cut may be either zero
    const auto rows = top.choose(sample.score, k, -0.5, {sample.id.data(), sample.seed});
    digest.add(rows.data(), rows.size());
  }
}

template <srmab_index_kind kind>
void index(Sample& sample, Digest& digest) {
  const srmab_arms arms = sample.arms();
  std::vector<double> values(arms.count);
  for (const srmab_model model : models) {
    throw_if(srmab_index(kind, &arms, model, nullptr, values.data()));
    digest.add(values);
  }
}

void bounds(Sample& sample, Digest& digest) {
  std::vector<double> low(sample.count), high(sample.count);
  for (const double discount : {1.0, 0.95}) {
    exact_bounds(sample.arms(), discount, low.data(), high.data());
    digest.add(low);
    digest.add(high);
    for (const auto kind : {SRMAB_INFINITE, SRMAB_LINEAR}) {
      closed_form_ceiling(kind, sample.arms(), discount, high.data());
      digest.add(high);
    }
  }
}

void advantages(Sample& sample, Digest& digest) {
  for (std::int32_t& days : sample.horizon) ++days;
  std::vector<double> values(sample.count);
  for (const srmab_model model : models) {
    advantage(sample.arms(), model, sample.score.data(), values.data());
    digest.add(values);
  }
}

// Long enough to settle, so few of them.
void long_solves(Sample& sample, Digest& digest) {
  if (sample.count > 9) return;
  for (std::int32_t& days : sample.horizon) days += 300;
  advantages(sample, digest);
  const std::vector<CachedSolves*> nowhere(sample.count);
  std::vector<double> sides(sample.count);
  advantage(sample.arms(), models[0], sample.belief.data(), sides.data(), nowhere.data());
  digest.add(sides);
  if (sample.count > 4) return;
  const PullRanges ranges = pull_ranges(type_of(sample.arms(), 0), models[sample.count - 1],
                                        {0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.8, 1.3}, 300);
  digest.add(ranges.period);
  for (const PullRanges::Day& day : ranges.days) {
    digest.add(day.low.data(), levels);
    digest.add(day.high.data(), levels);
  }
  const std::vector<std::uint8_t> type(sample.count);
  const PullRanges* const of_type = &ranges;
  std::vector<std::uint32_t> rows(sample.count);
  std::iota(rows.begin(), rows.end(), 0);
  std::vector<std::uint8_t> bucket(sample.count);
  for (std::int32_t& days : sample.horizon) days -= 200;
  digest.add(bucket_indices(sample.arms(), rows, type.data(), &of_type, bucket.data()).data(),
             levels);
  digest.add(bucket.data(), bucket.size());
}

// Rankers remember, so each sees the same arms on several days.
void rankers(Sample& sample, Digest& digest) {
  for (const auto kind :
       {SRMAB_MYOPIC, SRMAB_INFINITE, SRMAB_LINEAR, SRMAB_LOGISTIC, SRMAB_EXACT}) {
    Sample arms = sample;
    srmab_trial trial{};
    trial.model = models[sample.count % models.size()];
    srmab_ranker* ranker = nullptr;
    throw_if(srmab_ranker_new(kind, &trial, &ranker));
    for (std::int32_t& days : arms.horizon) days += 2;
    for (std::int32_t day = 0; day < 3; ++day) {
      srmab_day today{};
      today.day = day;
      today.budget = 1 + arms.count / 5;
      today.arms = arms.arms();
      today.id = arms.id.data();
      srmab_decision decision{};
      decision.score = arms.score.data();
      throw_if(srmab_ranker_decide(ranker, &today, &decision));
      digest.add(decision.chosen, decision.chosen_count);
      Before before;
      advance_passive(arms.rows(), Luck(arms.seed, arms.id), before);
    }
    srmab_ranker_free(ranker);
  }
}

void prices(Sample& sample, Digest& digest) {
  const std::vector<double> budget(Sample::days, 0.1 * static_cast<double>(sample.count));
  srmab_market market{};
  market.arms = sample.arms();
  market.days = Sample::days;
  market.budget = budget.data();
  market.dropout = sample.seed % 2 == 0 ? 0 : 0.05;
  market.full_observation = sample.count % 3 == 0 ? 1 : 0;
  std::vector<double> price(Sample::days, 0.1), gain(sample.count);
  double bound = 0;
  throw_if(srmab_fit_prices(&market, 3, 0.1, nullptr, price.data(), &bound));
  throw_if(srmab_priced_gain(&market, price.data(), nullptr, gain.data()));
  digest.add(price);
  digest.add(bound);
  digest.add(gain);
}

void new_arms(Sample& sample, Digest& digest) {
  for (const double belief : {0.0, 0.3, 1.0}) {
    digest.add(start_arms(sample.rows(), sample.seed, belief, sample.count % 2 == 0));
    sample.add_to(digest);
  }
  draw_uniform(sample.seed, sample.id, sample.rows().p);
  number_arms(
      {sample.count, sample.id.data(), sample.horizon.data(), sample.leaves.data(), nullptr, 0},
      (1ULL << 32) - 3, 5, 9);
  sample.add_to(digest);
}

void transitions(Sample& sample, Digest& digest) {
  accumulate_gains(sample.p[2], sample.score.data(), sample.horizon.data());
  Before before;
  digest.add(advance_passive(sample.rows(), Luck(sample.seed, sample.id), before));
  digest.add(before.belief.data(), sample.count);
  digest.add(before.state.data(), sample.count);
  sample.add_to(digest);
}

// The sample gives only a size and a shape. At 145 states, Eigen and our products work in blocks.
void tabular_indices(Sample& sample, Digest& digest) {
  if (sample.count > 145) return;
  const tabular::Indexed model(
      tabular::random_model(tabular::shapes[sample.seed], sample.count, sample.seed));
  for (const double discount : {1.0, 0.95}) {
    for (const auto kind :
         {SRMAB_MYOPIC, SRMAB_INFINITE, SRMAB_LINEAR, SRMAB_LOGISTIC, SRMAB_EXACT})
      digest.add(model.indices(kind, discount, sample.count < 8 ? 30 : 2));
    digest.add(model.indexable(discount));
  }
}

struct Kernel {
  const char* name;
  void (*run)(Sample&, Digest&);
};

constexpr Kernel kernels[] = {
    {"filters", filters},
    {"top_k", top_k},
    {"myopic", index<SRMAB_MYOPIC>},
    {"infinite", index<SRMAB_INFINITE>},
    {"linear", index<SRMAB_LINEAR>},
    {"logistic", index<SRMAB_LOGISTIC>},
    {"exact", index<SRMAB_EXACT>},
    {"bounds", bounds},
    {"advantages", advantages},
    {"long_solves", long_solves},
    {"rankers", rankers},
    {"prices", prices},
    {"new_arms", new_arms},
    {"transitions", transitions},
    {"tabular_indices", tabular_indices},
};

// The counts leave every length of tail after none, one and two of the widest vectors.
std::uint64_t digest_of(const Kernel& kernel) {
  Digest digest;
  for (std::size_t count = 1; count <= rows_per_piece;
       count = count < 24 ? count + 1 : 6 * count + 1)
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
      Sample sample(count, seed);
      kernel.run(sample, digest);
    }
  return digest.value();
}

}  // namespace
}  // namespace srmab::test

int main() {
  const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  int status = 0;
  for (const auto& kernel : srmab::test::kernels) {
    hwy::SetSupportedTargetsForTest(0);
    const std::uint64_t digest = digest_of(kernel);
    std::printf("%016" PRIx64 " %s\n", digest, kernel.name);
    for (std::size_t i = 1; i < targets.size(); ++i) {
      hwy::SetSupportedTargetsForTest(targets[i]);
      if (digest_of(kernel) == digest) continue;
      std::fprintf(stderr, "%s differs between %s and %s\n", kernel.name,
                   hwy::TargetName(targets[0]), hwy::TargetName(targets[i]));
      status = 1;
    }
  }
  return status;
}
