#include <algorithm>
#include <cmath>
#include <utility>

#include "core/text.hpp"
#include "importers/pypsa/plant.hpp"
#include "importers/pypsa/translation.hpp"

namespace gridwright::importers::pypsa {
namespace {

/// A bus of a link or a process, and what it gets for each unit of `p`.
struct Port {
  std::string bus;
  Series rate;
};

/// Ports on one bus are merged, and those without a flow are dropped.
std::vector<Port> ports_of(Component& link, const Translation& into) {
  std::vector<std::string> numbers{"0", "1"};
  for (const std::string& column : link.columns()) {
    const std::string number = column.starts_with("bus") ? column.substr(3) : "";
    if (number.empty() || is_among(number, "0 1") || !std::all_of(number.begin(), number.end(), is_digit)) continue;
    link.ignore("efficiency" + number + " rate" + number);
    if (!link.text(column).empty()) numbers.push_back(number);
  }
  std::vector<Port> ports;
  for (const std::string& number : numbers) {
    Port port{into.bus(link, "bus" + number), -1};
    if (link.list() == "processes") {
      port.rate = link.series("rate" + number, number == "0" ? -1 : 1);
    } else if (number != "0") {
      port.rate = link.series(number == "1" ? "efficiency" : "efficiency" + number, 1);
    }
    const auto same =
        std::find_if(ports.begin(), ports.end(), [&](const Port& other) { return other.bus == port.bus; });
    if (same == ports.end()) {
      ports.push_back(std::move(port));
    } else {
      same->rate = same->rate + port.rate;
    }
  }
  std::erase_if(ports, [](const Port& port) { return port.rate.is(0); });
  return ports;
}

/// A converter for one direction of a link.
struct Direction {
  Node asset;
  double factor = 1;  ///< Its rated flow over `p`.
  std::string flow;   ///< The name of its rated flow.
};

/// Absent unless some port always gives, some always takes, and one has a constant rate that the size can refer to.
std::optional<Direction> converter_of(const std::vector<Port>& ports, double sign, const std::string& name,
                                      Draft& draft) {
  const auto first = [&](const auto& test) {
    return std::find_if(ports.begin(), ports.end(), [&](const Port& port) { return test(sign * port.rate); });
  };
  const auto from = first([](const Series& rate) { return rate.highest() < 0; });
  const auto to = first([](const Series& rate) { return rate.lowest() > 0; });
  const auto rated = first([](const Series& rate) { return rate.lowest() == rate.highest(); });
  const auto two_way = first([](const Series& rate) { return rate.lowest() < 0 && rate.highest() > 0; });
  if (from == ports.end() || to == ports.end() || rated == ports.end() || two_way != ports.end()) return std::nullopt;
  Node asset = map_of({{"type", word("converter")}, {"from", word(from->bus)}, {"to", word(to->bus)}});
  draft.vary(asset, "efficiency", -1.0 * to->rate / from->rate, name, 1);
  for (const auto& [key, side] : {std::pair("byproducts", 1.0), std::pair("inputs", -1.0)}) {
    Node shares = map_of();
    for (auto port = ports.begin(); port != ports.end(); ++port) {
      if (port != from && port != to) draft.vary(shares, port->bus, maximum(-side * port->rate / from->rate, 0), name);
    }
    if (!shares.children.empty()) put(asset, key, std::move(shares));
  }
  if (rated != to) put(asset, "rated", word(rated->bus));
  const std::string side = sign * rated->rate[0] > 0 ? ".output" : ".input";
  return Direction{std::move(asset), std::abs(rated->rate[0]),
                   name + side + (rated == from || rated == to ? "" : "_" + rated->bus)};
}

bool is_line(const std::vector<Port>& ports, const OperatingRange& range, const Series& cost) {
  return ports.size() == 2 && ports[0].rate.is(-1) && ports[1].rate.is(1) && cost.is(0) &&
         (range.lowest + range.highest).is(0) && range.highest.lowest() >= 0 && range.highest.highest() > 0 &&
         range.highest.highest() <= 1;
}

/// PyPSA runs a link backwards with all flows and the cost negated, so a second converter undoes the first. Returns
/// its part of `p`.
Sum add_reverse(Component& link, const std::vector<Port>& ports, const Series& cost, Translation& into) {
  const std::string name = into.claim(link, " reverse");
  std::optional<Direction> reverse = converter_of(ports, -1, name, into.draft);
  if (!reverse) return {};
  into.add_cost(reverse->asset, "cost", -1 / reverse->factor * cost, name);
  into.add_asset(name, std::move(reverse->asset));
  into.draft.differ(
      "A link with losses or costs that runs both ways becomes two converters. As in PyPSA, the reverse one gains what "
      "the other loses.");
  return {.flows = {{reverse->flow, -1 / reverse->factor}}};
}

}  // namespace

void add_link(Component& link, Translation& into) {
  const std::vector<Port> ports = ports_of(link, into);
  const Series cost = link.series("marginal_cost");
  OperatingRange range{link.series("p_min_pu"), link.series("p_max_pu", 1)};
  const std::string name = into.claim(link);
  Member member{&link, link.peek("carrier")};
  if (member.carrier.empty()) member.carrier = into.carrier_of_bus(link.peek("bus0"));
  Sum flow;
  if (is_line(ports, range, cost)) {
    Node line = map_of({{"type", word("line")}, {"from", word(ports[0].bus)}, {"to", word(ports[1].bus)}});
    member.capacity = into.add_size(link, "p_nom", line, name, 1, "MW");
    into.draft.vary(line, "in_service", range.highest, name, 1);
    into.add_asset(name, std::move(line));
    flow.flows[name + ".flow"] = 1;
  } else if (std::optional<Direction> forward = converter_of(ports, 1, name, into.draft)) {
    range.factor = forward->factor;
    const Rating rating = add_plant_keys(link, range, forward->asset, name, into);
    member.capacity = rating.capacity;
    into.add_cost(forward->asset, "cost", 1 / range.factor * cost, name);
    into.add_asset(name, std::move(forward->asset));
    flow.flows[forward->flow] = 1 / range.factor;
    if (range.lowest.lowest() < 0) flow = flow.plus(add_reverse(link, ports, cost, into));
    if (!rating.is_committed && !range.lowest.is(0))
      into.constrain(name + " p_min_pu", flow.plus(rating.capacity.sum, -1.0 * range.lowest), "min");
    if (range.highest.lowest() < 0)
      into.constrain(name + " p_max_pu", flow.plus(rating.capacity.sum, -1.0 * range.highest), "max");
  } else {
    return link.leave_out(link.list() == "links" ? "efficiency" : "rate1",
                          "It is left out, because a converter needs an input and an output in every step, and no flow "
                          "may change its sign.");
  }
  into.fix(link, "p_set", flow, name);
  into.members.push_back(std::move(member));
}

}  // namespace gridwright::importers::pypsa
