#include <algorithm>
#include <cmath>
#include <utility>

#include "core/bounds.hpp"
#include "importers/pypsa/plant.hpp"
#include "importers/pypsa/translation.hpp"
#include "readers/cells.hpp"

namespace gridwright::importers::pypsa {
namespace {

/// PyPSA does not say what is renewable. These words are common in the names of such carriers.
constexpr std::string_view renewable_words = "wind onwind offwind solar pv hydro ror river geothermal biomass biogas";

/// A generator in terms of what it feeds into its bus, which is its `p` times its `sign`.
struct Injection {
  OperatingRange range;
  Series cost;
  Series emissions;
};

Capacity add_source(Component& generator, const Injection& injection, Node& asset, const std::string& name,
                    Translation& into) {
  const OperatingRange& range = injection.range;
  const Rating rating = add_plant_keys(generator, range, asset, name, into);
  into.add_cost(asset, "cost", injection.cost, name);
  into.draft.vary(asset, "emissions", injection.emissions, name, 0, "t/MWh");
  if (injection.emissions.is(0) && has_any_word(generator.peek("carrier"), renewable_words))
    put(asset, "renewable", word("true"));
  if (rating.is_committed || range.lowest.is(0)) return rating.capacity;
  if ((range.highest - range.lowest).is(0)) {
    put(asset, "curtailable", word("false"));
  } else if (range.lowest.highest() <= 1 && (range.highest - range.lowest).lowest() >= 0) {
    into.draft.vary(asset, "min_output", range.lowest, name);
  } else {
    const Sum output{.flows = {{name + ".output", 1 / range.factor}}};
    into.constrain(name + " p_min_pu", output.plus(rating.capacity.sum, -1.0 * range.lowest), "min");
  }
  return rating.capacity;
}

/// A generator that can take power buys and sells at one price. `net` is set to what it feeds in.
Capacity add_grid(Component& generator, const Injection& injection, Node& asset, const std::string& name, Sum& net,
                  Translation& into) {
  const OperatingRange& range = injection.range;
  const double widest = std::max(range.highest.highest(), -range.lowest.lowest());
  const std::optional<Capacity> fixed = Translation::fixed_capacity(generator, "p_nom");
  Capacity capacity = fixed ? *fixed : into.add_size(generator, "p_nom", asset, name, range.factor * widest, "MW");
  const auto add_side = [&](const std::string& key, double direction, const Series& share) {
    if (share.highest() <= 0) return;
    Node& side = put(asset, key, map_of());
    into.draft.vary(side, "price", injection.cost * into.snapshots.cost_factor(), name + " " + key, missing, "EUR/MWh");
    if (direction > 0) into.draft.vary(side, "emissions", injection.emissions, name, 0, "t/MWh");
    if (const double size = capacity.fixed.value_or(infinity); size < infinity)
      into.draft.vary(side, "limit", range.factor * size * maximum(share, 0), name + " " + key, missing, "MW");
    net.flows[name + "." + key] = direction;
  };
  add_side("import", 1, range.highest);
  add_side("export", -1, -1.0 * range.lowest);
  const auto needs_row = [&](const Series& share) {
    return share.lowest() < 0 || (!fixed && !share.is(widest) && !share.is(0));
  };
  if (needs_row(range.highest))
    into.constrain(name + " most", net.plus(capacity.sum, -range.factor * range.highest), "max");
  if (needs_row(-1.0 * range.lowest))
    into.constrain(name + " least", net.plus(capacity.sum, -range.factor * range.lowest), "min");
  return capacity;
}

void add_energy_limits(Component& generator, const Sum& output, const std::string& name, Translation& into) {
  for (const auto& [key, absent] : {std::pair("min", -infinity), std::pair("max", infinity)}) {
    const std::string attribute = std::string("e_sum_") + key;
    const double energy = generator.bound(attribute, absent);
    if (std::isinf(energy)) continue;
    const Sum limit{.constant = -kilowatts_a_megawatt * energy / into.snapshots.weight()};
    into.constrain(name + " " + attribute, limit.plus(output, into.snapshots.energy_factor()), key, true);
  }
}

}  // namespace

void add_load(Component& load, Translation& into) {
  const Node bus = word(into.bus(load, "bus"));
  const Series taken = -load.number("sign", -1) * load.series("p_set");
  if (taken.highest() > 0 || taken.is(0)) {
    const std::string name = into.claim(load);
    Node demand = map_of({{"type", word("demand")}, {"bus", bus}});
    into.draft.vary(demand, "power", maximum(taken, 0), name, missing, "MW");
    into.add_asset(name, std::move(demand));
  }
  if (const double peak = -taken.lowest(); peak > 0) {
    const std::string name = into.claim(load, taken.highest() > 0 ? " feed-in" : "");
    Node source =
        map_of({{"type", word("source")}, {"bus", bus}, {"size", figure(peak, "MW")}, {"curtailable", word("false")}});
    into.draft.vary(source, "availability", maximum(-1 / peak * taken, 0), name, 1);
    into.add_asset(name, std::move(source));
  }
}

void add_generator(Component& generator, Translation& into) {
  const std::string bus = into.bus(generator, "bus");
  const double sign = generator.number("sign", 1);
  if (sign == 0) return generator.leave_out("sign", "It feeds nothing in, and is left out.");
  Member member{&generator, generator.peek("carrier")};
  const Series lowest = generator.series("p_min_pu");
  const Series highest = generator.series("p_max_pu", 1);
  Injection injection{{sign > 0 ? lowest : -1.0 * highest, sign > 0 ? highest : -1.0 * lowest, std::abs(sign)},
                      1 / sign * generator.series("marginal_cost")};
  generator.ignore("efficiency");
  if (const double emissions = into.of_carrier(member.carrier, "co2_emissions"); emissions != 0) {
    const Series efficiency = generator.series("efficiency", 1);
    if (efficiency.lowest() <= 0)
      refuse(generator.place("efficiency"),
             {"out-of-range", "Its emissions need an efficiency above 0.", "Correct it."});
    injection.emissions = emissions / sign / efficiency;
  }
  const std::string name = into.claim(generator);
  member.is_source = injection.range.lowest.lowest() >= 0;
  Node asset = map_of({{"type", word(member.is_source ? "source" : "grid")}, {"bus", word(bus)}});
  Sum net;
  if (member.is_source) net.flows[name + ".output"] = 1;
  member.capacity = member.is_source ? add_source(generator, injection, asset, name, into)
                                     : add_grid(generator, injection, asset, name, net, into);
  member.output = Sum().plus(net, 1 / sign);
  into.fix(generator, "p_set", member.output, name);
  add_energy_limits(generator, member.output, name, into);
  into.add_asset(name, std::move(asset));
  into.members.push_back(std::move(member));
}

}  // namespace gridwright::importers::pypsa
