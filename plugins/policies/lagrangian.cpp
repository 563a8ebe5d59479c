#include <algorithm>
#include <cmath>
#include <srmab/plugin.hpp>
#include <vector>

#include "forecast.hpp"

// Fits a price for a pull on each day ahead, at which the arms present and those expected would
// just use up the budgets. Then ranks arms by what a pull today gains under those prices.
class Lagrangian {
 public:
  static constexpr auto name = "lagrangian";
  static constexpr auto summary = "Ranks by active minus passive value under forecast prices.";
  static constexpr double pull_above = 1e-9;

  void declare(srmab::Parameters& parameters) {
    parameters
        .add("arrivals_per_day", arrivals_per_day_,
             "the arrivals to expect, as a repeating list; empty: the mean seen since day 1")
        .at_least(0);
    parameters
        .add("replan_every", replan_every_, "days between plans; 0: a twentieth of a lifetime")
        .range(0, 1e6);
    parameters.add("rounds", rounds_, "steps of the price search in each plan").range(1, 1e4);
    parameters.add("sample", sample_, "the most present, and most expected, arms in a plan")
        .range(1, 1e7);
  }

  void arrive(const srmab::Arm& arm) { forecast_.remember(arm); }

  void decide(srmab::Today& today) {
    if (today.budget() == 0) return;
    const srmab_arms& arms = today.columns();
    const int longest = 1 + *std::max_element(arms.horizon, arms.horizon + arms.count);
    const int passed = today.day() - first_priced_day_;
    prices_.erase(prices_.begin(),
                  prices_.begin() + std::min<std::ptrdiff_t>(passed, std::ssize(prices_)));
    first_priced_day_ = today.day();
    if (today.day() >= next_plan_ || std::ssize(prices_) < longest) plan(today, longest);

    const srmab::Trial trial = today.trial();
    const srmab_market present{arms,
                               nullptr,
                               nullptr,
                               prices_.size(),
                               nullptr,
                               trial.dropout(),
                               trial.abi().model.full_observation};
    check(srmab_priced_gain(&present, prices_.data(), &trial.abi().workers, today.scores().data()));
  }

 private:
  static void check(const char* error) {
    if (error != nullptr) throw std::runtime_error(error);
  }

  void plan(const srmab::Today& today, int longest) {
    // Prices at the window's end are too low, since nothing follows. Keep that end well away.
    const int window = std::min(today.trial().days() - today.day(), 2 * longest + 7);
    const Outlook outlook =
        forecast_.outlook(today, window, arrivals_per_day_, static_cast<std::size_t>(sample_));
    const srmab_market market = outlook.market(today.trial());

    // Yesterday's prices need only a touch, unless the crowd that is expected has changed.
    const double crowd = outlook.mean_present();
    const bool from_scratch = typical_price_ == 0 || std::abs(crowd - last_crowd_) > crowd / 5;
    last_crowd_ = crowd;
    prices_.resize(market.days, typical_price_);
    const double step = from_scratch ? outlook.typical_gain() / 3 : typical_price_ / 20;
    double bound = 0;
    check(srmab_fit_prices(&market, from_scratch ? 8 * rounds_ : rounds_, step,
                           &today.trial().abi().workers, prices_.data(), &bound));

    double spent = 0, pulls = 0;
    for (std::size_t day = 0; day < market.days; ++day) {
      spent += prices_[day] * market.budget[day];
      pulls += market.budget[day];
    }
    typical_price_ = pulls > 0 ? spent / pulls : 0;
    next_plan_ = today.day() + (replan_every_ > 0 ? replan_every_ : longest / 20);
  }

  std::vector<double> arrivals_per_day_;
  int replan_every_ = 0, rounds_ = 10, sample_ = 1000;

  Forecast forecast_;
  std::vector<double> prices_;
  int first_priced_day_ = 0, next_plan_ = 0;
  double typical_price_ = 0, last_crowd_ = 0;
};

SRMAB_POLICY(Lagrangian)
