#pragma once

#include <functional>

#include "results/manifest.hpp"
#include "results/store/store.hpp"

// Reads a point's trials one at a time, in order. All must be stored.
namespace srmab {

// As they were stored.
void read_trials(const Store& store, const ManifestPoint& point, const Series& series,
                 const std::function<void(const StoredTrial&)>& visit);

// Each trial of one policy, beside the same trial of another. Without credits, the benefit and its
// course are the reward's, less the baseline's. If there is no baseline either, the benefit is NaN
// and the course is the reward's, which differs between policies just as the benefit's would.
void read_pairs(const Store& store, const ManifestPoint& point, const Series& own,
                const Series& other,
                const std::function<void(const StoredTrial& own, const StoredTrial& other)>& visit);

}  // namespace srmab
