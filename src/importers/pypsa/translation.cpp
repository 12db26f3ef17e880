#include "importers/pypsa/translation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/bounds.hpp"
#include "core/text.hpp"
#include "finance/annuity.hpp"

namespace gridwright::importers::pypsa {
namespace {

/// PyPSA's annuity factor, for a life that may be endless.
double annuity_of(double rate, double life) {
  return std::isinf(life) ? std::max(rate, 0.0) : capital_recovery_factor(rate, life);
}

std::string unique_among(std::set<std::string>& taken, const std::string& wanted, const std::string& qualifier) {
  std::string name = wanted;
  for (int attempt = 1; !taken.insert(name).second; ++attempt)
    name = attempt == 1 ? fmt::format("{} ({})", wanted, qualifier)
                        : fmt::format("{} ({} {})", wanted, qualifier, attempt);
  return name;
}

}  // namespace

Sum Sum::plus(const Sum& other, const Series& weight) const {
  Sum sum = *this;
  for (const auto& [name, own] : other.flows) sum.flows[name] = sum.flows[name] + weight * own;
  for (const auto& [name, own] : other.sizes) sum.sizes[name] = sum.sizes[name] + weight * own;
  if (!other.constant.is(0)) sum.constant = constant + weight * other.constant;
  return sum;
}

std::string Translation::bus(Component& component, const std::string& attribute) const {
  std::string name = component.text(attribute);
  if (buses.contains(name)) return name;
  if (name.empty())
    refuse(component.place(attribute), {"missing-key", quote(component.name()) + " has no bus.", "Name one."});
  refuse(component.place(attribute),
         {"unknown-name", fmt::format("There is no bus {}.", quote(name)), suggest(name, draft.buses.keys())});
}

double Translation::of_carrier(const std::string& carrier, const std::string& attribute) const {
  const auto found = carriers.find(carrier);
  return found == carriers.end() ? 0 : found->second->number(attribute);
}

std::string Translation::carrier_of_bus(const std::string& name) const {
  const std::string carrier = buses.at(name)->text("carrier");
  return carrier.empty() ? "AC" : carrier;
}

std::string Translation::claim(const Component& component, const std::string& suffix) {
  const std::string& list = component.list();
  const std::string kind = list == "processes" ? "process" : replace_all(list.substr(0, list.size() - 1), "_", " ");
  std::string name = unique_among(names_, component.name() + suffix, kind);
  // Lines are often just numbered, which would not do in the report's sentences.
  if (std::all_of(name.begin(), name.end(), is_digit)) labels_[name] = kind + " " + name;
  return name;
}

void Translation::add_asset(const std::string& name, Node asset) {
  if (labels_.contains(name)) put(asset, "label", word(labels_[name]));
  put(draft.assets, name, std::move(asset));
  if (draft.column_count() >= most::columns || (draft.column_count() + 1) * snapshots.steps() > most::cells)
    refuse({}, {"past-limit",
                fmt::format("The series are past the limit of {} columns or {} cells.", most::columns, most::cells),
                "Solve the network with gridwright.pypsa.optimize, or cluster it."});
}

std::optional<Capacity> Translation::fixed_capacity(Component& component, const std::string& nominal) {
  if (component.flag(nominal + "_extendable")) return std::nullopt;
  const double given = component.bound(nominal, 0);
  if (given < 0) refuse(component.place(nominal), {"out-of-range", "A capacity cannot be negative.", "Correct it."});
  component.ignore(fmt::format("{0}_min {0}_max {0}_mod capital_cost overnight_cost discount_rate fom_cost", nominal));
  return Capacity{given, {.constant = std::isinf(given) ? 0 : kilowatts_a_megawatt * given}};
}

Capacity Translation::add_size(Component& component, const std::string& nominal, Node& asset, const std::string& name,
                               double factor, const std::string& unit) {
  const Sum chosen{.sizes = {{name, 1 / factor}}};
  if (const std::optional<Capacity> capacity = fixed_capacity(component, nominal)) {
    const double given = capacity->fixed.value_or(0);
    put(asset, "size", std::isinf(given) ? map_of({{"opex", figure(0)}}) : figure(factor * given, unit));
    return std::isinf(given) ? Capacity{given, chosen} : *capacity;
  }
  Node& size = put(asset, "size", map_of());
  const double given = component.number(nominal);
  const double least = component.number(nominal + "_min");
  const double greatest = component.bound(nominal + "_max", infinity);
  const double module = component.number(nominal + "_mod");
  const double set = component.number(nominal + "_set", missing);
  // PyPSA may shrink what is there, and counts modules in the total.
  const double existing = least >= given && module == 0 ? std::max(0.0, given) : 0;
  if (existing > 0) put(size, "existing", figure(factor * existing, unit));
  if (!std::isnan(set)) {
    put(size, "fixed", figure(factor * set, unit));
  } else {
    if (least > existing) put(size, "min", figure(factor * least, unit));
    if (greatest < infinity) put(size, "max", figure(factor * greatest, unit));
  }
  if (least < 0) component.omit(nominal + "_min", "A size cannot be negative.");
  if (module > 0) put(size, "unit", figure(factor * module, unit));
  add_prices(component, size, factor, unit, given, existing);
  return {std::nullopt, chosen};
}

/// PyPSA pays for the whole capacity, and takes off what the given one would cost.
void Translation::add_prices(Component& component, Node& size, double factor, const std::string& unit, double given,
                             double existing) {
  double yearly = snapshots.yearly(component.number("fom_cost"));
  const double overnight = component.number("overnight_cost", missing);
  component.ignore("capital_cost discount_rate");
  if (std::isnan(overnight)) {
    yearly += snapshots.yearly(component.number("capital_cost"));
  } else {
    const double rate = component.number("discount_rate", missing);
    const double life = component.bound("lifetime", infinity);
    if (!(rate > -1 && life > 0))
      refuse(component.place("overnight_cost"),
             {"missing-key", "This needs a discount_rate and a lifetime above 0.", "Add them."});
    const double capex = snapshots.yearly(overnight * snapshots.years());
    if (std::isfinite(life) && capex >= 0 && discount_rate_.value_or(rate) == rate) {
      discount_rate_ = rate;
      put(size, "capex", figure(capex / factor, "EUR/" + unit));
      put(size, "life", figure(life, "a"));
      yearly_credit_ += annuity_of(rate, life) * capex * (given - existing);
    } else {
      yearly += annuity_of(rate, life) * capex;
      draft.differ(
          "A scenario has one discount rate. An overnight_cost with another rate, or without a lifetime, becomes a "
          "yearly cost.");
    }
  }
  if (yearly < 0) component.omit("capital_cost", "A size cannot have a negative cost.");
  yearly = std::max(0.0, yearly);
  if (yearly > 0 || size.children.empty()) put(size, "opex", figure(yearly / factor, "EUR/" + unit + "/a"));
  yearly_credit_ += yearly * given;
}

void Translation::add_cost(Node& map, const std::string& key, const Series& cost, const std::string& name) {
  draft.vary(map, key, cost * snapshots.cost_factor(), name, 0, "EUR/MWh");
}

void Translation::constrain(const std::string& name, const Sum& sum, const std::string& key, bool is_over_horizon) {
  Node constraint = map_of();
  for (const auto& [kind, terms] : {std::pair("flows", &sum.flows), std::pair("sizes", &sum.sizes)}) {
    Node weights = map_of();
    for (const auto& [term, weight] : *terms) draft.vary(weights, term, weight, name);
    if (!weights.children.empty()) put(constraint, kind, std::move(weights));
  }
  if (constraint.children.empty()) return;
  if (is_over_horizon && constraint.find("flows") != nullptr) put(constraint, "over", word("horizon"));
  draft.vary(constraint, key, -1.0 * sum.constant, name, missing);
  put(draft.constraints, unique_among(constraint_names_, name, "other"), std::move(constraint));
}

void Translation::fix(Component& component, const std::string& attribute, const Sum& variable, const std::string& name,
                      const Series& holds) {
  const Series values = component.series(attribute, missing);
  if (values.is_constant() && std::isnan(values[0])) return;
  const Series is_set = holds * values.map([](double value) { return std::isnan(value) ? 0 : 1; });
  const Series target = values.map([](double value) { return std::isnan(value) ? 0 : kilowatts_a_megawatt * value; });
  constrain(name + " " + attribute, Sum().plus(variable.plus({.constant = target}, -1), is_set), "equals");
}

void Translation::finish() {
  Node& economics = put(draft.heading, "economics", map_of({{"reference", word("none")}}));
  if (discount_rate_) put(economics, "discount_rate", word(fmt::format("{:.12g}%", 100 * *discount_rate_)));
  if (yearly_credit_ == 0) return;
  const std::string name = unique_among(names_, "objective constant", "credit");
  add_asset(name, map_of({{"type", word("fixed_cost")}, {"opex", figure(-yearly_credit_, "EUR/a")}}));
}

}  // namespace gridwright::importers::pypsa
