// What the tables of tabular indices promise: exact zeros, any scale, any order, and clear errors.
#include <cmath>
#include <string>
#include <thread>

#include "engine/index/tabular/models.hpp"
#include "support/catch.hpp"

namespace srmab::test::tabular {
namespace {

constexpr std::array every_kind{SRMAB_MYOPIC, SRMAB_INFINITE, SRMAB_LINEAR, SRMAB_LOGISTIC,
                                SRMAB_EXACT};

bool says(const char* error, const char* words) {
  return error != nullptr && std::string(error).find(words) != std::string::npos;
}

TEST_CASE("A tabular action that moves nothing has exactly its reward as index",
          "[tabular_index]") {
  for (const Shape shape : shapes) {
    TwoActions model = random_model(shape, 5, 3);
    for (const std::size_t s : {1, 3})
      std::copy_n(&model.chance(s, 0, 0), 5, &model.chance(s, 1, 0));
    model.reward(1, 1) = model.reward(1, 0);
    const Indexed indexed(model);
    for (const auto kind : every_kind)
      for (const int horizon : {0, 1, 2, 50}) {
        CAPTURE(shape, kind, horizon);
        const auto index = indexed.indices(kind, 1, horizon);
        CHECK(index[1] == 0);
        CHECK(index[3] == model.reward(3, 1) - model.reward(3, 0));
      }
  }
}

TEST_CASE("Tabular indices scale with the rewards", "[tabular_index]") {
  for (const Shape shape : shapes)
    for (const double factor : {0x1p-60, 0x1p60}) {
      const TwoActions model = random_model(shape, 4, 4);
      TwoActions scaled = model;
      for (double& reward : scaled.rewards) reward *= factor;
      for (const auto kind : every_kind) {
        auto expected = Indexed(model).indices(kind, 1, 30);
        for (double& index : expected) index *= factor;
        CHECK(Indexed(scaled).indices(kind, 1, 30) == expected);
      }
    }
}

TEST_CASE("Tabular indices do not depend on the order of calls or on threads", "[tabular_index]") {
  constexpr std::size_t horizons = 60, thread_count = 4;
  for (const Shape shape : shapes)
    for (const auto kind : every_kind) {
      const TwoActions model = random_model(shape, 4, 5);
      const Indexed shared(model);
      std::vector seen(thread_count, std::vector<std::vector<double>>(horizons));
      std::vector<std::thread> threads;
      for (std::size_t t = 0; t < thread_count; ++t)
        threads.emplace_back([&, t] {
          for (std::size_t i = 0; i < horizons; ++i) {
            const std::size_t h = i * (6 * t + 1) % horizons;
            seen[t][h] = shared.indices(kind, 1, static_cast<std::int32_t>(h));
          }
        });
      for (std::thread& thread : threads) thread.join();
      for (std::size_t h = 0; h < horizons; ++h) {
        const auto alone = Indexed(model).indices(kind, 1, static_cast<std::int32_t>(h));
        for (const auto& each : seen) CHECK(each[h] == alone);
      }
    }
}

TEST_CASE("Tabular indices reach the infinite one at the longest horizon", "[tabular_index]") {
  const Indexed model(random_model(Shape::dense, 6, 6));
  const auto limit = model.indices(SRMAB_INFINITE, 1);
  for (const auto kind : {SRMAB_LINEAR, SRMAB_LOGISTIC, SRMAB_EXACT}) {
    const auto index = model.indices(kind, 1, INT32_MAX);
    for (std::size_t s = 0; s < limit.size(); ++s) CHECK(std::abs(index[s] - limit[s]) < 1e-10);
  }
}

TEST_CASE("A tabular exact index may rest for days and then move", "[tabular_index]") {
  // Acting in state 0 starts a walk that pays once, in state 9. All else leads to state 10 for
  // good.
  TwoActions model(11);
  for (std::size_t s = 0; s < 11; ++s)
    for (std::size_t a = 0; a < 2; ++a) {
      model.chance(s, a, s + a == 0 || s == 10 ? 10 : s + 1) = 1;
      model.reward(s, a) = s == 9 ? 1 : 0;
    }
  const Indexed indexed(model);
  CHECK(indexed.indices(SRMAB_EXACT, 1, 8)[0] == 0);
  CHECK(indexed.indices(SRMAB_EXACT, 1, 9)[0] == Approx(1));
  CHECK(indexed.indices(SRMAB_EXACT, 1, 1'000'000)[0] == Approx(1));
}

TEST_CASE("A tabular exact index past the limits says what to use", "[tabular_index]") {
  const Indexed model(random_model(Shape::neighbours, 1500, 9));
  std::string error;
  try {
    model.indices(SRMAB_EXACT, 1, 1000);
  } catch (const std::runtime_error& refusal) {
    error = refusal.what();
  }
  CHECK(says(error.c_str(), "model 'trial': the exact index was asked for at horizon 1000"));
  CHECK(says(error.c_str(), "use linear"));
  CHECK(model.indices(SRMAB_EXACT, 1, 1).size() == 1500);
}

TEST_CASE("Bad tabular models are refused by name", "[tabular_index]") {
  TwoActions model = random_model(Shape::dense, 3, 7);
  srmab_tabular_model abi = model.abi();
  srmab_models* set = nullptr;
  const auto refused = [&](const char* words) {
    return says(srmab_models_new(&abi, 1, &set), words);
  };
  CHECK(says(srmab_models_new(&abi, 0, &set), "at least one"));
  model.reward(2, 1) = NAN;
  CHECK(refused("model 'trial', state 2, action 1: the reward"));
  model.chance(1, 0, 2) += 1e-6;
  CHECK(refused("state 1, action 0: the chances do not sum to 1"));
  model.chance(0, 1, 0) = -0.1;
  CHECK(refused("state 0, action 1: a chance is negative"));
  const std::array costs{0.0, -1.0};
  abi.cost = costs.data();
  CHECK(refused("costs must be 0 or more"));
  abi.reward = nullptr;
  CHECK(refused("lacks"));
  abi.states = 0;
  CHECK(refused("at least one state"));
}

TEST_CASE("Bad questions about tabular models are refused by name", "[tabular_index]") {
  const TwoActions model = random_model(Shape::dense, 3, 7);
  const std::array ones{1.0, 1.0, 1.0}, zeros{0.0, 0.0, 0.0};
  const std::array<srmab_tabular_model, 2> both{
      model.abi(), {"wide", 1, 3, ones.data(), ones.data(), zeros.data()}};
  srmab_models* set = nullptr;
  const auto ask = [&](int kind, double discount, std::uint32_t number, std::uint32_t state,
                       std::int32_t horizon) {
    const srmab_tabular_arms arms{1, &number, &state, &horizon};
    double index = 0;
    return srmab_tabular_index(kind, set, discount, &arms, &index);
  };
  CHECK(says(ask(SRMAB_EXACT, 1, 0, 0, 0), "no models"));
  REQUIRE(srmab_models_new(both.data(), 1, &set) == nullptr);
  CHECK(says(ask(5, 1, 0, 0, 0), "unknown index kind"));
  for (const auto kind : every_kind) {
    CHECK(ask(kind, 1, 0, 2, 3) == nullptr);
    CHECK(says(ask(kind, NAN, 0, 0, 0), "discount"));
    CHECK(says(ask(kind, 1.1, 0, 0, 0), "discount"));
    CHECK(says(ask(kind, 1, 1, 0, 0), "no model 1"));
    CHECK(says(ask(kind, 1, 0, 3, 0), "model 'trial' has no state 3"));
    CHECK(says(ask(kind, 1, 0, 0, -1), "horizon is negative"));
  }
  srmab_models_free(set);
  REQUIRE(srmab_models_new(both.data(), 2, &set) == nullptr);
  CHECK(says(ask(SRMAB_MYOPIC, 1, 0, 0, 0), "two actions, and model 'wide' has 3"));
  srmab_models_free(set);
}

}  // namespace
}  // namespace srmab::test::tabular
