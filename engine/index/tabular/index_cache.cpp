#include "index/tabular/index_cache.hpp"

#include <stdexcept>
#include <string>

namespace srmab::tabular {
namespace {

// Limits over all models. Curves past the first are computed on demand. Exact indices past the
// second are an error.
constexpr std::size_t most_curve_indices = 1 << 22, most_cached_indices = 1 << 27;

const char* const instead = "; use linear, logistic or the infinite index (whittle) instead";

}  // namespace

IndexCache::IndexCache(std::span<const Model> models, srmab_index_kind kind, double discount,
                       IndexCache* infinite)
    : models_(models),
      kind_(kind),
      discount_(discount),
      infinite_(infinite),
      entries_(models.size()) {
  for (const Model& model : models)
    if (model.actions() != 2)
      throw std::invalid_argument("an index needs two actions, and " + model.title() + " has " +
                                  std::to_string(model.actions()));
}

void IndexCache::look_up(const srmab_tabular_arms& arms, double* index) {
  std::size_t row = read_tables(arms, 0, index);
  if (row == arms.count) return;
  const std::int32_t longest = *std::max_element(arms.horizon + row, arms.horizon + arms.count);
  for (; row < arms.count; row = read_tables(arms, row + 1, index)) {
    check_row(arms, row);
    index[row] = beyond_table(arms, row, static_cast<std::uint32_t>(longest));
  }
}

// Stops at the first row that no table holds. Inlined, its loop would run short of registers.
[[gnu::noinline]] std::size_t IndexCache::read_tables(const srmab_tabular_arms& arms,
                                                      std::size_t row, double* index) const {
  const auto [count, model, state, horizon] = arms;
  const std::span<const Entry> entries = entries_;
  for (; row < count && model[row] < entries.size(); ++row) {
    const IndexTable* table = entries[model[row]].latest.load(std::memory_order_acquire);
    const auto days = static_cast<std::uint32_t>(horizon[row]);  // past any reach if negative
    if (table == nullptr || state[row] >= table->states || days > table->reach) break;
    index[row] = table->at(state[row], days);
  }
  return row;
}

void IndexCache::check_row(const srmab_tabular_arms& arms, std::size_t row) const {
  const auto refuse = [&](const std::string& problem) {
    throw std::invalid_argument("an index was asked for row " + std::to_string(row) + problem);
  };
  if (arms.model[row] >= models_.size())
    refuse(", but there is no model " + std::to_string(arms.model[row]));
  if (const Model& model = models_[arms.model[row]]; arms.state[row] >= model.states())
    refuse(", but " + model.title() + " has no state " + std::to_string(arms.state[row]));
  if (arms.horizon[row] < 0) refuse(", whose horizon is negative");
}

// The model's table, replaced by make(the old one) if that is too short and can grow.
template <class Make>
const IndexTable& IndexCache::reaching(std::size_t model, std::uint32_t horizon, Make make) {
  Entry& entry = entries_[model];
  const auto serves = [&](const IndexTable* table) {
    return table != nullptr && (horizon <= table->reach || !table->can_grow);
  };
  if (const IndexTable* table = entry.latest; serves(table)) return *table;
  const std::scoped_lock lock(entry.growing);
  if (!serves(entry.latest))
    entry.latest.store(&entry.tables.emplace_front(make(entry.latest)), std::memory_order_release);
  return entry.tables.front();
}

const IndexTable& IndexCache::infinite_of(std::size_t model) {
  return reaching(model, 0,
                  [&](const IndexTable*) { return infinite_table(models_[model], discount_); });
}

double IndexCache::beyond_table(const srmab_tabular_arms& arms, std::size_t row,
                                std::uint32_t longest) {
  const std::uint32_t model = arms.model[row], state = arms.state[row];
  const auto horizon = static_cast<std::uint32_t>(arms.horizon[row]);
  const IndexTable& table = reaching(model, horizon, [&](const IndexTable* old) {
    return longer_table(model, old, old != nullptr ? std::max(longest, 2 * old->reach) : longest);
  });
  if (horizon <= table.reach) return table.at(state, horizon);
  if (!table.curves.empty()) return on_curve(kind_, table.curves[state], horizon);
  throw std::runtime_error(models_[model].title() + ": the exact index was asked for at horizon " +
                           std::to_string(horizon) + ", but it has not settled by horizon " +
                           std::to_string(table.reach) + ", the limit of work and memory" +
                           instead);
}

IndexTable IndexCache::longer_table(std::size_t number, const IndexTable* old,
                                    std::uint32_t horizon) {
  const Model& model = models_[number];
  if (kind_ == SRMAB_MYOPIC) return myopic_table(model, discount_);
  if (kind_ == SRMAB_INFINITE) return infinite_table(model, discount_);
  if (kind_ == SRMAB_EXACT) {
    if (cached_indices_ > most_cached_indices)
      throw std::runtime_error(std::string("the models' exact indices take over 1 GiB") + instead);
    IndexTable table = exact_table(model, discount_, horizon);
    cached_indices_ += table.values.size();
    return table;
  }
  const auto room =
      static_cast<std::uint32_t>(most_curve_indices / models_.size() / model.states());
  IndexTable table = curve_table(
      kind_,
      old != nullptr ? old->curves : curves_of(model, discount_, infinite_->infinite_of(number)),
      std::min(horizon, room));
  table.can_grow = horizon < room;
  return table;
}

}  // namespace srmab::tabular
