#pragma once

#include <algorithm>
#include <srmab/detail/blocks.hpp>
#include <vector>

#include "simulation/arm_kind.hpp"
#include "simulation/luck.hpp"

namespace srmab {

// Sums advance(begin, end, actions) over the pieces of a day, each with its own share of the
// actions. Partial sums are added in a fixed order, whichever threads made them.
template <class Advance>
DayTotals sum_over_pieces(const srmab_workers& workers, std::size_t count, const Actions& actions,
                          Advance advance) {
  if (count <= rows_per_piece) return advance(0, count, actions);
  std::vector<DayTotals> parts(count / detail::rows_per_block + 1);
  detail::for_blocks(&workers, count, detail::rows_per_block,
                     [&](std::size_t begin, std::size_t end) {
                       Actions rest = actions.from_row(begin);
                       for (std::size_t at = begin; at < end; at += rows_per_piece) {
                         const std::size_t stop = std::min(end, at + rows_per_piece);
                         const Actions later = rest.from_row(stop);
                         rest.rows = rest.rows.first(rest.size() - later.size());
                         parts[begin / detail::rows_per_block].add(advance(at, stop, rest));
                         rest = later;
                       }
                     });
  DayTotals totals;
  for (const DayTotals& part : parts) totals.add(part);
  return totals;
}

}  // namespace srmab
