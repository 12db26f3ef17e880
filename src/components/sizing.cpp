#include "components/sizing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "components/incentives.hpp"
#include "components/money.hpp"
#include "core/format.hpp"
#include "finance/tax.hpp"
#include "model/block_builder.hpp"
#include "model/capacity_plan.hpp"
#include "model/data/ledger.hpp"
#include "physics/solar.hpp"

namespace gridwright {
namespace {

constexpr double rounding = 1e-9;

/// What is left up to a bound. Earlier stages meet a bound only up to the solver's round-off, which leaves nothing.
double room_up_to(double bound, double standing) {
  return std::abs(bound - standing) <= 1e-8 * standing ? 0 : bound - standing;
}

void warn_of_pathway_keys(const Record& size, Diagnostics& diagnostics) {
  for (const char* key : {"retires", "degradation"}) {
    if (!size.has(key)) continue;
    diagnostics.warn(size.place_of(key), {"no-pathway", fmt::format("{} has no effect without a pathway.", key),
                                          fmt::format("Add pathway, or remove {}.", key)});
  }
}

}  // namespace

Sizing::Sizing(const Record& asset, std::string key, Dimension dimension, const ReadContext& context)
    : key_(std::move(key)),
      device_(asset.text("device")),
      pieces_key_(asset.text(key_)),
      piece_(asset.number("piece")),
      dimension_(dimension),
      place_(asset[key_].place),
      limited_(asset.has(key_)) {
  const Record& size = asset[key_];
  const std::optional<Stage>& stage = context.economics.stage;
  if (!size.is_map) {
    existing_ = lowest_ = highest_ = size.value;
    if (!limited_) return;
    if (stage) enter_stage(asset, *stage, context.economics.start_year);
    context.sizes.push_back({size_name(asset.name, key_),
                             size.place,
                             dimension_,
                             false,
                             existing_,
                             lowest_,
                             highest_,
                             {},
                             {lowest_, highest_},
                             asset.name});
    return;
  }
  existing_ = size.number("existing");
  lowest_ = size.optional("fixed").value_or(size.optional("min").value_or(0));
  highest_ = size.optional("fixed").value_or(size.optional("max").value_or(infinity));
  max_added_ = size.optional("max_added").value_or(infinity);
  unit_ = size.optional("unit");
  life_ = size.optional("life");
  age_ = size.optional("age");
  learning_ = learning_of(size["learning"], context.economics);
  capex_ = size.number("capex");
  setup_ = size.number("setup");
  opex_ = size.number("opex");
  tax_terms_ = tax_terms_of(size, context);
  check_setup(size, context);
  if (age_ && has_project_years(size["age"], context.economics, context.diagnostics) && !size.has("capex")) {
    context.diagnostics.fault(size.place_of("age"), {"not-applicable", "age does not apply without capex.",
                                                     "Add capex and life for the replacement, or remove age."});
  }
  stage ? enter_stage(asset, *stage, context.economics.start_year) : warn_of_pathway_keys(size, context.diagnostics);
  check(size, stage && stage->year > context.economics.start_year, context.diagnostics);
  context.sizes.push_back({size_name(asset.name, key_),
                           size.place,
                           dimension_,
                           is_chosen(),
                           existing_,
                           existing_ + unit_.value_or(1) * fewest_added(existing_),
                           existing_ + unit_.value_or(1) * most_added(existing_),
                           unit_,
                           {lowest_, highest_, max_added_, life(), setup_ > 0},
                           asset.name});
}

/// The optimiser would collect the gain of a set-up without adding anything.
void Sizing::check_setup(const Record& size, const ReadContext& context) const {
  if (!size.is_sound() || size.has("fixed")) return;
  const CapitalCost cost = capital_cost(installation(), context.economics);
  if (!(cost.investment + cost.incentives + cost.tax < -rounding * setup_)) return;
  context.diagnostics.fault(size.place_of("setup"),
                            {"conflict", "With its incentives and its salvage value, the set-up earns money.",
                             "Lower grant or tax_credit, or write the set-up as an asset of the type fixed_cost."});
}

/// Ages what exists up to the stage, and retires it if its time has come.
void Sizing::enter_stage(const Record& asset, const Stage& stage, double first_year) {
  const Record& size = asset[key_];
  const bool is_aged_by_preset = key_ == "size" && asset.has("size_degradation");
  degradation_ = 1 - (1 - (size.is_map ? size.number("degradation") : 0)) *
                         (1 - (is_aged_by_preset ? asset.number("size_degradation") : 0));
  const double age = age_.value_or(is_aged_by_preset ? asset.number("size_age") : 0) + stage.year - first_year;
  existing_kept_ = mean_ageing(degradation_, age, stage.years());
  if (size.is_map && (size.has("retires") ? stage.year >= size.number("retires") : age_ && age >= life() - rounding))
    existing_ = 0;
  age_.reset();
}

void Sizing::check(const Record& size, bool has_earlier_stages, Diagnostics& diagnostics) const {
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
  } else if (!has_earlier_stages && lowest_ - existing_ > max_added_) {
    diagnostics.fault(size.place_of("max_added"),
                      {"conflict",
                       fmt::format("Adding at most {} to the {} that exist does not reach {}.", shown(max_added_),
                                   shown(existing_), shown(lowest_)),
                       "Raise max_added, or ask for a smaller total."});
  } else if (!has_earlier_stages && unit_ && fewest_added(existing_) > most_added(existing_)) {
    diagnostics.fault(size.place_of("unit"), {"conflict",
                                              fmt::format("No whole number of units of {} gives a total from {} to {}.",
                                                          shown(*unit_), shown(lowest_), shown(highest_)),
                                              "Widen the range, or change the unit."});
  } else if (!size.has("fixed") && max_added_ > 0 && !size.has("capex") && !size.has("opex") && !size.has("setup")) {
    diagnostics.warn(size.place,
                     {"free-size", "Additions cost nothing, so as much is added as is of any use.",
                      size.has("retires") ? "Give capex or opex, or max_added: 0 if it is not replaced."
                                          : "Give capex or opex, or write the size as a number if it is settled."});
  }
}

