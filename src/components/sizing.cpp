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

Section size_section(std::string_view name, std::string_view meaning, const Measure& amount, const Measure& price,
                     const Measure& yearly_price) {
  const auto bound = [&](std::string_view key, std::vector<std::string_view> excludes, std::string_view text) {
    return Field{.name = key,
                 .measure = &amount,
                 .range = ranges::not_negative,
                 .excludes = std::move(excludes),
                 .meaning = text};
  };
  return {name,
          meaning,
          {
              {.name = "existing",
               .measure = &amount,
               .range = ranges::not_negative,
               .fallback = "0",
               .meaning = "What is there already. It pays `opex` but no `capex`."},
              bound("min", {"fixed"}, "The smallest total."),
              bound("max", {"fixed"}, "The largest total."),
              bound("fixed", {}, "The total, which is then not optimised but still paid for."),
              {.name = "unit",
               .measure = &amount,
               .range = ranges::positive,
               .meaning = "Additions come in whole units of this size."},
              {.name = "capex",
               .measure = &price,
               .range = ranges::not_negative,
               .may_be_high = &price == &measures::energy_price,
               .fallback = "0",
               .needs = {"life"},
               .meaning = "Investment for what is added."},
              {.name = "unit_price",
               .measure = &measures::money,
               .range = ranges::not_negative,
               .needs = {"unit"},
               .excludes = {"capex"},
               .meaning = "Investment for each unit, instead of `capex`."},
              {.name = "whole",
               .kind = Kind::flag,
               .fallback = "true",
               .needs = {"unit"},
               .meaning = "If false, it keeps the unit's prices but scales freely."},
              {.name = "setup",
               .measure = &measures::money,
               .range = ranges::not_negative,
               .fallback = "0",
               .needs = {"life"},
               .meaning = "Investment paid once if anything is added."},
              {.name = "opex",
               .measure = &yearly_price,
               .range = ranges::not_negative,
               .fallback = "0",
               .meaning = "Yearly cost, on the total."},
              {.name = "life",
               .measure = &measures::years,
               .range = lifetimes,
               .needs = {"capex", "setup", "unit_price"},
               .meaning = "How long an addition lasts."},
              {.name = "age",
               .measure = &measures::years,
               .range = ranges::not_negative,
               .needs = {"existing"},
               .meaning = "Of what exists. It is then replaced at `capex` when it reaches `life`."},
              learning_field(),
          },
          {},
          {"capex", "life", "max"}};
}

}  // namespace

Field Sizing::field(std::string_view name, Dimension dimension, std::string_view meaning) {
  static const Section of_power = size_section("power size", "A size in kW that is optimised or paid for.",
                                               measures::power, measures::power_price, measures::yearly_power_price);
  static const Section of_energy =
      size_section("energy size", "A size in kWh that is optimised or paid for.", measures::energy,
                   measures::energy_price, measures::yearly_energy_price);
  const bool power = dimension == Dimension::power;
  return {.name = name,
          .role = FieldRole::size,
          .measure = power ? &measures::power : &measures::energy,
          .range = ranges::not_negative,
          .section = power ? &of_power : &of_energy,
          .meaning = meaning};
}

Field Sizing::pieces_field(std::string_view name, std::string_view needs, bool whole, std::string_view meaning) {
  static constexpr Measure area_price{"a price per area", "¤/m2", "¤/m2"};
  static constexpr Measure yearly_area_price{"a price per area and year", "¤/m2", "¤/m2/a", "a"};
  static const Section of_area = size_section("area size", "An area that is optimised or paid for.", measures::area,
                                              area_price, yearly_area_price);
  static const Section of_pieces = [] {
    Section section = size_section("number of pieces",
                                   "A number of panels or turbines that is optimised or paid for. Prices are for each.",
                                   measures::number, measures::money, measures::yearly_money);
    for (Field& field : section.fields) {
      if (field.kind == Kind::number && field.measure == &measures::number) field.kind = Kind::whole;
    }
    return section;
  }();
  return {.name = name,
          .kind = whole ? Kind::whole : Kind::number,
          .role = FieldRole::size,
          .measure = whole ? &measures::number : &measures::area,
          .range = ranges::not_negative,
          .section = whole ? &of_pieces : &of_area,
          .needs = needs.empty() ? std::vector<std::string_view>() : std::vector{needs},
          .excludes = {"size"},
          .meaning = meaning};
}

void Sizing::from_pieces(Record& asset, std::string_view key, double kilowatts, bool whole) {
  Record size = asset[key];
  size.name = "size";
  size.word = key;
  size.value *= kilowatts;
  if (size.is_map && whole && !size.has("unit") && !size.has("whole")) size.set("unit", 1);
  for (Record& entry : size.children) {
    if (entry.name == "capex" || entry.name == "opex") {
      entry.value /= kilowatts;
    } else if (entry.name != "setup" && entry.name != "life" && entry.name != "age") {
      entry.value *= kilowatts;
    }
  }
  asset.entry("size") = std::move(size);
  asset.set("piece", kilowatts);
}

void Sizing::from_unit_prices(Record& asset, Diagnostics& diagnostics) {
  for (Record& size : asset.children) {
    if (size.role != FieldRole::size || !size.is_map) continue;
    if (size.has("unit_price")) {
      if (!size.has("life"))
        diagnostics.fault(size.place_of("unit_price"),
                          {"not-applicable", "unit_price does not apply without life.", "Add life."});
      size.set("capex", size.number("unit_price") / size.number("unit"));
    }
    size.entry("unit").given = size.has("unit") && size.flag("whole");
    size.entry("whole").given = !size.flag("whole");
  }
}

bool Sizing::is_chosen(const Record& entry) {
  return entry.role == FieldRole::size && entry.is_map && !entry.has("fixed");
}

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
