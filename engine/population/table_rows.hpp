#pragma once

#include <memory>
#include <srmab/random.hpp>
#include <string>
#include <vector>

#include "population/traits.hpp"

namespace srmab {

// Who the rows of a table are. A kind of arm adds what else it reads there.
struct People {
  std::size_t rows = 0;
  std::vector<std::uint32_t> groups;  // empty without a group column
  std::vector<std::string> group_names;
  std::vector<std::vector<double>> features;  // columns
};

enum class TableDraw { random, in_order, shuffled };

// Which row of a table each arm is.
struct TableRows {
  std::shared_ptr<const People> people;
  TableDraw draw;
  std::vector<std::size_t> feature_places;  // of each of the table's features among an arm's

  // Picks the arm's row with its own `random`, and fills its group and features at `place`.
  std::size_t pick(std::uint64_t stream, std::uint64_t id, Random& random, const Traits& out,
                   std::size_t place) const;
};

}  // namespace srmab
