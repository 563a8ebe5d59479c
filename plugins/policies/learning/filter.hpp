// The forward algorithm of a hidden Markov model, for an arm that is one of several candidates.
#pragma once

#include <algorithm>

#include "policies/learning/chances.hpp"
#include "policies/learning/columns.hpp"

namespace learning {

// The support of the prior: a finite set of arms. Copies of the last one pad the columns.
class Candidates {
 public:
  Candidates() = default;
  explicit Candidates(const std::vector<Chances>& arms) : size_(arms.size()) {
    for (Column& column : columns_) column.resize(padded(size_));
    resting_.resize(padded(size_));
    for (std::size_t k = 0; k < padded(size_); ++k) set(k, arms[std::min(k, size_ - 1)]);
  }

  std::size_t size() const { return size_; }
  const Column& column(bool active, bool good) const { return columns_[slot(active, good)]; }
  const Column& resting() const { return resting_; }

  Chances operator[](std::size_t k) const {
    return {columns_[0][k], columns_[1][k], columns_[2][k], columns_[3][k]};
  }
  void set(std::size_t k, const Chances& chances) {
    for (std::size_t i = 0; i < chances.size(); ++i)
      columns_[i][k] = static_cast<float>(chances[i]);
    resting_[k] = static_cast<float>(resting_belief(chances));
  }

 private:
  std::size_t size_ = 0;
  std::array<Column, 4> columns_;
  Column resting_;
};

// The likelihood of what one day showed, given each state today and tomorrow.
struct Evidence {
  bool active = false;
  ByState today{1, 1}, tomorrow{1, 1};
};

// The scaled forward variables: given each candidate, the joint chance of all the evidence and of
// each state today.
class Filter {
 public:
  // `beliefs` has the chance that each candidate starts good.
  void start(const Column& beliefs, ByState seen) {
    bad_.resize(beliefs.size());
    good_.resize(beliefs.size());
    for (std::size_t k = 0; k < beliefs.size(); ++k) {
      bad_[k] = seen[0] * (1 - beliefs[k]) + least_chance;
      good_[k] = seen[1] * beliefs[k] + least_chance;
    }
    total_ = 1;
  }

  void step(const Candidates& candidates, const Evidence& evidence) {
    total_ = advance(
        candidates.column(evidence.active, false), candidates.column(evidence.active, true),
        {evidence.today[0] / total_, evidence.today[1] / total_}, evidence.tomorrow, bad_, good_);
  }

  const Column& joint(bool good) const { return good ? good_ : bad_; }
  double belief(std::size_t k) const { return good_[k] / likelihood(k); }

  // One of the first `count` candidates, in proportion to its likelihood.
  std::size_t draw(std::size_t count, double uniform) const {
    double left = 0;
    for (std::size_t k = 0; k < count; ++k) left += likelihood(k);
    left *= uniform;
    std::size_t k = 0;
    while (k + 1 < count && (left -= likelihood(k)) >= 0) ++k;
    return k;
  }

 private:
  double likelihood(std::size_t k) const { return double{bad_[k]} + good_[k]; }

  Column bad_, good_;
  float total_ = 1;
};

}  // namespace learning
