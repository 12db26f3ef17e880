#include "importers/pypsa/branches.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/text.hpp"

namespace gridwright::importers::pypsa {
namespace {

template <class Type>
const Type* type_of(Component& branch, const std::map<std::string, Type>& types) {
  const std::string name = branch.text("type");
  if (name.empty()) return nullptr;
  if (const auto found = types.find(name); found != types.end()) return &found->second;
  refuse(branch.place("type"), {"unknown-name", fmt::format("There is no standard type {}.", quote(name)),
                                "Export the network with export_standard_types=True."});
}

}  // namespace

Branches::Branches(std::vector<Component>& line_types, std::vector<Component>& transformer_types, Translation& into)
    : into_(into) {
  for (Component& type : line_types) {
    types_.lines[type.name()] = {type.number("r_per_length"), type.number("x_per_length")};
    type.take_all();
  }
  for (Component& type : transformer_types) {
    types_.transformers[type.name()] = {type.number("s_nom"),    type.number("vsc"),
                                        type.number("vscr"),     type.number("phase_shift"),
                                        type.number("tap_step"), type.number("tap_neutral")};
    type.take_all();
  }
  for (const auto& each : into.buses) {
    Component bus = *each.second;  // Reading the copy does not count the voltage as carried over.
    highest_voltage_ = std::max(highest_voltage_, bus.number("v_nom", 1));
  }
}

bool Branches::is_direct_current(Component& branch) const {
  return into_.carrier_of_bus(into_.bus(branch, "bus0")) != "AC";
}

void Branches::add_line(Component& line) {
  const bool is_dc = is_direct_current(line);
  line.ignore("x");
  double ohms = 0;
  if (const LineType* type = type_of(line, types_.lines)) {
    ohms = (is_dc ? type->r_per_length : type->x_per_length) * line.number("length") / line.number("num_parallel", 1);
  } else {
    ohms = line.number(is_dc ? "r" : "x");
  }
  const double voltage = into_.buses.at(line.text("bus0"))->number("v_nom", 1);
  add(line, ohms / (voltage * voltage), 0);
}

void Branches::add_transformer(Component& transformer) {
  const TransformerType* type = type_of(transformer, types_.transformers);
  const bool is_dc = is_direct_current(transformer);
  double impedance = 0;
  double tap_ratio = 0;
  if (type != nullptr) {
    const double resistance = type->vscr / 100;
    const double reactance = std::sqrt(std::pow(type->vsc / 100, 2) - resistance * resistance);
    impedance = (is_dc ? resistance : reactance) / transformer.number("num_parallel", 1) / type->s_nom;
    tap_ratio = 1 + (transformer.number("tap_position") - type->tap_neutral) * type->tap_step / 100;
    transformer.ignore("x tap_ratio");
    if (type->phase_shift != 0)
      transformer.omit("phase_shift",
                       "Its type shifts the phase, which matters only in a loop through unlike transformers.");
  } else {
    impedance = transformer.number(is_dc ? "r" : "x") / transformer.number("s_nom");
    tap_ratio = transformer.number("tap_ratio", 1);
  }
  add(transformer, tap_ratio * impedance, type != nullptr ? type->s_nom : 0);
}

void Branches::add(Component& branch, double impedance, double rating) {
  const std::string from = into_.bus(branch, "bus0");
  const std::string to = into_.bus(branch, "bus1");
  if (from == to) return branch.leave_out("bus1", "It leads back to its first bus, and is left out.");
  const std::string name = into_.claim(branch);
  Node line = map_of({{"type", word("line")}, {"from", word(from)}, {"to", word(to)}});
  const Series share = branch.series("s_max_pu", 1);
  const double factor = std::max(1.0, share.highest());
  Member member{&branch, branch.peek("carrier")};
  if (member.carrier.empty() && branch.list() == "lines") member.carrier = into_.carrier_of_bus(from);
  if (rating > 0 && Translation::fixed_capacity(branch, "s_nom")) {
    put(line, "size", figure(factor * rating, "MW"));
    member.capacity.fixed = rating;
  } else {
    member.capacity = into_.add_size(branch, "s_nom", line, name, factor, "MW");
  }
  into_.draft.vary(line, "in_service", 1 / factor * share, name, 1);
  if (impedance == 0 || !std::isfinite(impedance)) {
    branch.omit("x", "Without an impedance its flow is free, whereas PyPSA counts it as 0 in each loop.");
  } else {
    // Any one unit will do. In ohms at the highest voltage, most lines keep the number that PyPSA has.
    put(line, "reactance", figure(impedance * highest_voltage_ * highest_voltage_));
    if (share.lowest() <= 0)
      branch.omit("s_max_pu", "At 0 a line is absent, whereas in PyPSA it still ties the angles of its buses.");
  }
  into_.add_asset(name, std::move(line));
  into_.members.push_back(std::move(member));
}

}  // namespace gridwright::importers::pypsa
