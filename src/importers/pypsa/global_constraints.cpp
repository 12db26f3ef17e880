#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "importers/pypsa/translation.hpp"

namespace gridwright::importers::pypsa {
namespace {

/// The primary energy or the output over the horizon, with each carrier weighted.
template <class Weight>
Sum energy_sum(Translation& into, bool is_primary, Weight weight_of) {
  Sum sum;
  for (const Member& member : into.members) {
    const double weight = member.output.flows.empty() && member.depletion.flows.empty() ? 0 : weight_of(member.carrier);
    if (weight == 0) continue;
    const Series efficiency =
        is_primary && !member.output.flows.empty() ? member.component->series("efficiency", 1) : 1;
    sum = sum.plus(member.output, weight * into.snapshots.energy_factor() / efficiency)
              .plus(member.depletion, weight / into.snapshots.weight());
  }
  return sum;
}

/// Whether a cap on CO2 is the same as `limits.max_emissions`, which counts sources and starts again each year.
bool is_emission_limit(Translation& into) {
  const auto counts_otherwise = [&](const Member& member) {
    return !member.is_source && !(member.output.flows.empty() && member.depletion.flows.empty()) &&
           into.of_carrier(member.carrier, "co2_emissions") != 0;
  };
  const Snapshots& time = into.snapshots;
  return into.draft.limits.children.empty() && time.energy_factor().is(1) && time.steps() * time.step_hours() <= 8760 &&
         std::none_of(into.members.begin(), into.members.end(), counts_otherwise);
}

/// The extendable capacities, each with its weight.
template <class Weight>
Sum capacity_sum(Translation& into, Weight weight_of) {
  Sum sum;
  for (const Member& member : into.members) {
    const double weight = member.capacity.fixed ? 0 : weight_of(member);
    if (weight != 0) sum = sum.plus(member.capacity.sum, weight);
  }
  return sum;
}

/// `carriers` is a list such as "AC, DC", and `attribute` is what each MW of a line or a link counts as.
Sum transmission_sum(Translation& into, std::string carriers, const std::string& attribute) {
  std::erase_if(carriers, [](char letter) { return contains("[]()", {&letter, 1}); });
  const std::vector<std::string_view> listed = split(carriers, ',');
  return capacity_sum(into, [&](const Member& member) {
    const bool counts =
        is_among(member.component->list(), "lines links") &&
        std::any_of(listed.begin(), listed.end(), [&](std::string_view each) { return trim(each) == member.carrier; });
    return counts ? member.component->number(attribute) : 0;
  });
}

}  // namespace

void add_global_constraint(Component& constraint, Translation& into) {
  const auto text_or = [&](const std::string& attribute, const std::string& fallback) {
    return constraint.text(attribute).empty() ? fallback : constraint.text(attribute);
  };
  const std::string type = text_or("type", "primary_energy");
  const std::string subject = text_or("carrier_attribute", "co2_emissions");
  const std::string sense = text_or("sense", "==");
  if (!is_among(sense, "<= >= == ="))
    refuse(constraint.place("sense"), {"wrong-shape", quote(sense) + " is not a sense.", "Write <=, >= or ==."});
  const double constant = kilowatts_a_megawatt * constraint.bound("constant", 0);
  if (std::isinf(constant)) return constraint.leave_out("constant", "");
  const bool is_energy = is_among(type, "primary_energy operational_limit");
  Sum sum;
  if (type == "primary_energy") {
    sum = energy_sum(into, true, [&](const std::string& carrier) { return into.of_carrier(carrier, subject); });
    if (subject == "co2_emissions" && sense == "<=" && !sum.flows.empty() && is_emission_limit(into)) {
      put(into.draft.limits, "max_emissions", figure(into.snapshots.yearly(constant) / kilowatts_a_megawatt, "t/a"));
      return;
    }
  } else if (type == "operational_limit") {
    sum = energy_sum(into, false, [&](const std::string& carrier) { return carrier == subject ? 1.0 : 0.0; });
  } else if (type == "tech_capacity_expansion_limit") {
    const std::string bus = constraint.text("bus");
    sum = capacity_sum(into, [&](const Member& member) {
      const bool is_there =
          bus.empty() || member.component->peek("bus") == bus || member.component->peek("bus0") == bus;
      return member.carrier == subject && is_there ? 1.0 : 0.0;
    });
  } else if (is_among(type, "transmission_volume_expansion_limit transmission_expansion_cost_limit")) {
    sum = transmission_sum(into, subject, contains(type, "volume") ? "length" : "capital_cost");
  } else {
    return constraint.leave_out("type",
                                fmt::format("The type {} is not known, so the constraint is left out.", quote(type)));
  }
  if (sum.flows.empty() && sum.sizes.empty()) {
    into.draft.differ(
        fmt::format("The global constraint {} holds for no component, and is left out.", quote(constraint.name())));
    return;
  }
  sum.constant = sum.constant - (is_energy ? constant / into.snapshots.weight() : constant);
  into.constrain(constraint.name(), sum, sense == "<=" ? "max" : (sense == ">=" ? "min" : "equals"), true);
}

}  // namespace gridwright::importers::pypsa
