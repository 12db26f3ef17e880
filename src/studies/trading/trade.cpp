#include "studies/trading/trade.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "core/format.hpp"
#include "core/text.hpp"
#include "core/threads.hpp"
#include "input/planning/scenario_tree.hpp"
#include "results/accounting.hpp"
#include "studies/appraisal/appraisal.hpp"
#include "studies/appraisal/reference.hpp"
#include "studies/feeder/network_limits.hpp"
#include "studies/operation/penalties.hpp"
#include "studies/operation/simulate.hpp"
#include "studies/operation/window.hpp"
#include "studies/planning/optimize.hpp"
#include "studies/trading/clearing.hpp"
#include "studies/trading/trade_book.hpp"

namespace gridwright {
namespace {

std::vector<std::string> round_names(const Market& market) {
  std::vector<std::string> names;
  for (const Auction& auction : market.auctions) names.push_back(auction.name);
  if (market.auctions.front().delivered) names.emplace_back("delivery");
  return names;
}

/// Runs the rounds of each day in order, and delivers the steps that no later round can change.
class Trader {
 public:
  Trader(const System& system, const Market& market, OperatingPolicy policy, bool uncoordinated, Control& control)
      : system_(system),
        market_(market),
        policy_(std::move(policy)),
        uncoordinated_(uncoordinated),
        control_(control),
        penalties_(system, {}),
        book_(system, market, round_names(market)) {
    for (const Auction& auction : market.auctions) penalties_.include(auction.price);
    penalties_.include(market.short_price.value_or(0));
  }

  Outcome run(bool prices_profiles) {
    const std::vector<int>& days = market_.day_starts;
    for (std::size_t day = 0; day < days.size() && !failure_; ++day) {
      control_.phase = fmt::format("day {} of {}", day + 1, days.size());
      trade_day(days[day], day + 1 < days.size() ? days[day + 1] : system_.axis.steps(), prices_profiles);
    }
    if (failure_) return *failure_;
    Outcome outcome = book_.finish();
    const double profit = book_.trading().profit();
    if (std::abs(profit + outcome.objective - outcome.cost(Cost::tax)) > tolerance_of(outcome))
      throw std::logic_error(
          fmt::format("The bill ({}) differs from the auctions' profits ({}).", outcome.objective, profit));
    for (const auto& [key, credit] : state_) {
      if (is_among(key.first, "limits constraints") && key.second.ends_with("_credit") && credit < -1e-6)
        warnings_.push_back(
            locate({.field = key.first}, {"limit-missed", replace_all(key.second, "_credit", "") + " is missed."}));
    }
    outcome.warnings.insert(outcome.warnings.end(), warnings_.begin(), warnings_.end());
    outcome.status = is_proven_ ? Status::optimal : Status::feasible;
    outcome.gap = gap_;
    outcome.rows = rows_;
    outcome.columns = columns_;
    if (outcome.trading) outcome.trading->break_evens = break_evens_;
    return outcome;
  }

 private:
  /// The latest plan, and the system that it was made for.
  struct LatestPlan {
    std::unique_ptr<System> system;
    std::unique_ptr<Clearing> clearing;
    int first = 0;
  };

  [[nodiscard]] std::unique_ptr<System> view(const System& stage) const {
    auto seen = std::make_unique<System>(stage);
    // The design applies only within the range that an update has left to a size.
    for (const SizeRange& size : stage.sizes) {
      if (size.is_chosen && system_.design.contains(size.name) && !stage.design.contains(size.name))
        seen->design[size.name] = std::clamp(system_.design.at(size.name), size.lowest, size.highest);
    }
    if (seen->network && system_.network) seen->network->margins = system_.network->margins;
    require_fixed_sizes(*seen);
    return seen;
  }

  [[nodiscard]] Bid bid_for(int first, int end) const {
    return {.first = first,
            .end = end,
            .day_start = day_start_,
            .state = state_,
            .position = book_.position(first, end),
            .reserves = book_.reserves(first, end),
            .short_price = book_.short_price(first, end),
            .long_price = book_.long_price(first, end)};
  }

