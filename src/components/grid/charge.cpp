#include "components/grid/charge.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "model/ledger.hpp"
#include "model/model.hpp"

namespace gridwright {

std::string Charge::state_name() const {
  return replace_all(lower(label_), " ", "_") + (basis_ == Dimension::energy ? "_energy" : "");
}

void Charge::add_peak_starts(std::vector<int>& starts) const {
  if (basis_ != Dimension::power) return;
  for (const BillingPeriod& period : periods_) {
    for (const int step : period.starts()) starts.push_back(step);
  }
}

/// The highest import is a column at or above each step's. Energy is a column that equals the sum.
Expression Charge::build(Model& model, const Expression& bought) const {
  const Window& window = model.window();
  if (window.sample != nullptr) return build_sampled(model, bought);
  const bool is_peak = basis_ == Dimension::power;
  const auto counted = [&](const BillingPeriod& period) {
    const Series when = window.count_in(period, when_);
    return (is_peak ? when.map([](double share) { return share > 0 ? 1 : 0; })
                    : window.axis.step_hours() * window.axis.weights() * when) *
           bought;
  };
  std::vector<const PricedPeriod*> periods;
  for (const PricedPeriod& period : periods_) {
    if (!window.overlaps(period)) continue;
    if (!window.ranges_in(period).empty()) periods.push_back(&period);
    // A window between two parts of a period hands its figure on unchanged.
    if (window.is_part)
      model.carry({state_name(), is_peak ? Carried::Kind::highest : Carried::Kind::sum, counted(period), basis_},
                  period);
  }
  if (periods.empty()) return {};
  const std::vector<Expression> quantities = model.decisions(label_, static_cast<int>(periods.size()));
  if (is_peak) cover_peaks(model, bought, periods, quantities);
  Expression cost;
  for (std::size_t index = 0; index < periods.size(); ++index) {
    const PricedPeriod& period = *periods[index];
    const std::string name = label_ + "_" + period.name;
    const double before = model.carried(state_name(), period).value_or(0);
    if (!is_peak) {
      model.require_sum(name, counted(period), 0, window.axis.steps(), before - quantities[index] == 0.0);
    } else if (before > 0) {
      model.require_once(name, quantities[index] >= before);
    }
    cost += price_in_tiers(model, name, quantities[index], period.tiers);
  }
  return cost;
}

Expression Charge::build_sampled(Model& model, const Expression& bought) const {
  const Sample& sample = *model.window().sample;
  Expression cost;
  for (const PricedPeriod& period : periods_) {
    const Series counts = model.window().count_in(period, when_);
    const std::string name = label_ + "_" + period.name;
    const Expression quantity = model.decision(name, {});
    if (basis_ == Dimension::power) {
      model.require(name, bought <= quantity, counts);
    } else {
      model.require_sum(name, model.axis().step_hours() * counts * bought, 0, model.axis().steps(),
                        0.0 - quantity == 0.0);
    }
    cost += price_in_tiers(model, name, quantity, period.tiers);
  }
  return sample.scale() * cost;
}

void Charge::cover_peaks(Model& model, const Expression& bought, const std::vector<const PricedPeriod*>& periods,
                         const std::vector<Expression>& peaks) const {
  // A step can touch several months, so the periods are laid in layers that each give a step at most one.
  std::vector<std::vector<int>> layers;
  for (int index = 0; index < std::ssize(periods); ++index) {
    for (const std::pair<int, int>& range : model.window().ranges_in(*periods[index])) {
      auto layer = std::find_if(layers.begin(), layers.end(), [&](const auto& used) {
        return std::all_of(used.begin() + range.first, used.begin() + range.second, [](int each) { return each < 0; });
      });
      if (layer == layers.end()) layer = layers.emplace(layers.end(), model.axis().steps(), -1);
      std::fill(layer->begin() + range.first, layer->begin() + range.second, index);
    }
  }
  const Expression peak_by_index(Term{peaks.front().terms.front().first, 1});
  for (std::size_t index = 0; index < layers.size(); ++index) {
    const std::vector<int>& layer = layers[index];
    model.require(fmt::format("{}_{}", label_, index), bought <= peak_by_index.taken_from(layer),
                  Series::generate(model.axis().steps(),
                                   [&](int step) { return layer[step] < 0 ? 0 : when_[model.window().first + step]; }));
  }
}

Expression Charge::price_in_tiers(Model& model, const std::string& name, const Expression& quantity,
                                  const std::vector<Tier>& tiers) {
  if (tiers.size() == 1) return tiers.front().price * quantity;
  Expression cost;
  Expression filled;
  double floor = 0;
  double dearest = -infinity;
  std::optional<Expression> unreached;
  for (std::size_t index = 0; index < tiers.size(); ++index) {
    const std::string tier = fmt::format("{}_tier{}", name, index + 1);
    const Expression part = model.decision(tier, {.upper = tiers[index].up_to - floor});
    // A cheaper tier would be filled first, so it is shut until all below it are full.
    if (tiers[index].price < dearest) {
      unreached = model.decision(tier + "_unreached", {.upper = 1, .integer = true});
      model.require_once(tier + "_order", filled >= floor * (1.0 - *unreached));
    }
    if (unreached) model.exclude(part, *unreached);
    dearest = std::max(dearest, tiers[index].price);
    floor = tiers[index].up_to;
    filled += part;
    cost += tiers[index].price * part;
  }
  model.require_once(name + "_tiers", filled == quantity);
  return cost;
}

double Charge::measure(const BillingPeriod& period, const Series& bought, double before, const Window& window) const {
  double peak = before;
  double energy = before;
  for (const auto& [first, end] : window.ranges_in(period)) {
    for (int step = first; step < end; ++step) {
      const double share = when_[window.first + step];
      if (share > 0) peak = std::max(peak, bought[step]);
      energy += window.axis.step_hours() * window.axis.weights()[step] * share * bought[step];
    }
  }
  return basis_ == Dimension::power ? peak : energy;
}

/// A window pays for what it adds to the energy or peak before it.
void Charge::account(Ledger& ledger, const Series& bought, const Escalation& escalation) const {
  for (const PricedPeriod& period : periods_) {
    if (ledger.window().ranges_in(period).empty()) continue;
    const double before = ledger.carried(state_name(), period).value_or(0);
    const double quantity = measure(period, bought, before, ledger.window());
    double floor = 0;
    for (std::size_t index = 0; index < period.tiers.size() && (index == 0 || quantity > floor); ++index) {
      const Tier& tier = period.tiers[index];
      const double part = std::max(0.0, std::min(quantity, tier.up_to) - std::max(floor, before));
      ledger.book({basis_ == Dimension::power ? Cost::peaks : Cost::imports, tier.price * part, escalation,
                   period.tiers.size() == 1 ? label_ : fmt::format("{}, tier {}", label_, index + 1), period.name, part,
                   basis_});
      floor = tier.up_to;
    }
  }
}

}  // namespace gridwright
