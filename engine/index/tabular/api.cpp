// The C interface of <srmab/tabular.h>.
#include <srmab/tabular.h>

#include <map>
#include <memory>
#include <mutex>
#include <srmab/detail/errors.hpp>
#include <stdexcept>
#include <utility>
#include <vector>

#include "index/tabular/index_cache.hpp"

using srmab::detail::guarded;
using srmab::tabular::IndexCache;

struct srmab_models {
  std::vector<srmab::tabular::Model> models;
  mutable std::mutex finding;
  mutable std::map<std::pair<srmab_index_kind, double>, IndexCache> caches;
};

namespace {

void require(bool holds, const char* problem) {
  if (!holds) throw std::invalid_argument(problem);
}

IndexCache& cache_of(const srmab_models* set, std::int32_t kind, double discount) {
  require(set != nullptr, "a tabular index was asked for with no models");
  require(kind >= SRMAB_MYOPIC && kind <= SRMAB_EXACT, "unknown index kind");
  require(discount >= 0 && discount <= 1, "an index's discount must be from 0 to 1");
  const std::scoped_lock lock(set->finding);
  const auto find = [&](srmab_index_kind which, IndexCache* infinite) {
    return &set->caches.try_emplace({which, discount}, set->models, which, discount, infinite)
                .first->second;
  };
  const bool is_curve = kind == SRMAB_LINEAR || kind == SRMAB_LOGISTIC;
  return *find(static_cast<srmab_index_kind>(kind),
               is_curve ? find(SRMAB_INFINITE, nullptr) : nullptr);
}

}  // namespace

const char* srmab_models_new(const srmab_tabular_model* models, std::size_t count,
                             srmab_models** made) {
  return guarded([&] {
    require(models != nullptr && count > 0, "a set of models needs at least one");
    auto set = std::make_unique<srmab_models>();
    set->models.reserve(count);
    for (std::size_t i = 0; i < count; ++i) set->models.emplace_back(models[i], i);
    *made = set.release();
  });
}

void srmab_models_free(srmab_models* models) { delete models; }

const char* srmab_tabular_index(std::int32_t kind, const srmab_models* models, double discount,
                                const srmab_tabular_arms* arms, double* index) {
  return guarded([&] {
    require(arms->count == 0 ||
                (arms->model != nullptr && arms->state != nullptr && arms->horizon != nullptr),
            "a tabular index needs each arm's model, state and horizon");
    cache_of(models, kind, discount).look_up(*arms, index);
  });
}

const char* srmab_indexable(const srmab_models* models, double discount, std::int32_t* indexable) {
  return guarded([&] {
    IndexCache& cache = cache_of(models, SRMAB_INFINITE, discount);
    for (std::size_t i = 0; i < models->models.size(); ++i)
      indexable[i] = cache.infinite_of(i).indexable ? 1 : 0;
  });
}