  void trade_day(int start, int end, bool prices_profiles) {
    day_start_ = start;
    const Auction* last = nullptr;
    for (std::size_t index = 0; index < market_.auctions.size() && !failure_; ++index) {
      const Auction& auction = market_.auctions[index];
      // What comes before the first auction's delivery has to be planned too.
      int first = start;
      while (index > 0 && first < end && auction.is_open[first] == 0) ++first;
      if (first == end) break;
      if (last != nullptr) deliver(*last, first, end);
      if (failure_) return;

      Bid bid = bid_for(first, end);
      bid.is_first = index == 0;
      bid.price = auction.price.part(first, end - first);
      if (!market_.short_price) bid.short_price = bid.price;
      if (!market_.long_price) bid.long_price = bid.price;
      bid.is_open = auction.is_open.part(first, end - first);
      bid.limit = bid.is_open.map([&](double open) { return open > 0 ? auction.limit : 0; });
      bid.block_starts = auction.block_starts.part(first, end - first);
      clear(static_cast<int>(index), *auction.system, bid, end, index == 0 ? 0 : tail_cost_);
      if (index == 0 && prices_profiles && !failure_) price_profiles(bid);
      // An auction that does not take place on this day leaves the plan as it is.
      for (std::size_t round = index; round < market_.auctions.size(); ++round) book_.keep_plan(round, start, end);
      last = &auction;
    }
    if (last != nullptr && !failure_) deliver(*last, end, end);
  }

  /// Carries out the steps before `until`, for which `auction` was the last.
  void deliver(const Auction& auction, int until, int end) {
    const int first = latest_.first;
    const int steps = until - first;
    const Clearing& planned = *latest_.clearing;
    // The choices of the plan hold even if none of its steps is carried out.
    state_ = planned.state_after_delivery(state_, 0);
    if (steps == 0) {
      tail_cost_ = book_.cost_of(*latest_.system, billed_block(first, end));
      return;
    }
    const double whole_cost = book_.cost_of(*latest_.system, billed_block(first, end));
    tail_cost_ = whole_cost - book_.cost_of(*latest_.system, billed_block(first, until));
    if (auction.delivered) {
      // The whole rest of the day is planned, so that storage is not emptied early. Only these steps are kept.
      Bid bid = bid_for(first, end);
      bid.price = auction.price.part(first, end - first);
      clear(static_cast<int>(market_.auctions.size()), *auction.delivered, bid, until, whole_cost - tail_cost_);
      if (failure_) return;
    }
    book_.close(*latest_.system, billed_block(first, until));
    check_ended_years(until);
    state_ = latest_.clearing->state_after_delivery(state_, steps);
  }

  /// Warns of limits that were missed in a billing year that has ended, before their credit leaves the state.
  void check_ended_years(int until) {
    const BlockModel& model = latest_.clearing->model();
    for (const StateVariable& figure : model.state_variables) {
      if (figure.owner != "limits" || figure.until > until) continue;
      const double credit = model.block.initial_value(figure.owner, figure.name).value_or(0) +
                            model.sum(figure.expression, latest_.clearing->solution().values);
      if (credit >= -1e-6) continue;
      const std::string end = system_.axis.zone().display(system_.axis.at(figure.until));
      warnings_.push_back(
          locate({.field = "limits"}, {"limit-missed", fmt::format("{} is missed in the billing year that ends at {}.",
                                                                   replace_all(figure.name, "_credit", ""), end)}));
    }
  }

  [[nodiscard]] Block billed_block(int first, int end) const {
    return {TimeSlice(system_.axis, first, end - first), {.initial_state = state_, .profile_step = day_start_}};
  }

