#include <srmab/index.h>

#include <array>
#include <cmath>
#include <string>

#include "support/catch.hpp"

namespace {

// One arm, and all else that the C functions take.
struct Question {
  double p01_passive = 0.1, p11_passive = 0.7, p01_active = 0.3, p11_active = 0.9, belief = 0.5;
  double discount = 1, dropout = 0, weight = 1, budget = 1, price = 0.1, step = 0.1;

  // What the index, the ranker, the gain and the search each say: "" if they answer.
  std::array<std::string, 4> errors() const {
    const auto text = [](const char* error) { return std::string(error != nullptr ? error : ""); };
    const std::int32_t horizon = 1;
    const std::uint64_t id = 0;
    const srmab_arms arms{1,           &p01_passive, &p11_passive, &p01_active,
                          &p11_active, &belief,      &horizon};
    std::array prices{0.1, price}, budgets{1.0, budget};
    const srmab_market market{arms, nullptr, &weight, 2, budgets.data(), dropout, 0};
    srmab_trial trial{};
    trial.model.discount = discount;
    const srmab_day day{0, 1, arms, &id, nullptr, 0};
    double answer = 0;
    srmab_decision decision{&answer, 0, 0, nullptr, 0, 0};

    srmab_ranker* ranker = nullptr;
    std::string ranked = text(srmab_ranker_new(SRMAB_LINEAR, &trial, &ranker));
    if (ranked.empty()) ranked = text(srmab_ranker_decide(ranker, &day, &decision));
    srmab_ranker_free(ranker);
    return {text(srmab_index(SRMAB_EXACT, &arms, trial.model, nullptr, &answer)), ranked,
            text(srmab_priced_gain(&market, prices.data(), nullptr, &answer)),
            text(srmab_fit_prices(&market, 1, step, nullptr, prices.data(), &answer))};
  }
};

// An x for each function that refuses the value by its name, and a dot for each that answers.
std::string refusals(const std::string& name, double Question::*member, double value) {
  Question question;
  question.*member = value;
  std::string marks;
  for (const std::string& error : question.errors())
    marks += error.empty() ? '.' : error.find(" " + name + " ") != std::string::npos ? 'x' : '?';
  return marks;
}

}  // namespace

TEST_CASE("an impossible chance is refused by name, and a rounded one is not") {
  const auto check = [](const std::string& name, double Question::*member, const char* readers) {
    CAPTURE(name);
    for (const double bad : {1.4, -0.1, 1.000001, std::nan(""), HUGE_VAL})
      CHECK(refusals(name, member, bad) == readers);
    for (const double good : {0.0, 1.0, std::nextafter(1.0, 2.0), -1e-16})
      CHECK(refusals(name, member, good) == "....");
  };
  check("p01_passive", &Question::p01_passive, "xxxx");
  check("p11_passive", &Question::p11_passive, "xxxx");
  check("p01_active", &Question::p01_active, "xxxx");
  check("p11_active", &Question::p11_active, "xxxx");
  check("belief", &Question::belief, "xxxx");
  check("discount", &Question::discount, "xx..");
  check("dropout", &Question::dropout, "..xx");
}

TEST_CASE("an impossible market is refused by name") {
  CHECK(refusals("price", &Question::price, std::nan("")) == "..xx");
  for (const double bad : {-1.0, std::nan("")}) {
    CHECK(refusals("weight", &Question::weight, bad) == "...x");
    CHECK(refusals("budget", &Question::budget, bad) == "...x");
    CHECK(refusals("step", &Question::step, bad) == "...x");
  }
}

TEST_CASE("a discount or a dropout that was rounded past its range counts as its end") {
  const double p01_passive = 0.1, p11_passive = 0.7, p01_active = 0.4, p11_active = 0.9;
  const double belief = 0.5;
  const std::int32_t horizon = 3;
  const srmab_arms arms{1, &p01_passive, &p11_passive, &p01_active, &p11_active, &belief, &horizon};

  // Tomorrow counts for nothing, so a pull gains nothing.
  double answer = 1;
  srmab_model model{};
  model.discount = -1e-16;
  REQUIRE(srmab_index(SRMAB_EXACT, &arms, model, nullptr, &answer) == nullptr);
  CHECK(std::abs(answer) < 1e-12);

  answer = 1;
  const std::array prices{0.1, 0.1, 0.1, 0.1};
  const srmab_market market{arms, nullptr, nullptr, 4, nullptr, std::nextafter(1.0, 2.0), 0};
  REQUIRE(srmab_priced_gain(&market, prices.data(), nullptr, &answer) == nullptr);
  CHECK(std::abs(answer) < 1e-12);
}
