#include "studies/operation/search/design_space.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/threads.hpp"
#include "results/accounting.hpp"

namespace gridwright {
namespace {

Merit merit_of(const System& system, const Outcome& outcome) {
  constexpr double failure = 1e6;
  if (!outcome.is_usable())
    return {failure *
            (2 - outcome.simulation.value_or(SimulationInfo()).steps_run / static_cast<double>(system.axis.steps()))};
  Merit merit{0, system.economics.sizes_without_trade ? cost_without_trade(system, outcome) : outcome.objective};
  for (const LimitState& limit : outcome.limits) {
    const double miss = std::abs(limit.value.value_or(0) - limit.target.value_or(0));
    const double share = limit.unit == "share" ? miss : miss / (1 + miss + std::abs(limit.target.value_or(0)));
    if (!limit.is_met) merit.fault += share;
    const auto is_it = [&](const Limit& each) { return each.name == limit.name && each.is_imposed; };
    if (!limit.is_met || std::any_of(system.limits.begin(), system.limits.end(), is_it))
      merit.margin = std::min(merit.margin, limit.is_met ? share : -share);
  }
  return merit;
}

}  // namespace

DesignSpace::DesignSpace(const System& system, const Operator& runner, int budget, Control& control)
    : system_(system), runner_(runner), control_(control), budget_(budget) {
  for (const SizeRange& size : system.sizes) {
    if (system.is_open(size)) open_.push_back(size);
  }
}

Sizes DesignSpace::snapped(Sizes sizes) const {
  for (std::size_t index = 0; index < sizes.size(); ++index) {
    const SizeRange& range = open_[index];
    if (range.unit)
      sizes[index] = range.existing + *range.unit * std::round((sizes[index] - range.existing) / *range.unit);
    sizes[index] = std::clamp(sizes[index], range.lowest, range.highest);
  }
  return sizes;
}

void DesignSpace::evaluate(const std::vector<Sizes>& designs) {
  std::vector<Sizes> fresh;
  for (const Sizes& sizes : designs) {
    if (count() < budget_ && evaluated_.emplace(sizes, Merit()).second) fresh.push_back(sizes);
  }
  std::vector<Outcome> outcomes(fresh.size());
  share_out(static_cast<int>(fresh.size()), control_.options.threads, [&](int index) {
    System design = system_;
    for (std::size_t size = 0; size < open_.size(); ++size) design.design[open_[size].name] = fresh[index][size];
    Control own = control_;
    own.options.progress = nullptr;
    with_threads(1, [&] { outcomes[index] = runner_.operate(design, own); });
  });
  for (std::size_t index = 0; index < fresh.size(); ++index) {
    const Merit merit = evaluated_[fresh[index]] = merit_of(system_, outcomes[index]);
    if (!best_.empty() && !(merit < evaluated_[best_])) continue;
    best_ = fresh[index];
    outcome_ = std::move(outcomes[index]);
  }
  control_.phase = fmt::format("design {} of {}", count(), budget_);
  control_.report({}, outcome_.is_usable());
}

Merit DesignSpace::merit(const Sizes& sizes) const {
  return evaluated_.contains(sizes) ? evaluated_.at(sizes) : Merit();
}

}  // namespace gridwright