  /// Solves a round and books its steps before `until`. Under the previous plan they cost `cost_before`.
  void clear(int round, const System& stage, const Bid& bid, int until, double cost_before) {
    LatestPlan next{view(stage), nullptr, bid.first};
    // A later round changes only a small part of the cost, so it needs a tighter gap to find a gain.
    const double gap = control_.options.gap;
    control_.options.gap = bid.is_first ? gap : gap / 100;
    next.clearing = std::make_unique<Clearing>(
        *next.system, bid, auction_boundary(market_, bid, policy_, penalties_.prices()), uncoordinated_, control_);
    control_.options.gap = gap;
    const Clearing& clearing = *next.clearing;
    const std::string name = quote(book_.trading().rounds[round].name);
    if (!clearing.solution().is_usable()) {
      failure_ = failed_window(*next.system, clearing.model(), clearing.solution(), control_);
      if (!failure_->causes.empty())
        failure_->causes.front() =
            locate({}, {"auction-failed", fmt::format("In {}: {}", name, failure_->causes.front().message)});
      return;
    }
    book_.enter(round, *next.system, billed_block(bid.first, until), clearing.dispatch(),
                bid.is_open.part(0, until - bid.first), bid.price.part(0, until - bid.first), cost_before);
    const std::vector<std::string> shortfalls = clearing.shortfalls();
    const bool misses = !shortfalls.empty();
    if (misses && warnings_.size() < most::diagnostics) {
      warnings_.push_back(
          locate({}, {"not-deliverable",
                      fmt::format("In {} for {}, not all can be met: {}.", name,
                                  system_.axis.zone().display(system_.axis.at(bid.first)), list_of(shortfalls, "and")),
                      "Energy that a bus lacks or has too much of is settled at the imbalance price."}));
    }
    is_proven_ = is_proven_ && clearing.solution().gap() <= std::max(gap, linear_gap) && !misses &&
                 !clearing.model().annotations.is_steered;
    gap_ = std::max(gap_, clearing.solution().gap());
    rows_ = std::max(rows_, clearing.model().program().row_count());
    columns_ = std::max(columns_, clearing.model().program().column_count());
    latest_ = std::move(next);
  }

  /// A profile breaks even at its cost plus what it gains over the best choice without it, or over the default
  /// profile. Both are means over the days.
  void price_profiles(const Bid& bid) {
    std::vector<std::pair<std::string, int>> requirements;
    std::vector<Trading::BreakEven> today;
    for (const auto& asset : latest_.system->assets) {
      int number = 0;
      for (const auto& [profile, cost] : asset->profiles()) {
        const bool is_chosen = std::lround(latest_.clearing->dispatch().series(asset->name, "profile")[0]) == ++number;
        requirements.emplace_back(asset->name, is_chosen ? -number : number);
        today.push_back({asset->name, profile, cost, {}, is_chosen ? 1.0 : 0.0});
      }
    }
    const auto cost_with = [&](const std::map<std::string, int>& profiles) {
      OperatingPolicy policy = policy_;
      policy.profiles = profiles;
      Control own = control_.aside();
      own.options.gap = 0;
      const Clearing clearing(*latest_.system, bid, auction_boundary(market_, bid, policy, penalties_.prices()), false,
                              own);
      const bool counts = clearing.solution().is_usable() &&
                          clearing.has_soft_constraints() == latest_.clearing->has_soft_constraints();
      return counts ? clearing.solution().objective : missing;
    };
    const double best = today.empty() ? 0 : cost_with({});
    std::vector<double> losses(today.size());
    share_out(static_cast<int>(today.size()), control_.options.threads,
              [&](int index) { losses[index] = cost_with({requirements[index]}) - best; });
    double default_loss = 0;
    for (std::size_t index = 0; index < today.size(); ++index) {
      const bool is_chosen = requirements[index].second < 0;
      const auto priced = [&](double gain) {
        return std::isnan(gain) ? std::nullopt : std::optional(today[index].cost + gain);
      };
      today[index].price = priced(is_chosen ? losses[index] : -losses[index]);
      const double own_loss = is_chosen ? 0 : losses[index];
      if (std::abs(requirements[index].second) == 1) {
        default_loss = own_loss;
      } else {
        today[index].against_default = priced(default_loss - own_loss);
      }
    }
    const auto days = static_cast<double>(market_.day_starts.size());
    for (std::size_t index = 0; index < today.size(); ++index) {
      if (index == break_evens_.size())
        break_evens_.push_back({today[index].demand, today[index].profile, today[index].cost, 0, 0, 0});
      Trading::BreakEven& mean = break_evens_[index];
      const auto add = [&](std::optional<double>& sum, std::optional<double> price) {
        sum = sum && price ? std::optional(*sum + *price / days) : std::nullopt;
      };
      add(mean.price, today[index].price);
      add(mean.against_default, today[index].against_default);
      mean.chosen += today[index].chosen / days;
    }
  }

