#include "index/two_state/rankers/closed_form_ranker.hpp"

#include <srmab/detail/blocks.hpp>

#include "index/two_state/solves/closed_forms.hpp"
#include "index/two_state/solves/indices.hpp"
#include "vector/arm_columns.hpp"

namespace srmab {
namespace {

// Fills each row's index, or else a ceiling on it that is below `least`.
void index_where_likely(srmab_index_kind kind, const srmab_arms& arms, srmab_model model,
                        double least, double* index) {
  closed_form_ceiling(kind, arms, model.discount, index);
  Buffer<std::uint32_t> buffer;
  std::uint32_t* rows = buffer.fit(arms.count);
  const std::size_t count = rows_at_least({index, arms.count}, least, 0, rows);

  GatheredArms gathered;
  Buffer<double> values;
  closed_form_index(kind, gathered.gather(arms, {rows, count}), model, values.fit(count));
  for (std::size_t i = 0; i < count; ++i) index[rows[i]] = values.data()[i];
}

}  // namespace

std::span<const std::uint32_t> ClosedFormRanker::choose(srmab_index_kind kind, const srmab_day& day,
                                                        double* index, bool fill_all) {
  const std::span<const double> scores(index, day.arms.count);
  const TieBreak ties{day.id, day.tie_stream};
  const bool is_costly = kind != SRMAB_MYOPIC && trial_->model.full_observation == 0;
  if (is_costly && !fill_all && top_.likely_least() > 0 && 3 * day.budget < scores.size()) {
    detail::for_blocks(&trial_->workers, scores.size(), detail::rows_per_block / 2,
                       [&](std::size_t begin, std::size_t end) {
                         index_where_likely(kind, slice(day.arms, begin, end), trial_->model,
                                            top_.likely_least(), index + begin);
                       });
    if (const auto rows = top_.choose_among_likely(scores, day.budget, 0, ties)) return *rows;
  }
  compute_indices(kind, day.arms, trial_->model, &trial_->workers, index);
  return top_.choose(scores, day.budget, 0, ties);
}

}  // namespace srmab
