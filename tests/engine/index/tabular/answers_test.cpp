// Tabular indices against the reference answers, their definitions and the two-state library.
#include <cmath>
#include <map>
#include <string>

#include "engine/index/tabular/models.hpp"
#include "support/arms.hpp"
#include "support/catch.hpp"
#include "support/folders.hpp"
#include "table/csv_table.hpp"

namespace srmab::test::tabular {
namespace {

class Answers {
 public:
  explicit Answers(const std::string& file)
      : table_(CsvTable::read(reference_folder() / "tabular" / file, {"model"}, {})) {}

  std::size_t rows() const { return table_.rows(); }
  std::string text(std::size_t row, const char* name) const {
    return std::string(table_.cell(row, table_.column(name)));
  }
  double real(std::size_t row, const char* name) const { return std::stod(text(row, name)); }
  std::size_t whole(std::size_t row, const char* name) const { return std::stoul(text(row, name)); }

 private:
  CsvTable table_;
};

std::map<std::string, TwoActions> reference_models() {
  const Answers chances("transitions.csv"), rewards("rewards.csv");
  std::map<std::string, std::size_t> rows;
  for (std::size_t i = 0; i < rewards.rows(); ++i) ++rows[rewards.text(i, "model")];
  std::map<std::string, TwoActions> models;
  for (const auto& [name, count] : rows) models.emplace(name, count / 2);
  for (std::size_t i = 0; i < rewards.rows(); ++i)
    models.at(rewards.text(i, "model"))
        .reward(rewards.whole(i, "state"), rewards.whole(i, "action")) = rewards.real(i, "reward");
  for (std::size_t i = 0; i < chances.rows(); ++i)
    models.at(chances.text(i, "model"))
        .chance(chances.whole(i, "state"), chances.whole(i, "action"), chances.whole(i, "next")) =
        chances.real(i, "probability");
  return models;
}

// Active less passive, by the recursion that defines them.
double advantage_at(const TwoActions& model, double discount, int horizon, std::size_t state,
                    double subsidy) {
  std::vector<double> value(model.n), next(model.n);
  double advantage = 0;
  for (int h = 0; h <= horizon; ++h) {
    for (std::size_t s = 0; s < model.n; ++s) {
      std::array worth{model.reward(s, 0) + subsidy, model.reward(s, 1)};
      for (std::size_t a = 0; a < 2; ++a)
        for (std::size_t j = 0; j < model.n; ++j)
          worth[a] += discount * model.chance(s, a, j) * value[j];
      next[s] = std::max(worth[0], worth[1]);
      if (s == state) advantage = worth[1] - worth[0];
    }
    for (std::size_t s = 0; s < model.n; ++s) value[s] = next[s] - next[0];
  }
  return advantage;
}

// Acting is better at subsidies below the index, and no longer just above it.
void check_first_crossing(const TwoActions& model, double discount, int horizon, std::size_t state,
                          double index) {
  CAPTURE(discount, horizon, state, index);
  CHECK(advantage_at(model, discount, horizon, state, index + 1e-7) < 1.01e-9);
  for (const double below : {1e-6, 1e-2, 0.3, 2.0})
    CHECK(advantage_at(model, discount, horizon, state, index - below) > 1e-10);
}

TEST_CASE("Tabular infinite indices are the reference's", "[tabular_index]") {
  const auto models = reference_models();
  const Answers answers("whittle.csv");
  REQUIRE(answers.rows() == 298);
  for (std::size_t i = 0; i < answers.rows(); ++i) {
    const std::string name = answers.text(i, "model");
    const double discount = answers.real(i, "discount"), expected = answers.real(i, "index");
    CAPTURE(name, discount, i);
    const Indexed model(models.at(name));
    const double index = model.indices(SRMAB_INFINITE, discount)[answers.whole(i, "state")];
    if (std::isinf(expected))
      CHECK((expected > 0 ? index : -index) > 1000);
    else
      CHECK(std::abs(index - expected) < 1e-7);
    CHECK(model.indexable(discount) == (answers.whole(i, "indexable") == 1));
  }
}

TEST_CASE("Tabular exact indices are the reference's", "[tabular_index]") {
  const auto models = reference_models();
  const Answers answers("finite_index.csv");
  REQUIRE(answers.rows() == 1490);
  for (std::size_t i = 0; i < answers.rows(); ++i) {
    const std::string name = answers.text(i, "model");
    CAPTURE(name, i);
    const auto horizon = static_cast<std::int32_t>(answers.whole(i, "horizon"));
    const double index =
        Indexed(models.at(name))
            .indices(SRMAB_EXACT, answers.real(i, "discount"), horizon)[answers.whole(i, "state")];
    CHECK(std::abs(index - answers.real(i, "index")) <
          (answers.whole(i, "flat") == 1 ? 1e-4 : 1e-7));
  }
}

TEST_CASE("A tabular exact index is where the recursion changes its action", "[tabular_index]") {
  for (const Shape shape : shapes)
    for (const std::size_t n : {1, 2, 3, 6, 40}) {
      CAPTURE(shape, n);
      const TwoActions model = random_model(shape, n, 1);
      const Indexed indexed(model);
      for (const double discount : {0.0, 0.9, 1.0})
        for (const int horizon : {1, 2, 13, n < 10 ? 700 : 20}) {
          const auto index = indexed.indices(SRMAB_EXACT, discount, horizon);
          for (std::size_t s = 0; s < n; s += 1 + n / 10)
            check_first_crossing(model, discount, horizon, s, index[s]);
        }
    }
}

TEST_CASE("A tabular infinite index is where a long recursion changes its action",
          "[tabular_index]") {
  for (const Shape shape : shapes)
    for (const std::size_t n : {1, 2, 5, 9, 75}) {
      CAPTURE(shape, n);
      const TwoActions model = random_model(shape, n, 2);
      const auto index = Indexed(model).indices(SRMAB_INFINITE, 0.7);
      for (std::size_t s = 0; s < n; s += 1 + n / 4)
        check_first_crossing(model, 0.7, 80, s, index[s]);
    }
}

TEST_CASE("A tabular infinite index at discount 1 is the limit", "[tabular_index]") {
  for (const Shape shape : shapes)
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
      CAPTURE(shape, seed);
      const Indexed model(random_model(shape, 2 + seed % 5, seed));
      const auto limit = model.indices(SRMAB_INFINITE, 1),
                 near = model.indices(SRMAB_INFINITE, 1 - 1e-6);
      for (std::size_t s = 0; s < limit.size(); ++s)
        CHECK(std::atan(limit[s]) == Approx(std::atan(near[s])).margin(2e-3));
    }
}

TEST_CASE("Rested arms have their Gittins indices at discount 1", "[tabular_index]") {
  // The best state's index is its reward. The worst's is the average reward of acting for ever.
  for (const std::size_t n : {7, 140}) {
    const TwoActions model = random_model(Shape::rested, n, 8);
    std::vector<double> mean(n), next(n);
    for (std::size_t s = 0; s < n; ++s) mean[s] = model.reward(s, 1);
    const double best = *std::max_element(mean.begin(), mean.end());
    for (int day = 0; day < 50; ++day, mean = next)
      for (std::size_t s = 0; s < n; ++s)
        next[s] =
            std::inner_product(mean.begin(), mean.end(), &model.chances[(2 * s + 1) * n], 0.0);
    const Indexed indexed(model);
    const auto index = indexed.indices(SRMAB_INFINITE, 1);
    CHECK(*std::max_element(index.begin(), index.end()) == Approx(best).epsilon(1e-6));
    CHECK(*std::min_element(index.begin(), index.end()) == Approx(mean[0]).epsilon(1e-6));
    CHECK(indexed.indexable(1));
  }
}

TEST_CASE("A two-state arm has the same indices as a table", "[tabular_index]") {
  for (TestArm arm : random_arms(5, 200, Draw::natural, 0, 30)) {
    TwoActions model(2);
    for (std::size_t s = 0; s < 2; ++s)
      for (std::size_t a = 0; a < 2; ++a) {
        model.chance(s, a, 1) = (a == 0 ? arm.passive : arm.active)[s];
        model.chance(s, a, 0) = 1 - model.chance(s, a, 1);
        model.reward(s, a) = static_cast<double>(s);
      }
    const Indexed indexed(model);
    for (const auto kind :
         {SRMAB_MYOPIC, SRMAB_INFINITE, SRMAB_LINEAR, SRMAB_LOGISTIC, SRMAB_EXACT})
      for (const double discount : {0.9, 1.0})
        for (std::size_t s = 0; s < 2; ++s) {
          CAPTURE(kind, discount, s, arm.horizon);
          arm.belief = static_cast<double>(s);
          // The two-state myopic index takes no notice of the horizon.
          const bool is_over = kind == SRMAB_MYOPIC && arm.horizon == 0;
          const double expected = is_over ? 0 : test::indices(kind, {arm}, {discount, 1})[0];
          CHECK(indexed.indices(kind, discount, arm.horizon)[s] ==
                Approx(expected).epsilon(0).margin(1e-7));
        }
  }
}

TEST_CASE("Tabular interpolations follow their formulas", "[tabular_index]") {
  for (const auto& [name, model] : reference_models()) {
    const Indexed indexed(model);
    const auto second = indexed.indices(SRMAB_EXACT, 1, 1),
               last = indexed.indices(SRMAB_INFINITE, 1);
    for (const int h : {0, 1, 2, 7, 300})
      for (std::size_t s = 0; s < model.n; ++s) {
        const double w0 = model.reward(s, 1) - model.reward(s, 0), d = second[s] - w0,
                     whole = last[s] - w0;
        double linear = std::array{w0, w0 + d, last[s]}[std::min(h, 2)], myopic = w0;
        if (d * whole > 0)
          linear = w0 + std::copysign(std::min(h * std::abs(d), std::abs(whole)), d);
        const double logistic = d * whole > 0 && d / whole > 0 && d / whole < 1
                                    ? w0 + whole * std::tanh(h * std::atanh(d / whole))
                                    : linear;
        for (std::size_t j = 0; j < model.n && h > 0; ++j)
          myopic += (model.chance(s, 1, j) - model.chance(s, 0, j)) * model.reward(j, 0);
        CAPTURE(name, h, s);
        for (const auto& [kind, expected] :
             {std::pair{SRMAB_MYOPIC, myopic}, {SRMAB_LINEAR, linear}, {SRMAB_LOGISTIC, logistic}})
          CHECK(indexed.indices(kind, 1, h)[s] == Approx(expected).epsilon(1e-10).margin(1e-10));
      }
  }
}

}  // namespace
}  // namespace srmab::test::tabular