double Sizing::fewest_added(double standing) const {
  const double added = std::max(0.0, room_up_to(lowest_, standing));
  return unit_ ? std::max(0.0, std::ceil(added / *unit_ - rounding)) : added;
}

double Sizing::most_added(double standing) const {
  const double added = std::min(max_added_, room_up_to(highest_, standing));
  return unit_ ? std::floor(added / *unit_ + rounding) : added;
}

double Sizing::total(const std::string& owner, const Design& design) const {
  if (!limited_) return infinity;
  const auto found = design.find(size_name(owner, key_));
  return found != design.end() ? found->second : existing_ + unit_.value_or(1) * fewest_added(existing_);
}

Addition Sizing::add(CapacityBuilder& builder, double fewest, double most) const {
  const auto known = [](double amount) { return Addition{amount, amount > 0 ? 1.0 : 0.0}; };
  // A design may hold the existing size rounded up. That is no addition, and must not pay for a set-up.
  if (const std::optional<double> total = builder.designed(key_))
    return known(*total > (1 + rounding) * existing_ ? *total - existing_ : 0);
  if (most <= fewest) return known(unit_.value_or(1) * fewest);
  const Expression count =
      builder.decision(key_ + "_added", {.lower = fewest, .upper = most, .integer = unit_.has_value()});
  if (unit_ && !device_.empty())
    builder.join_unit_group(fmt::format("{} of {}", size_name(device_, key_), *unit_), count);
  Addition addition{unit_.value_or(1) * count, 1.0};
  if (setup_ > 0 && fewest == 0) {
    const Expression skipped = builder.decision(key_ + "_skipped", {.upper = 1, .integer = true});
    builder.exclude(count, skipped);
    addition.is_installed -= skipped;
  }
  return addition;
}

