#include <algorithm>

#include "core/bounds.hpp"
#include "importers/mvs/translation.hpp"

namespace gridwright::importers::mvs {
namespace {

/// A flow for each unit of the converter's activity, in the unit of its bus.
struct Flow {
  std::string bus;
  Series amount = 1;
};

std::vector<Flow> flows_of(Item& item, const std::string& key, const Translation& into) {
  std::vector<Flow> flows;
  for (const std::string& bus : into.buses(item, key)) flows.push_back({bus});
  return flows;
}

void read_efficiencies(Item& item, std::vector<Flow>& flows) {
  const std::vector<Series> each =
      flows.size() > 1 ? item.each_of("efficiency", flows.size()) : std::vector{item.series("efficiency")};
  if (each.empty())
    refuse(item.place("efficiency"), {"wrong-shape", "Several busses need a list.", "Write it as [0.3, 0.5]."});
  for (std::size_t index = 0; index < flows.size(); ++index) flows[index].amount = each[index];
}

/// What dispatch_price comes to for each unit of activity.
Series price_of(Item& item, const std::vector<Flow>& paying) {
  std::vector<Series> prices =
      paying.size() > 1 ? item.each_of("dispatch_price", paying.size()) : std::vector<Series>();
  if (prices.empty()) prices.assign(paying.size(), item.series_or("dispatch_price", 0));
  Series sum;
  for (std::size_t index = 0; index < paying.size(); ++index) sum = sum + prices[index] * paying[index].amount;
  return sum;
}

void add_extraction(Item& item, const Flow& fuel, std::vector<Flow> outputs, Translation& into) {
  if (outputs.size() != 2)
    refuse(item.place("outflow_direction"),
           {"wrong-shape", "An extraction turbine has two outputs.", "Name electricity and heat."});
  if (into.carriers.at(outputs[0].bus) != "Electricity") std::swap(outputs[0], outputs[1]);
  const bool is_optimised = item.flag("optimizeCap");
  if (!is_optimised && into.is_exact) std::swap(outputs[0].amount, outputs[1].amount);
  into.draft.differ(is_optimised ? "An extraction turbine's size also covers the power that its heat displaces."
                                 : "A fixed extraction turbine keeps its two efficiencies. MVS swaps them.");
  const std::string& name = item.name();
  const double content = into.contents.at(fuel.bus);
  Node size = into.size(item, name, is_optimised, is_optimised ? 1 : content);
  Node turbine = map_of({{"type", word("converter")}, {"from", word(fuel.bus)}, {"to", word(outputs[0].bus)}});
  if (is_optimised && into.is_exact) {
    // MVS sizes only the electrical output, so that output passes through a converter of its own.
    const std::string shaft = name + " shaft";
    put(into.draft.buses, shaft, map_of({{"carrier", word("electricity")}}));
    into.add_asset(
        name + " generator",
        map_of({{"type", word("converter")}, {"from", word(shaft)}, {"to", word(outputs[0].bus)}, {"size", size}}),
        item.place(""));
    turbine.children.back().text = shaft;
  } else {
    if (!is_optimised) put(turbine, "rated", word(fuel.bus));
    put(turbine, "size", std::move(size));
  }
  into.draft.vary(turbine, "efficiency", outputs[0].amount / content, name, missing);
  Node& extraction = put(turbine, "extraction", map_of({{"to", word(outputs[1].bus)}}));
  into.draft.vary(extraction, "efficiency", outputs[1].amount / content, name + " heat", missing);
  into.draft.vary(extraction, "power_loss", item.series("beta"), name, missing);
  into.add_asset(name, std::move(turbine), item.place(""));
}

/// On a converter, soc_min and soc_max bound the load.
void limit_load(Item& item, Node& converter, const std::string& column, Translation& into) {
  into.draft.vary(converter, "availability", item.series_or("soc_max", 1), item.name(), 1);
  const double least = item.optional("soc_min").value_or(0);
  if (least == 0) return;
  if (item.flag("optimizeCap")) {
    put(converter, "commitment", map_of({{"min_load", figure(least)}}));
  } else {
    put(into.draft.constraints, item.name() + " least load",
        map_of({{"flows", map_of({{column, figure(1)}})},
                {"sizes", map_of({{item.name(), figure(-least)}})},
                {"min", figure(0)}}));
  }
}

}  // namespace

void add_converter(Item& item, Translation& into) {
  const std::string& name = item.name();
  std::vector<Flow> inputs = flows_of(item, "inflow_direction", into);
  std::vector<Flow> outputs = flows_of(item, "outflow_direction", into);
  if (inputs.size() > 1 && outputs.size() > 1)
    refuse(item.place("outflow_direction"),
           {"conflict", "MVS takes a list of busses on one side only.", "Split the converter."});
  // With several inputs, an efficiency of MVS is the input for each unit of output.
  std::vector<Flow>& listed = inputs.size() > 1 ? inputs : outputs;
  read_efficiencies(item, listed);
  if (item.text("type_oemof") == "extractionTurbineCHP") return add_extraction(item, inputs.front(), outputs, into);

  const bool is_optimised = item.flag("optimizeCap");
  Series price = price_of(item, listed);
  const bool loses_price =
      is_optimised ? outputs.size() > 1 : inputs.size() > 1 && item.each_of("dispatch_price", inputs.size()).empty();
  if (loses_price && !price.is(0)) {
    if (into.is_exact) price = 0;
    into.draft.differ("A converter with several flows on one side pays its dispatch_price. MVS drops it here.");
  }
  // In MVS a fixed size bounds every output. The largest output reaches that bound first, so it becomes the rated one.
  std::stable_sort(outputs.begin(), outputs.end(),
                   [](const Flow& one, const Flow& other) { return one.amount.highest() > other.amount.highest(); });
  Flow rated = is_optimised && outputs.size() > 1 ? inputs.front() : outputs.front();
  if (is_optimised && item.find("investment_bus") != nullptr) {
    const std::string bus = into.bus(item, "investment_bus");
    for (const std::vector<Flow>* side : {&inputs, &outputs}) {
      for (const Flow& flow : *side) rated = flow.bus == bus ? flow : rated;
    }
    if (rated.bus != bus)
      refuse(item.place("investment_bus"),
             {"conflict", "The converter has no flow at this bus.", "Name one of its busses."});
  }

  const auto energy = [&](const Flow& flow) { return into.contents.at(flow.bus) * flow.amount; };
  Node converter =
      map_of({{"type", word("converter")}, {"from", word(inputs.front().bus)}, {"to", word(outputs.front().bus)}});
  into.draft.vary(converter, "efficiency", energy(outputs.front()) / energy(inputs.front()), name, 1);
  for (const auto& [key, flows] : {std::pair("inputs", &inputs), std::pair("byproducts", &outputs)}) {
    for (std::size_t index = 1; index < flows->size(); ++index) {
      Node& shares = index == 1 ? put(converter, key, map_of()) : converter.children.back();
      into.draft.vary(shares, (*flows)[index].bus, energy((*flows)[index]) / energy(inputs.front()), name, missing);
    }
  }
  const bool is_rated_out = rated.bus == outputs.front().bus;
  if (!is_rated_out) put(converter, "rated", word(rated.bus));
  put(converter, "size", into.size(item, name, is_optimised, into.contents.at(rated.bus)));
  into.draft.vary(converter, "cost", price / energy(rated), name);
  if (listed.size() == 1) {
    limit_load(item, converter, name + (is_rated_out ? ".output" : ".input"), into);
  } else if (!is_optimised) {
    Series largest;
    for (const Flow& flow : outputs) largest = maximum(largest, flow.amount);
    into.draft.vary(converter, "availability", rated.amount / largest, name, 1);
  }
  into.add_asset(name, std::move(converter), item.place(""));
}

}  // namespace gridwright::importers::mvs
