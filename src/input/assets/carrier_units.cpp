#include "input/assets/carrier_units.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "input/assets/written_type.hpp"

namespace gridwright {
namespace {

/// The buses whose own units may appear in a unit's numerator and denominator. Either may be null.
struct Sides {
  const Bus* above = nullptr;
  const Bus* below = nullptr;
};

/// Replaces the word at `first` by kWh if it is an amount of the bus's carrier, such as litres. Returns the kWh in one
/// such amount, or 1 if nothing was replaced.
double replace_word(std::string& unit, std::size_t first, const Bus* bus) {
  first = unit.find_first_not_of("/( ", first);
  if (bus == nullptr || bus->unit.empty() || first == std::string::npos) return 1;
  const std::size_t length = unit.find_first_of("/) ", first) - first;
  const std::optional<Unit> given = find_unit(unit.substr(first, length));
  const Unit own = parse_unit(bus->unit);
  if (!given || given->exponents != own.exponents) return 1;
  unit.replace(first, length, "kWh");
  return given->factor / own.factor * bus->content;
}

double to_energy(std::string& unit, const Sides& sides) {
  const double below = replace_word(unit, unit.find('/'), sides.below);
  return replace_word(unit, 0, sides.above) / below;
}

void convert_value(Node& node, const Sides& sides) {
  if (node.is_scalar() && !node.text.empty() && !is_letter(node.text.front())) {
    try {
      const Quantity quantity = parse_quantity(node.text);
      std::string unit(quantity.unit);
      const double factor = to_energy(unit, sides);
      if (unit != quantity.unit) node.text = fmt::format("{} {}", quantity.number * factor, unit);
    } catch (const InputError&) {
      return;  // The field's reader reports the fault later.
    }
  }
  for (Node& child : node.children) {
    if (node.is_list() || is_among(child.key, "values add annual_energy floor cap")) convert_value(child, sides);
  }
  if (Node* unit = node.find("unit")) {
    const double factor = to_energy(unit->text, sides);
    if (factor == 1) return;
    if (node.find("scale") == nullptr)
      node.children.push_back({Node::Shape::scalar, node.line, node.file, "scale", "1"});
    Node& scale = *node.find("scale");
    const Quantity before = parse_quantity(scale.text);
    scale.text = fmt::format("{} {}", before.number * factor, before.unit);
  }
}

void convert_map(Node& map, const Section& section, const Bus* own) {
  for (Node& entry : map.children) {
    const Field* field = section.find(entry.key);
    if (field == nullptr || field->kind == Kind::list || field->kind == Kind::named) continue;
    const std::string_view bare = field->measure->bare;
    if (field->section != nullptr && entry.is_map() && field->kind != Kind::series) {
      convert_map(entry, *field->section, own);
    } else if (field->role != FieldRole::input_energy && contains(bare, "kW")) {
      convert_value(entry, bare.starts_with("kW") ? Sides{.above = own} : Sides{.below = own});
    }
  }
}

/// The bus that an asset names in the first of its keys that passes `test`. Null if it names none that exists.
template <class Test>
const Bus* named_bus(const Node& asset, const Section& section, const std::vector<Bus>& buses, Test test) {
  for (const Field& field : section.fields) {
    const Node* name = field.kind == Kind::bus && test(field) ? asset.find(field.name) : nullptr;
    for (const Bus& bus : buses) {
      if (name != nullptr && bus.name == name->text) return &bus;
    }
  }
  return nullptr;
}

void convert_asset(Node& asset, const Section& section, const std::vector<Bus>& buses) {
  const auto bus_that = [&](Direction direction) {
    return named_bus(asset, section, buses, [&](const Field& field) { return field.direction == direction; });
  };
  const Bus* input = bus_that(Direction::draws);
  const Bus* output = bus_that(Direction::feeds);
  const Bus* rated =
      named_bus(asset, section, buses, [](const Field& field) { return field.role == FieldRole::rated_bus; });
  for (const Bus* other : {bus_that(Direction::both), output, input}) rated = rated != nullptr ? rated : other;
  convert_map(asset, section, rated);
  for (const Field& field : section.fields) {
    Node* efficiency = field.role == FieldRole::efficiency ? asset.find(field.name) : nullptr;
    if (efficiency != nullptr && input != nullptr) convert_value(*efficiency, {output, input});
  }
}

}  // namespace

void read_energy_content(const Record& entry, Bus& bus, Diagnostics& diagnostics) {
  if (!entry.given || entry.refused) return;
  try {
    const Quantity quantity = parse_quantity(entry.word);
    const std::vector<std::string_view> parts = split(quantity.unit, '/');
    const auto is_amount = [](std::string_view text) {
      const Exponents dimension = parse_unit(text).exponents;
      return dimension == parse_unit("kg").exponents || dimension == parse_unit("l").exponents;
    };
    if (parts.size() != 2 || !is_amount(parts[1]) || !(quantity.number > 0))
      refuse({}, {"wrong-unit", "This has to be a positive energy per mass or volume.", "Write it as 9.8 kWh/l."});
    bus.content = Conversion(parts[0], measures::energy, "")(quantity.number);
    bus.unit = trim(parts[1]);
  } catch (const InputError& error) {
    diagnostics.adopt(error, entry.place);
  }
}

void convert_carrier_units(Node& root, const std::vector<Bus>& buses) {
  Node* assets = root.find("assets");
  if (assets == nullptr || std::all_of(buses.begin(), buses.end(), [](const Bus& bus) { return bus.unit.empty(); }))
    return;
  for (Node& asset : assets->children) {
    if (const AssetType* type = written_type(asset))
      at(asset.place("assets." + asset.key), [&] { convert_asset(asset, type->section, buses); });
  }
}

}  // namespace gridwright
