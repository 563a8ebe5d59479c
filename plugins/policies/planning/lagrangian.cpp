#include <algorithm>
#include <cmath>
#include <srmab/detail/errors.hpp>
#include <srmab/tabular.hpp>
#include <utility>
#include <vector>

#include "policies/planning/forecast.hpp"
#include "policies/planning/reach.hpp"
#include "policies/planning/tabular_forecast.hpp"
#include "policies/upgrades.hpp"

// Fits a price for a pull on each day ahead, at which the arms present and those expected would
// just use up the budgets. Then ranks arms by what a pull today gains under those prices.
class Lagrangian {
 public:
  static constexpr auto name = "lagrangian";
  static constexpr auto summary = "Ranks by active minus passive value under forecast prices.";
  static constexpr double pull_above = 1e-9;

  void declare(srmab::Parameters& parameters) {
    declare_rates(parameters, arrivals_per_day_);
    parameters
        .add("replan_every", replan_every_,
             "days between plans; 0: a twentieth of a lifetime at most")
        .range(0, 1e6);
    parameters.add("rounds", rounds_, "steps of the price search in each plan").range(1, 1e4);
    parameters.add("sample", sample_, "the most present, and most expected, arms in a plan")
        .range(1, 1e7);
  }

  void accept_scenario(const srmab::Trial& trial) const {
    if (trial.model_count() > 0 && sample_ != usual_sample)
      throw std::runtime_error(
          "its parameter sample is for two-state arms; tabular ones are all counted, so remove it");
  }

  void arrive(const srmab::Arm& arm) { forecast_.remember(arm); }
  void arrive(const srmab::TabularArm& arm) { tabular_forecast_.remember(arm); }

  void decide(srmab::Today& today) {
    if (today.budget() == 0) return;
    reach_.measure(today);
    drop_past_prices(today.day());
    const int needed = std::min(reach_.stay(), reach_.look() / 2);
    if (today.day() >= next_plan_ || today.day() + needed > end_of_plan_) plan(today);
    if (std::ssize(prices_) < reach_.longest())
      prices_.resize(static_cast<std::size_t>(reach_.longest()), later_price_);

    const srmab::Trial trial = today.trial();
    const srmab_market present{reach_.arms(),
                               nullptr,
                               nullptr,
                               prices_.size(),
                               nullptr,
                               trial.dropout(),
                               trial.abi().model.full_observation};
    srmab::detail::throw_if(
        srmab_priced_gain(&present, prices_.data(), &trial.abi().workers, today.scores().data()));
  }

  void decide(srmab::TabularToday& today) {
    drop_past_prices(today.day());
    if (today.day() >= next_plan_) plan(today);
    if (prices_.empty()) prices_.push_back(tabular_forecast_.long_run_price());

    const TabularOutlook present(today, static_cast<int>(prices_.size()),
                                 tabular_forecast_.long_run_price());
    const std::vector<double> gains = present.gains(prices_);
    const auto gain = [&](std::size_t row, int action) {
      return gains[present.class_of(row) * present.width() + static_cast<std::size_t>(action)];
    };
    if (present.width() > 2) return upgrades_.spend(today, gain);

    // The host ranks scores faster. Tiny rewards are scaled up, to stay clear of pull_above.
    const double largest = *std::max_element(gains.begin(), gains.end());
    const double unit = largest > 0 ? std::min(largest, 1.0) : 1;
    const auto scores = today.scores();
    for (std::size_t row = 0; row < today.size(); ++row)
      scores[row] = gain(row, 1) == 0 ? 0 : gain(row, 1) / unit / today.arm(row).model.cost(1);
  }

 private:
  static constexpr int usual_sample = 1000, week = 7;
  static constexpr int longest_tabular_window = 100;
  static constexpr std::uint64_t largest_tabular_plan = 300'000;