void Sizing::decide(CapacityBuilder& builder, Capacity& capacity) const {
  const double standing = capacity.standing.constant[0];
  const double fewest = fewest_added(standing);
  const double most = most_added(standing);
  const bool is_rate_limited = max_added_ < highest_ - standing;
  if (capacity.standing.is_known() && (fewest <= most + 1e-8 * fewest || builder.designed(key_))) {
    capacity.addition = add(builder, fewest, most);
    capacity.total = capacity.addition.amount + standing;
  } else {
    // A second copy of the bound on the total would take a part of its shadow price. Branch and bound needs it anyway.
    const bool needs_bound = is_rate_limited || unit_ || setup_ > 0 || most <= 0;
    capacity.addition = add(builder, 0, needs_bound ? std::max(0.0, most) : infinity);
    capacity.total = builder.sum_of(
        key_ + "_total", capacity.standing + capacity.addition.amount, {.lower = lowest_, .upper = highest_},
        Condition{place_, "misses its range with what the stages have built or may add",
                  "Widen min, max or max_added, or shorten the life of earlier additions.", dimension_});
  }
  if (capacity.total.is_known()) return;
  if (std::isfinite(highest_) && !(is_rate_limited && capacity.standing.is_known()))
    capacity.bounds.push_back({"max", highest_, capacity.total});
  if (is_rate_limited && !capacity.addition.amount.is_known())
    capacity.bounds.push_back({"max_added", max_added_, capacity.addition.amount});
}

void Sizing::build_capacity(CapacityBuilder& builder) const {
  if (!limited_) return;
  Capacity capacity{
      .key = key_, .dimension = dimension_, .standing = existing_, .vintages = builder.earlier_vintages(key_)};
  if (!pieces_key_.empty()) capacity.pieces = {pieces_key_, piece_};
  for (const PlannedVintage& vintage : capacity.vintages) capacity.standing += vintage.addition.amount;
  if (const Capacity* twin = builder.open_twin(key_)) {
    capacity.addition = twin->addition;
    capacity.total = twin->total;
    capacity.bounds = twin->bounds;
  } else {
    decide(builder, capacity);
  }
  capacity.usable = capacity.total;
  const auto& [added, is_installed] = capacity.addition;
  if (const std::optional<Stage>& stage = builder.economics().stage) {
    capacity.vintages.push_back(
        {{stage->year, life(), degradation_, capex_ * learning_.factor(stage->year), setup_, tax_terms_},
         capacity.addition});
    degrade(builder, *stage, capacity);
  } else {
    builder.invest(installation(), is_installed);
    builder.invest(purchase(1), added);
    builder.invest(renewal(), 1.0);
  }
  builder.cost_per_year(Cost::fixed, opex_ * capacity.total);
  builder.add(std::move(capacity));
}

void Sizing::degrade(CapacityBuilder& builder, const Stage& stage, Capacity& capacity) const {
  Expression usable = existing_kept_ * existing_;
  capacity.faded = (1 - existing_kept_) * existing_;
  for (const auto& [terms, addition] : capacity.vintages) {
    const double kept = mean_ageing(terms.degradation, stage.year - terms.year, stage.years());
    usable += kept * addition.amount;
    if (kept < 1) capacity.faded += (1 - kept) * addition.amount;
  }
  if (capacity.faded.is_zero()) return;
  capacity.usable = usable.terms.size() > 1 ? builder.sum_of(key_ + "_usable", usable, {.upper = highest_}) : usable;
}

std::optional<Expression> Sizing::total(BlockBuilder& builder) const {
  return limited_ ? std::optional(builder.capacity(key_)) : std::nullopt;
}

std::optional<double> Sizing::total(const Ledger& ledger) const {
  return limited_ ? std::optional(ledger.usable_size(key_)) : std::nullopt;
}

void Sizing::account(Ledger& ledger, double worn_out_after) const {
  if (!limited_) return;
  const double size = ledger.size(key_);
  ledger.book_yearly(Cost::fixed, opex_ * size);
  if (ledger.economics().stage) return ledger.invest_in_vintages(key_);
  ledger.invest(purchase(size - existing_), worn_out_after);
  ledger.invest(renewal(), worn_out_after);
  if (size > existing_) ledger.invest(installation());
}

}  // namespace gridwright
