#include "results/mean.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "core/text.hpp"
#include "results/indicators.hpp"
#include "results/member_totals.hpp"
#include "results/sectors.hpp"

namespace gridwright {
namespace {

/// The item that matches. If there is none, `blank` is added.
template <class Item, class Matches>
Item& found_or_added(std::vector<Item>& items, Matches matches, Item blank) {
  const auto found = std::find_if(items.begin(), items.end(), matches);
  return found != items.end() ? *found : items.emplace_back(std::move(blank));
}

/// The mean of each figure, over the parts in which it has a value.
class MeanFigures {
 public:
  void add(const std::vector<Indicator>& figures, double weight) {
    for (const Indicator& figure : figures) {
      Sum& sum = found_or_added(sums_, [&](const Sum& each) { return each.figure.name == figure.name; }, {figure});
      if (!figure.value) continue;
      sum.value += weight * *figure.value;
      sum.weight += weight;
      sum.least = std::min(sum.least, *figure.value);
    }
  }

  [[nodiscard]] std::vector<Indicator> means() const {
    std::vector<Indicator> all;
    for (const Sum& sum : sums_) {
      all.push_back(sum.figure);
      if (sum.weight > 0) all.back().value = sum.figure.name == "survival_min" ? sum.least : sum.value / sum.weight;
    }
    return all;
  }

 private:
  struct Sum {
    Indicator figure;
    double value = 0;
    double weight = 0;
    double least = infinity;
  };

