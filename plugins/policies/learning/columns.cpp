#include "policies/learning/columns.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "policies/learning/columns.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace learning::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::CappedTag<float, lanes> floats;
using Floats = hn::Vec<decltype(floats)>;

struct Dot {
  const float *left, *right;

  HWY_INLINE Floats operator()(std::size_t k) const {
    return hn::Load(floats, left + k) * hn::Load(floats, right + k);
  }
};

struct Product {
  Dot factors;
  float* product;

  HWY_INLINE Floats operator()(std::size_t k) const {
    const Floats value = factors(k);
    hn::Store(value, floats, product + k);
    return value;
  }
};

struct Advance {
  const float *p01, *p11;
  ByState before, after;
  float *bad, *good;

  HWY_INLINE Floats operator()(std::size_t k) const {
    const Floats was_bad = hn::Set(floats, before[0]) * hn::Load(floats, bad + k),
                 was_good = hn::Set(floats, before[1]) * hn::Load(floats, good + k);
    const Floats rises = was_bad * hn::Load(floats, p01 + k) + was_good * hn::Load(floats, p11 + k);
    const Floats least = hn::Set(floats, least_chance),
                 is_bad = hn::Set(floats, after[0]) * (was_bad + was_good - rises) + least,
                 is_good = hn::Set(floats, after[1]) * rises + least;
    hn::Store(is_bad, floats, bad + k);
    hn::Store(is_good, floats, good + k);
    return is_bad + is_good;
  }
};

// Narrow vectors take several passes to fill the lanes.
template <class Term>
HWY_INLINE float sum_of(std::size_t count, const Term term) {
  HWY_ALIGN float sums[lanes];
  for (std::size_t lane = 0; lane < lanes; lane += hn::Lanes(floats)) {
    Floats sum = hn::Zero(floats);
    for (std::size_t k = lane; k < count; k += lanes) sum = sum + term(k);
    hn::Store(sum, floats, sums + lane);
  }
  for (std::size_t half = lanes / 2; half > 0; half /= 2)
    for (std::size_t lane = 0; lane < half; ++lane) sums[lane] += sums[lane + half];
  return sums[0];
}

float dot(const Column& left, const Column& right) {
  return sum_of(left.size(), Dot{left.data(), right.data()});
}

float multiply(const Column& left, const Column& right, Column& product) {
  return sum_of(left.size(), Product{{left.data(), right.data()}, product.data()});
}

void add_scaled(const Column& first, const Column& second, float scale, Column& totals) {
  const float *const a = first.data(), *const b = second.data();
  float* const total = totals.data();
  for (std::size_t k = 0, count = totals.size(); k < count; k += hn::Lanes(floats)) {
    const Floats both = hn::Load(floats, a + k) + hn::Load(floats, b + k);
    hn::Store(hn::Load(floats, total + k) + hn::Set(floats, scale) * both, floats, total + k);
  }
}

float advance(const Column& p01, const Column& p11, ByState before, ByState after, Column& bad,
              Column& good) {
  return sum_of(bad.size(),
                Advance{p01.data(), p11.data(), before, after, bad.data(), good.data()});
}

}  // namespace learning::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace learning {

HWY_EXPORT(dot);
HWY_EXPORT(multiply);
HWY_EXPORT(add_scaled);
HWY_EXPORT(advance);

float dot(const Column& left, const Column& right) {
  return HWY_DYNAMIC_DISPATCH(dot)(left, right);
}

float multiply(const Column& left, const Column& right, Column& product) {
  return HWY_DYNAMIC_DISPATCH(multiply)(left, right, product);
}

void add_scaled(const Column& first, const Column& second, float scale, Column& totals) {
  HWY_DYNAMIC_DISPATCH(add_scaled)(first, second, scale, totals);
}

float advance(const Column& p01, const Column& p11, ByState before, ByState after, Column& bad,
              Column& good) {
  return HWY_DYNAMIC_DISPATCH(advance)(p01, p11, before, after, bad, good);
}

}  // namespace learning
#endif
