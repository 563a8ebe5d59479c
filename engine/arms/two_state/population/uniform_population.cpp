#include <srmab/index.h>

#include <algorithm>
#include <numeric>
#include <srmab/detail/errors.hpp>

#include "arms/two_state/population/populations.hpp"
#include "arms/two_state/population/uniform_draws.hpp"
#include "support/errors.hpp"

namespace srmab {
namespace {

enum class Threshold { any, forward, reverse };

class Uniform : public Population {
 public:
  void draw(std::uint64_t stream, std::span<const std::uint64_t> ids,
            const Traits& out) const override {
    draw_uniform(stream, ids, true_chances(out));
  }

  // Those of four sorted draws, with the middle two in either order.
  TraitValues mean() const override { return {0.2, 0.5, 0.5, 0.8}; }
};

// The sufficient conditions of Mate et al. 2020, at a discount of one half.
bool is_kind(Threshold kind, double dp, double da) {
  if (kind == Threshold::forward) return dp * (1 + da / 2) / 2 >= da;
  return kind == Threshold::any || dp * (1 + da) <= da;
}

// Each arm draws again and again until it passes.
class Filtered : public Population {
 public:
  Filtered(Threshold kind, const UniformFilter& filter) : kind_(kind), filter_(filter) {
    if (filter.min_index_ratio) check_not_too_rare();
  }

  void draw(std::uint64_t stream, std::span<const std::uint64_t> ids,
            const Traits& out) const override {
    std::vector<std::uint64_t> waiting(ids.begin(), ids.end());
    std::vector<std::size_t> rows(ids.size());
    std::iota(rows.begin(), rows.end(), 0);
    Candidates candidates(ids.size(), filter_.belief);
    for (std::uint64_t attempt = 0; !waiting.empty(); ++attempt) {
      propose(srmab_random_bits(stream, attempt), waiting, candidates);
      std::size_t left = 0;
      for (std::size_t i = 0; i < waiting.size(); ++i) {
        if (passes(candidates, i)) {
          true_chances(out).set(rows[i], candidates.p.get(i));
        } else {
          rows[left] = rows[i];
          waiting[left++] = waiting[i];
        }
      }
      waiting.resize(left);
    }
  }

  TraitValues mean() const override {
    return sample_mean(*this, filter_.min_index_ratio ? 1 << 11 : 1 << 14);
  }

 private:
  struct Candidates {
    Candidates(std::size_t count, double at_belief)
        : drawn(count),
          p(drawn.columns()),
          belief(count, at_belief),
          horizon(count),
          long_run(count),
          myopic(count) {}

    ProbabilityColumns drawn;
    Probabilities p;
    std::vector<double> belief;
    std::vector<std::int32_t> horizon;
    std::vector<double> long_run, myopic;
  };

  void propose(std::uint64_t stream, std::span<const std::uint64_t> ids, Candidates& out) const {
    draw_uniform(stream, ids, out.p);
    if (!filter_.min_index_ratio) return;
    const srmab_arms arms{ids.size(),       out.p.p01_passive, out.p.p11_passive, out.p.p01_active,
                          out.p.p11_active, out.belief.data(), out.horizon.data()};
    detail::throw_if(srmab_index(SRMAB_INFINITE, &arms, {1, 0}, nullptr, out.long_run.data()));
    detail::throw_if(srmab_index(SRMAB_MYOPIC, &arms, {1, 0}, nullptr, out.myopic.data()));
  }

  bool passes(const Candidates& from, std::size_t i) const {
    const Probabilities& p = from.p;
    return is_kind(kind_, p.p11_passive[i] - p.p01_passive[i], p.p11_active[i] - p.p01_active[i]) &&
           (!filter_.min_index_ratio ||
            from.long_run[i] >= *filter_.min_index_ratio * from.myopic[i]);
  }

  void check_not_too_rare() const {
    constexpr std::size_t round_size = 1000, rounds = 400, wanted = 4;
    std::vector<std::uint64_t> ids(round_size);
    std::iota(ids.begin(), ids.end(), 0);
    Candidates candidates(round_size, filter_.belief);
    std::size_t passed = 0;
    for (std::size_t round = 0; round < rounds && passed < wanted; ++round) {
      propose(srmab_random_bits(0, round), ids, candidates);
      for (std::size_t i = 0; i < round_size; ++i) passed += passes(candidates, i) ? 1 : 0;
    }
    if (passed < wanted)
      throw BadInput("fewer than 1 uniform arm in 100,000 reaches this ratio; lower it");
  }

  Threshold kind_;
  UniformFilter filter_;
};

}  // namespace

PopulationPtr uniform_population(const UniformFilter& filter) {
  if (!filter.forward_share && !filter.min_index_ratio) return std::make_shared<Uniform>();
  if (!filter.forward_share) return std::make_shared<Filtered>(Threshold::any, filter);
  const auto group = [&](Threshold kind, double share) {
    return Group{share, share > 0 ? std::make_shared<Filtered>(kind, filter) : nullptr};
  };
  return mixed_population({group(Threshold::forward, *filter.forward_share),
                           group(Threshold::reverse, 1 - *filter.forward_share)});
}

}  // namespace srmab