  std::vector<Sum> sums_;
};

void add_weighted(Accounts& sum, const Accounts& asset, double weight) {
  for (std::size_t part = 0; part < sum.costs.size(); ++part) sum.costs[part] += weight * asset.costs[part];
  const auto terms = [](const Booking& line) {
    return std::tie(line.part, line.item, line.period, line.escalation.trend, line.is_taxed);
  };
  for (const Booking& line : asset.bookings) {
    Booking& same =
        found_or_added(sum.bookings, [&](const Booking& each) { return terms(each) == terms(line); },
                       {line.part, 0, line.escalation, line.item, line.period, {}, line.dimension, {}, line.is_taxed});
    add_amounts(same.by_month, line.by_month, weight);
    same.amount += weight * line.amount;
    if (line.quantity) same.quantity = same.quantity.value_or(0) + weight * *line.quantity;
  }
  for (const Outlay& outlay : asset.outlays) {
    const auto is_like = [&](const Outlay& each) {
      return std::tie(each.life, each.age, each.learning, each.terms) ==
             std::tie(outlay.life, outlay.age, outlay.learning, outlay.terms);
    };
    found_or_added(sum.outlays, is_like, {0, outlay.life, outlay.age, outlay.learning, outlay.terms}).price +=
        weight * outlay.price;
  }
  for (const Accounts::Amount& amount : asset.amounts) {
    const auto is_like = [&](const Accounts::Amount& each) {
      return each.total == amount.total && each.bus == amount.bus;
    };
    found_or_added(sum.amounts, is_like, {amount.total, amount.bus, 0}).value += weight * amount.value;
  }
  if (sum.profile != asset.profile) sum.profile.clear();
}

std::vector<Accounts> mean_accounts(const std::vector<WeightedOutcome>& parts) {
  std::vector<Accounts> all;
  std::vector<MeanFigures> figures;
  std::map<std::string, std::size_t> places;
  for (const auto& [outcome, weight] : parts) {
    for (const Accounts& asset : outcome->accounts) {
      const auto [place, is_new] = places.try_emplace(asset.name, all.size());
      if (is_new) {
        all.push_back(
            {.name = asset.name, .type = asset.type, .profile = asset.profile, .fuel_share = asset.fuel_share});
        figures.emplace_back();
      }
      add_weighted(all[place->second], asset, weight);
      figures[place->second].add(asset.indicators, weight);
    }
  }
  for (std::size_t index = 0; index < all.size(); ++index) all[index].indicators = figures[index].means();
  return all;
}

/// Of the hours that an outage is survived, it takes the fewest.
Dispatch mean_dispatch(const std::vector<WeightedOutcome>& parts) {
  std::vector<ResultSeries> columns;
  std::map<std::string, std::size_t> places;
  for (const auto& [outcome, weight] : parts) {
    for (const ResultSeries& column : outcome->dispatch.columns()) {
      const bool is_duration = column.dimension == Dimension::duration;
      const auto [place, is_new] = places.try_emplace(column.title(), columns.size());
      if (is_new) columns.emplace_back(column).values = is_duration ? infinity : 0;
      Series& values = columns[place->second].values;
      values = is_duration ? minimum(values, column.values) : values + weight * column.values;
    }
  }
  Dispatch dispatch;
  for (ResultSeries& column : columns) dispatch.add(std::move(column));
  return dispatch;
}

/// Each limit stands as it does where it is tightest. Its shadow price is that of tightening it in all parts.
std::vector<LimitState> joined_limits(const std::vector<WeightedOutcome>& parts) {
  const auto margin = [](const LimitState& limit) {
    if (!limit.value || !limit.target) return infinity;
    return (limit.is_met ? 1 : -1) * (limit.binds ? 0 : std::abs(*limit.value - *limit.target));
  };
  std::vector<LimitState> limits;
  std::map<std::string, std::size_t> places;
  for (const auto& [outcome, weight] : parts) {
    for (const LimitState& limit : outcome->limits) {
      const auto [place, is_new] = places.try_emplace(limit.name, limits.size());
      if (is_new) limits.emplace_back();
      LimitState& joined = limits[place->second];
      const double price = joined.shadow_price + weight * limit.shadow_price;
      const bool binds = joined.binds || limit.binds;
      if (margin(limit) <= margin(joined)) joined = limit;
      joined.shadow_price = price;
      joined.binds = binds;
    }
  }
  return limits;
}

std::vector<MemberBill> mean_bills(const std::vector<WeightedOutcome>& parts) {
  std::vector<MemberBill> bills = parts.front().outcome->bills;
  for (std::size_t member = 0; member < bills.size(); ++member) {
    MeanFigures figures;
    bills[member].statement.clear();
    for (const auto& [outcome, weight] : parts) {
      const MemberBill& bill = outcome->bills.at(member);
      figures.add(bill.figures, weight);
      for (const MemberBill::Line& line : bill.statement) add_line(bills[member].statement, line, weight);
    }
    bills[member].figures = figures.means();
  }
  return bills;
}

}  // namespace

Outcome weighted_mean(const EnergySystem& system, const std::vector<WeightedOutcome>& parts, const Outcome& sized) {
  if (parts.size() == 1) return *parts.front().outcome;
  Outcome mean{.status = sized.status,
               .dispatch = mean_dispatch(parts),
               .accounts = mean_accounts(parts),
               .limits = joined_limits(parts),
               .bills = mean_bills(parts)};
  for (const ChosenSize& size : sized.dispatch.sizes()) mean.dispatch.add(size);
  MeanFigures figures;
  for (const auto& [outcome, weight] : parts) {
    for (std::size_t part = 0; part < mean.costs.size(); ++part) mean.costs[part] += weight * outcome->costs[part];
    mean.objective += weight * outcome->objective;
    mean.annual_cost += weight * outcome->annual_cost;
    figures.add(outcome->indicators, weight);
  }
  // A ratio is that of the mean amounts. But the mean dispatch is smoother than any real one, so it has no say on
  // peaks.
  std::vector<Indicator> of_means = system_indicators(system, system.axis, mean);
  for (Indicator& figure : onsite_indicators(system, system.axis, mean)) of_means.push_back(std::move(figure));
  mean.indicators = figures.means();
  for (Indicator& figure : mean.indicators) {
    const Indicator* worked_out = find_indicator(of_means, figure.name);
    if (worked_out != nullptr && !is_among(figure.name, "self_sufficient_hours peak_demand peak_import peak_export"))
      figure = *worked_out;
  }
  return mean;
}

}  // namespace gridwright