  void drop_past_prices(int today) {
    const int passed = today - std::exchange(first_priced_day_, today);
    prices_.erase(prices_.begin(),
                  prices_.begin() + std::min<std::ptrdiff_t>(passed, std::ssize(prices_)));
  }

  // Yesterday's prices need only a touch, unless the crowd that is expected has changed.
  bool crowd_changes_to(double crowd) {
    return std::abs(crowd - std::exchange(last_crowd_, crowd)) > crowd / 5;
  }

  void plan(const srmab::TabularToday& today) {
    const TabularOutlook outlook = tabular_forecast_.outlook_within(
        today, std::min(2 * longest_stay(today) + week, longest_tabular_window),
        largest_tabular_plan, arrivals_per_day_);
    const srmab_tabular_market market = outlook.market();
    const bool from_scratch = crowd_changes_to(outlook.mean_present()) || prices_.empty();
    prices_.resize(market.days, market.later_price);
    double bound = 0;
    srmab::detail::throw_if(srmab_search_prices(&market, from_scratch ? 8 * rounds_ : rounds_,
                                                from_scratch ? 1 : 0.05, prices_.data(), &bound));
    // The window is two lifetimes long, if it can be.
    next_plan_ =
        today.day() + (replan_every_ > 0 ? replan_every_ : static_cast<int>(market.days) / 40);
  }

  void plan(const srmab::Today& today) {
    // Prices at the window's end are too low, since nothing follows. Keep that end well away.
    const int whole = std::min(today.trial().days() - today.day(), 2 * reach_.stay() + week);
    const int tail = reach_.look() / 3;
    const int window = std::min(whole, reach_.look() + tail + week + replan_every_);
    const Outlook outlook =
        forecast_.outlook(today, window, arrivals_per_day_, static_cast<std::size_t>(sample_));
    const srmab_market market = outlook.market(today.trial());

    const bool from_scratch = crowd_changes_to(outlook.mean_present()) || typical_price_ == 0;
    prices_.resize(market.days, later_price_);
    const double step = from_scratch ? outlook.typical_gain() / 3 : typical_price_ / 20;
    double bound = 0;
    srmab::detail::throw_if(srmab_fit_prices(&market, from_scratch ? 8 * rounds_ : rounds_, step,
                                             &today.trial().abi().workers, prices_.data(), &bound));

    const int trusted = window < whole ? window - tail : window;
    prices_.resize(static_cast<std::size_t>(trusted));
    typical_price_ = mean_price(market, 0);
    later_price_ = window < whole ? mean_price(market, prices_.size() - week) : typical_price_;
    end_of_plan_ = today.day() + trusted;
    lifetime_ = std::max(lifetime_, reach_.stay());
    const int usual_interval = std::min(lifetime_ / 20, std::min(reach_.stay(), reach_.look()) / 4);
    next_plan_ = today.day() + (replan_every_ > 0 ? replan_every_ : usual_interval);
  }

  // Of a pull, from a day on. It goes back further if there are none.
  double mean_price(const srmab_market& market, std::size_t from) const {
    double spent = 0, pulls = 0;
    for (std::size_t day = prices_.size(); day > 0 && (day > from || pulls == 0); --day) {
      spent += prices_[day - 1] * market.budget[day - 1];
      pulls += market.budget[day - 1];
    }
    return pulls > 0 ? spent / pulls : 0;
  }

  std::vector<double> arrivals_per_day_;
  int replan_every_ = 0, rounds_ = 10, sample_ = usual_sample;

  Reach reach_;
  Forecast forecast_;
  TabularForecast tabular_forecast_;
  Upgrades upgrades_;
  std::vector<double> prices_;
  int first_priced_day_ = 0, next_plan_ = 0, end_of_plan_ = 0, lifetime_ = 0;
  double typical_price_ = 0, later_price_ = 0, last_crowd_ = 0;
};

SRMAB_POLICY_FOR_BOTH(Lagrangian)