  const System& system_;
  const Market& market_;
  OperatingPolicy policy_;
  bool uncoordinated_;
  Control& control_;
  Penalties penalties_;
  TradeBook book_;
  State state_;
  LatestPlan latest_;
  int day_start_ = 0;
  double tail_cost_ = 0;  ///< The cost of the latest plan in the steps of the day that are not yet delivered.
  std::optional<Outcome> failure_;
  std::vector<Diagnostic> warnings_;
  std::vector<Trading::BreakEven> break_evens_;
  bool is_proven_ = true;
  double gap_ = 0;
  int rows_ = 0;
  int columns_ = 0;
};

Outcome run_auctions(const System& system, const Market& market, const OperatingPolicy& policy, bool uncoordinated,
                     bool prices_profiles, Control& control) {
  return within_network_limits(system, control, [&](const System& limited) {
    return Trader(limited, market, policy, uncoordinated, control).run(prices_profiles);
  });
}

/// Each variant removes one more freedom, so the differences in profit show what each freedom is worth.
void add_variants(const System& system, const Market& market, const Control& control, Trading& trading) {
  trading.variants = {{"coordinated", "Coordinated"},
                      {"default_profiles", "With default profiles"},
                      {"field_first", "And solar fields feeding their blocks first"},
                      {"alone", "And each asset alone"}};
  const auto note = [&](int index, const Trading& traded) {
    trading.variants[index].first_profit = traded.rounds.front().profit;
    trading.variants[index].profit = traded.profit();
    trading.variants[index].rounds = traded.rounds;
  };
  note(0, trading);
  share_out(3, control.options.threads, [&](int index) {
    Control own = control;
    own.options.progress = nullptr;
    own.before_long_search = nullptr;
    const Outcome outcome =
        run_auctions(system, market, {.choices = OperatingPolicy::Choices::defaults, .stores_only_surplus = index > 0},
                     index == 2, false, own);
    if (!outcome.trading) return;
    note(index + 1, *outcome.trading);
    trading.variants[index + 1].dispatch = outcome.dispatch;
  });
}

/// The reference trades in the same auctions. One from another file is optimised, unless it has a market too.
Outcome trade_reference(const System& system, Control control) {
  control.phase = "trading the reference";
  System reference = reference_of(system);
  const auto is_open = [&](const SizeRange& size) { return reference.is_open(size); };
  if (!reference.market || std::any_of(reference.sizes.begin(), reference.sizes.end(), is_open))
    return find_optimum(reference, control);
  for (Auction& auction : reference.market->auctions) {
    for (std::shared_ptr<const System>* view : {&auction.system, &auction.delivered}) {
      if (*view && !system.reference) *view = std::make_shared<const System>(reference_of(**view));
    }
  }
  return run_auctions(reference, *reference.market, {}, false, false, control);
}

}  // namespace

Outcome trade(const System& system, bool compare, const Options& options) {
  require_single_block(system, "trade");
  if (!system.market)
    refuse({system.info.origin->path}, {"missing-key", "The scenario has no market.",
                                        "Add market: {auctions: [{price: ...}]}, and market: true to a grid."});
  const Market& market = *system.market;
  require_fixed_sizes(system);
  return run_study(system, options, [&](Control& control) {
    Outcome outcome = run_auctions(system, market, {}, false, compare, control);
    if (compare && outcome.trading) add_variants(system, market, control, *outcome.trading);
    if (outcome.trading) add_finance(system, outcome, [&] { return trade_reference(system, control.aside()); });
    return outcome;
  });
}

}  // namespace gridwright
