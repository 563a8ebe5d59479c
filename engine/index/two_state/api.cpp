// The C interface of <srmab/index.h>.
#include <srmab/index.h>

#include <srmab/detail/errors.hpp>
#include <srmab/today.hpp>
#include <vector>

#include "index/two_state/checks.hpp"
#include "index/two_state/prices/prices.hpp"
#include "index/two_state/rankers/closed_form_ranker.hpp"
#include "index/two_state/rankers/exact_ranker.hpp"
#include "index/two_state/rankers/type_ranker.hpp"
#include "index/two_state/solves/indices.hpp"

using srmab::detail::guarded;

struct srmab_ranker {
  srmab_index_kind kind;
  const srmab_trial* trial;
  srmab::ClosedFormRanker closed_form;
  srmab::TypeRanker by_type;
  srmab::ExactRanker exact;
};

namespace {

void explain_exact(const srmab_trial& trial, const srmab_arms& arms,
                   std::span<const std::uint32_t> chosen, srmab_decision& decision) {
  if (decision.explain == SRMAB_EXPLAIN_ALL) {
    srmab::compute_indices(SRMAB_EXACT, arms, trial.model, &trial.workers, decision.score);
  } else if (decision.explain == SRMAB_EXPLAIN_CHOSEN) {
    srmab::GatheredArms gathered;
    std::vector<double> index(chosen.size());
    srmab::compute_indices(SRMAB_EXACT, gathered.gather(arms, chosen), trial.model, &trial.workers,
                           index.data());
    for (std::size_t i = 0; i < chosen.size(); ++i) decision.score[chosen[i]] = index[i];
  }
}

}  // namespace

const char* srmab_index(std::int32_t kind, const srmab_arms* arms, srmab_model model,
                        const srmab_workers* workers, double* index) {
  return guarded([&] {
    srmab::check_model(model);
    srmab::check_arms(*arms);
    srmab::compute_indices(srmab::checked_kind(kind), *arms, model, workers, index);
  });
}

const char* srmab_ranker_new(std::int32_t kind, const srmab_trial* trial, srmab_ranker** ranker) {
  return guarded([&] {
    srmab::check_model(trial->model);
    *ranker = new srmab_ranker{srmab::checked_kind(kind), trial, srmab::ClosedFormRanker(*trial),
                               srmab::TypeRanker(*trial), srmab::ExactRanker(*trial)};
  });
}

const char* srmab_ranker_decide(srmab_ranker* ranker, const srmab_day* day,
                                srmab_decision* decision) {
  const char* error = guarded([&] { srmab::check_arms(day->arms); });
  return error != nullptr ? error : srmab_detail_rank_hosts_day(ranker, day, decision);
}

const char* srmab_detail_rank_hosts_day(srmab_ranker* ranker, const srmab_day* day,
                                        srmab_decision* decision) {
  return guarded([&] {
    const srmab_trial& trial = *ranker->trial;
    std::span<const std::uint32_t> chosen;
    if (ranker->kind == SRMAB_EXACT) {
      const auto by_type = ranker->by_type.choose(*day);
      chosen = by_type ? *by_type : ranker->exact.choose(*day);
      explain_exact(trial, day->arms, chosen, *decision);
    } else {
      chosen = ranker->closed_form.choose(ranker->kind, *day, decision->score,
                                          decision->explain == SRMAB_EXPLAIN_ALL);
    }
    decision->chooses = 1;
    decision->chosen = chosen.data();
    decision->chosen_count = chosen.size();
  });
}

void srmab_ranker_free(srmab_ranker* ranker) { delete ranker; }

const char* srmab_fit_prices(const srmab_market* market, std::int32_t rounds, double step,
                             const srmab_workers* workers, double* prices, double* bound) {
  return guarded([&] {
    srmab::check_market(*market, prices);
    srmab::check_search(*market, step);
    *bound = srmab::fit_prices(*market, rounds, step, workers, prices);
  });
}

const char* srmab_priced_gain(const srmab_market* market, const double* prices,
                              const srmab_workers* workers, double* gain) {
  return guarded([&] {
    srmab::check_market(*market, prices);
    srmab::priced_gain(*market, prices, workers, gain);
  });
}
