#include "results/summaries/trial_pairs.hpp"

#include <optional>

#include "results/summaries/statistics.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

class StoredTrials {
 public:
  StoredTrials(const Store& store, const ManifestPoint& point, const Series& series)
      : store_(store), series_(series), cursor_(store.read(series.key, {point.trials})) {}

  const StoredTrial& next() {
    if (!cursor_.next() || cursor_.row().trial != trial_)
      throw Failure("{}: trial {} of {} is not finished; run the scenario again",
                    store_.path().string(), trial_, in_quotes(series_.label));
    ++trial_;
    return cursor_.row();
  }

 private:
  const Store& store_;
  const Series& series_;
  Store::Cursor cursor_;
  std::uint64_t trial_ = 0;
};

class TrialsWithBenefit {
 public:
  TrialsWithBenefit(const Store& store, const ManifestPoint& point, const Series& policy)
      : has_credits_(point.has_credits), stored_(store, point, policy) {
    if (!point.baseline.key.empty()) baseline_.emplace(store, point, point.baseline);
  }

  const StoredTrial& next() {
    if (has_credits_) return stored_.next();
    row_ = stored_.next();
    Outcome& outcome = row_.outcome;
    outcome.benefit = undefined;
    if (baseline_) {
      const Outcome& resting = baseline_->next().outcome;
      outcome.benefit = outcome.reward - resting.reward;
      for (std::size_t stage = 0; stage < outcome.benefit_course.size(); ++stage)
        outcome.benefit_course[stage] -= resting.benefit_course.at(stage);
    }
    return row_;
  }

 private:
  bool has_credits_;
  StoredTrials stored_;
  std::optional<StoredTrials> baseline_;
  StoredTrial row_{};
};

}  // namespace

void read_trials(const Store& store, const ManifestPoint& point, const Series& series,
                 const std::function<void(const StoredTrial&)>& visit) {
  StoredTrials trials(store, point, series);
  for (std::uint64_t trial = 0; trial < point.trials; ++trial) visit(trials.next());
}

void read_pairs(const Store& store, const ManifestPoint& point, const Series& own,
                const Series& other,
                const std::function<void(const StoredTrial&, const StoredTrial&)>& visit) {
  TrialsWithBenefit first(store, point, own), second(store, point, other);
  for (std::uint64_t trial = 0; trial < point.trials; ++trial) {
    const StoredTrial& row = first.next();
    visit(row, own.key == other.key ? row : second.next());
  }
}

}  // namespace srmab
