#pragma once

#include <srmab/tabular.h>

#include <atomic>
#include <forward_list>
#include <mutex>
#include <span>
#include <vector>

#include "index/tabular/index_table.hpp"

namespace srmab::tabular {

// Every model's table for one kind and discount, each made when first needed. A table never
// changes, and outlives the longer one that replaces it, so reading takes no lock.
class IndexCache {
 public:
  // The curves of linear and logistic end at the indices in the `infinite` cache.
  IndexCache(std::span<const Model> models, srmab_index_kind kind, double discount,
             IndexCache* infinite);

  void look_up(const srmab_tabular_arms& arms, double* index);
  const IndexTable& infinite_of(std::size_t model);

 private:
  struct Entry {
    std::atomic<const IndexTable*> latest{nullptr};
    std::mutex growing;
    std::forward_list<IndexTable> tables;
  };

  std::size_t read_tables(const srmab_tabular_arms& arms, std::size_t row, double* index) const;
  void check_row(const srmab_tabular_arms& arms, std::size_t row) const;
  double beyond_table(const srmab_tabular_arms& arms, std::size_t row, std::uint32_t longest);
  template <class Make>
  const IndexTable& reaching(std::size_t model, std::uint32_t horizon, Make make);
  IndexTable longer_table(std::size_t number, const IndexTable* old, std::uint32_t horizon);

  std::span<const Model> models_;
  srmab_index_kind kind_;
  double discount_;
  IndexCache* infinite_;
  std::vector<Entry> entries_;
  std::atomic<std::size_t> cached_indices_{0};
};

}  // namespace srmab::tabular
