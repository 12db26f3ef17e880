#include "components/sizing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "components/money.hpp"
#include "core/format.hpp"
#include "model/block_builder.hpp"
#include "model/capacity_plan.hpp"
#include "model/data/ledger.hpp"

namespace gridwright {
namespace {

constexpr double rounding = 1e-9;

}  // namespace

Sizing::Sizing(const Record& asset, std::string key, Dimension dimension, const ReadContext& context)
    : key_(std::move(key)),
      device_(asset.text("device")),
      pieces_key_(asset.text(key_)),
      piece_(asset.number("piece")),
      dimension_(dimension),
      limited_(asset.has(key_)) {
  const Record& size = asset[key_];
  if (!size.is_map) {
    existing_ = lowest_ = highest_ = size.value;
    if (limited_)
      context.sizes.push_back(
          {size_name(asset.name, key_), size.place, dimension_, false, existing_, lowest_, highest_});
    return;
  }
  existing_ = size.number("existing");
  lowest_ = size.optional("fixed").value_or(size.optional("min").value_or(0));
  highest_ = size.optional("fixed").value_or(size.optional("max").value_or(infinity));
  unit_ = size.optional("unit");
  life_ = size.optional("life");
  age_ = size.optional("age");
  learning_ = learning_of(size["learning"], context.economics);
  capex_ = size.number("capex");
  setup_ = size.number("setup");
  opex_ = size.number("opex");
  check(size, context.diagnostics);
  if (age_ && has_project_years(size["age"], context.economics, context.diagnostics) && !size.has("capex")) {
    context.diagnostics.fault(size.place_of("age"), {"not-applicable", "age does not apply without capex.",
                                                     "Add capex and life for the replacement, or remove age."});
  }
  context.sizes.push_back({size_name(asset.name, key_), size.place, dimension_, most_added() > fewest_added(),
                           existing_, existing_ + unit_.value_or(1) * fewest_added(),
                           existing_ + unit_.value_or(1) * most_added(), unit_});
}

void Sizing::check(const Record& size, Diagnostics& diagnostics) const {
  const auto shown = dimension_ == Dimension::power ? format::power : format::energy;
  const std::string_view upper = size.has("fixed") ? "fixed" : "max";
  if (lowest_ > highest_) {
    diagnostics.fault(size.place,
                      {"conflict", fmt::format("min ({}) is above max ({}).", shown(lowest_), shown(highest_)),
                       "Swap them, or check their units."});
  } else if (existing_ > highest_) {
    diagnostics.fault(
        size.place_of(upper),
        {"conflict", fmt::format("existing ({}) is above {} ({}).", shown(existing_), upper, shown(highest_)),
         fmt::format("{} is the total, so include what exists.", upper)});
  } else if (unit_ && fewest_added() > most_added()) {
    diagnostics.fault(size.place_of("unit"), {"conflict",
                                              fmt::format("No whole number of units of {} gives a total from {} to {}.",
                                                          shown(*unit_), shown(lowest_), shown(highest_)),
                                              "Widen the range, or change the unit."});
  } else if (!size.has("fixed") && !size.has("capex") && !size.has("opex") && !size.has("setup")) {
    diagnostics.warn(size.place, {"free-size", "Additions cost nothing, so as much is added as is of any use.",
                                  "Give capex or opex, or write the size as a number if it is settled."});
  }
}

double Sizing::fewest_added() const {
  const double added = std::max(0.0, lowest_ - existing_);
  return unit_ ? std::max(0.0, std::ceil(added / *unit_ - rounding)) : added;
}

double Sizing::most_added() const {
  return unit_ ? std::floor((highest_ - existing_) / *unit_ + rounding) : highest_ - existing_;
}

std::optional<double> Sizing::fixed_addition(const CapacityBuilder& builder) const {
  // A design may hold the existing size rounded up. That is no addition, and must not pay for a set-up.
  if (const std::optional<double> total = builder.designed(key_))
    return *total > (1 + rounding) * existing_ ? *total - existing_ : 0;
  return most_added() <= fewest_added() ? std::optional(unit_.value_or(1) * fewest_added()) : std::nullopt;
}

double Sizing::total(const std::string& owner, const Design& design) const {
  if (!limited_) return infinity;
  const auto found = design.find(size_name(owner, key_));
  return found != design.end() ? found->second : existing_ + unit_.value_or(1) * fewest_added();
}

void Sizing::build_capacity(CapacityBuilder& builder) const {
  if (!limited_) return;
  const auto yearly = [&](const Outlay& outlay) { return outlay.price > 0 ? annuity(outlay, builder.economics()) : 0; };
  Expression added;
  Expression is_installed;
  if (const std::optional<double> known = fixed_addition(builder)) {
    added = *known;
    is_installed = *known > 0 ? 1.0 : 0.0;
  } else {
    const Expression count = builder.decision(
        key_ + "_added", {.lower = fewest_added(), .upper = most_added(), .integer = unit_.has_value()});
    added = unit_.value_or(1) * count;
    if (unit_ && !device_.empty())
      builder.join_unit_group(fmt::format("{} of {}", size_name(device_, key_), *unit_), count);
    is_installed = 1.0;
    if (setup_ > 0 && fewest_added() == 0) {
      const Expression skipped = builder.decision(key_ + "_skipped", {.upper = 1, .integer = true});
      builder.exclude(count, skipped);
      is_installed -= skipped;
    }
  }
  Capacity capacity{key_, dimension_, existing_, added + existing_, highest_};
  if (!pieces_key_.empty()) capacity.pieces = {pieces_key_, piece_};
  builder.cost_per_year(Cost::investment,
                        yearly(installation()) * is_installed + yearly(purchase(1)) * added + yearly(renewal()));
  builder.cost_per_year(Cost::fixed, opex_ * capacity.total);
  builder.add(std::move(capacity));
}

std::optional<Expression> Sizing::total(BlockBuilder& builder) const {
  return limited_ ? std::optional(builder.capacity(key_)) : std::nullopt;
}

std::optional<double> Sizing::total(const Ledger& ledger) const {
  return limited_ ? std::optional(ledger.size(key_)) : std::nullopt;
}

void Sizing::account(Ledger& ledger, double worn_out_after) const {
  if (!limited_) return;
  const double size = ledger.size(key_);
  ledger.invest(purchase(size - existing_), worn_out_after);
  ledger.invest(renewal(), worn_out_after);
  if (size > existing_) ledger.invest(installation());
  ledger.book_yearly(Cost::fixed, opex_ * size);
}

}  // namespace gridwright
