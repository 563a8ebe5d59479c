#pragma once

#include <srmab/abi.h>

#include <span>
#include <string>
#include <vector>

#include "simulation/arm_rows.hpp"
#include "simulation/world.hpp"

namespace srmab {

// A column, as a kind of arm declares it. Storage, plugins' handles, Python's arrays, Gymnasium's
// spaces and traces all follow from this.
struct Column {
  enum class Shown {
    truly,
    as_told,  // a policy sees a second copy, which may differ from the truth
    never,
  };

  std::string name;
  srmab_element element = SRMAB_FLOAT64;
  Shown shown = Shown::truly;
  double min = 0, max = 0;  // as in srmab_column
  NameList labels = {};
  std::vector<std::size_t> shape = {};
  bool is_traced = true;

  std::size_t items() const;
  std::size_t width() const;  // in bytes
};

// Of one arm's value, in bytes.
std::size_t width_of(const srmab_column& column);

// All the columns of some arms, in the order of srmab_trial.columns.
class Columns {
 public:
  static constexpr std::size_t first_own = SRMAB_COMMON_COLUMNS;

  // The world gives the days, the groups and the features.
  Columns(const World& world, std::vector<Column> own);
  Columns(const Columns&) = delete;
  Columns& operator=(const Columns&) = delete;

  std::size_t size() const { return all_.size(); }
  std::span<const Column> own() const { return std::span(all_).subspan(first_own, own_count_); }
  // The place among own() of a column that is there.
  std::size_t place_of(std::string_view name) const;
  const srmab_column* const* abi() const { return pointers_.data(); }

  // Of the columns that an ArmStore keeps for the kind: own(), and then the told copy of each.
  std::vector<std::size_t> widths() const;
  std::size_t told_place(std::size_t place) const {
    return own()[place].shown == Column::Shown::as_told ? own_count_ + place : place;
  }

  // Fills size() cells: with what a policy is told, or with the truth.
  void locate(const ArmRows& arms, bool truly, srmab_cells* cells) const;

 private:
  static constexpr std::size_t hidden = SIZE_MAX;

  std::vector<Column> all_;
  std::size_t own_count_;
  std::vector<std::size_t> true_places_, shown_places_;  // of own(), among the stored columns
  std::vector<srmab_column> described_;
  std::vector<const srmab_column*> pointers_;
};

}  // namespace srmab
