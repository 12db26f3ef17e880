#include "input/urdb/translation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/text.hpp"

namespace gridwright::urdb {
namespace {

constexpr std::string_view energy_key = "energyratestructure";
constexpr double days_a_month = 365.0 / 12;

/// `price(index)` writes the price of a tier.
std::string tiers_text(const Tiers& tiers, double end_factor, const std::function<std::string(std::size_t)>& price) {
  std::vector<std::string> items;
  for (std::size_t index = 0; index < tiers.size(); ++index) {
    const std::string end =
        index + 1 == tiers.size() ? "" : fmt::format("up_to: {}, ", end_factor * tiers[index].up_to);
    items.push_back(fmt::format("{{{}price: {}}}", end, price(index)));
  }
  return "[" + join(items, ", ") + "]";
}

std::string monthly(const std::vector<double>& values) {
  std::vector<std::string> items;
  items.reserve(values.size());
  for (const double value : values) items.push_back(fmt::format("{:.10g}", value));
  return "{monthly: [" + join(items, ", ") + "]}";
}

/// What a tier costs more than the first. Rounding keeps equal differences equal.
double surcharge(const Tiers& tiers, std::size_t index) {
  return std::round((tiers[index].price - tiers.front().price) * 1e10) / 1e10;
}

/// The keys `per_day` and `tiers` of blocks.
std::string block_keys(const Tiers& tiers, const std::function<std::string(std::size_t)>& price) {
  for (std::size_t index = 0; index + 1 < tiers.size(); ++index) {
    const Tier& tier = tiers[index];
    if ((!tier.unit.empty() && tier.unit != "kwh" && tier.unit != "kwh daily") ||
        (tier.unit == "kwh daily") != (tiers.front().unit == "kwh daily")) {
      const Node* unit = tier.node->find("unit");
      Rate::fail(*tier.node, energy_key,
                 fmt::format("Tiers in {} cannot be modelled.", quote(unit != nullptr ? unit->text : "kWh")),
                 "Write the tariff with blocks in kWh.");
    }
  }
  return fmt::format("per_day: {}, tiers: {}", tiers.front().unit == "kwh daily", tiers_text(tiers, 1, price));
}

std::string own_block_keys(const Tiers& tiers) {
  return block_keys(tiers, [&](std::size_t index) { return fmt::format("{:.10g}", surcharge(tiers, index)); });
}

std::string block_ends(const Tiers& tiers) {
  return block_keys(tiers, [](std::size_t) { return "0"; });
}

/// The periods of a month count their energy together if their tiers end at the same amounts. Otherwise each counts its
/// own.
std::string blocks_text(Rate& rate, const Structure& energy) {
  std::map<std::set<std::size_t>, std::set<std::size_t>> joint;  // From a set of periods to its months.
  std::map<std::size_t, std::set<std::size_t>> apart;            // From a period to its months.
  for (std::size_t month = 0; month < energy.schedule.size(); ++month) {
    const std::set<std::size_t> periods(energy.schedule[month].begin(), energy.schedule[month].end());
    std::set<std::string> ends;
    for (const std::size_t period : periods) ends.insert(block_ends(energy.periods[period]));
    for (const std::size_t period : periods) {
      if (energy.periods[period].size() > 1) (ends.size() == 1 ? joint[periods] : apart[period]).insert(month);
    }
  }
  std::map<std::string, std::set<std::size_t>> months_by_terms;
  for (const auto& entry : joint) {
    const std::set<std::size_t>& periods = entry.first;
    const Tiers& first = energy.periods[*periods.begin()];
    const std::string terms = block_keys(first, [&](std::size_t index) {
      const auto price = [&](std::size_t /*month*/, std::size_t period) {
        return periods.contains(period) ? surcharge(energy.periods[period], index) : 0;
      };
      const auto is_alike = [&](std::size_t period) { return price(0, period) == surcharge(first, index); };
      return std::all_of(periods.begin(), periods.end(), is_alike) ? fmt::format("{:.10g}", surcharge(first, index))
                                                                   : energy.pattern(price);
    });
    months_by_terms[terms].insert(entry.second.begin(), entry.second.end());
  }
  std::string text;
  for (const auto& entry : months_by_terms) {
    text += fmt::format("  Tiers from month {}: {{{}, when: {}}}\n", *entry.second.begin() + 1, entry.first,
                        energy.pattern([&](std::size_t month, std::size_t) { return entry.second.contains(month); }));
  }
  for (const auto& entry : apart) {
    const auto counts = [&](std::size_t month, std::size_t period) {
      return period == entry.first && entry.second.contains(month);
    };
    text += fmt::format("  Tiers of period {}: {{{}, when: {}}}\n", entry.first,
                        own_block_keys(energy.periods[entry.first]), energy.pattern(counts));
  }
  if (!apart.empty())
    rate.warn(energy_key, "Its tiers end at different amounts by time of use, so each period counts its own energy.",
              "Check the utility's rate sheet. If it counts otherwise, write the tariff with blocks.");
  return text.empty() ? "" : "blocks:\n" + text;
}

/// A share that some records write in percent.
double as_share(double value) { return value > 1 ? value / 100 : value; }

/// The key `ratchet`, after a comma. It looks back on all hours, whatever the season of the charge.
std::string ratchet_key(Rate& rate, bool has_seasons) {
  const double share = as_share(rate.number("lookbackpercent"));
  const double range = rate.number("lookbackrange");
  std::vector<double> shares = rate.by_month("lookbackmonths");
  for (double& each : shares) each = each != 0 ? share : 0;
  if (share == 0) {
    shares = rate.by_month("demandratchetpercentage");
    std::transform(shares.begin(), shares.end(), shares.begin(), as_share);
    if (shares.empty()) return "";
  }
  if (range == 0 && (share == 0 || shares.empty()))
    rate.warn(share == 0 ? "demandratchetpercentage" : "lookbackpercent",
              "The record does not say how far the ratchet looks back, so it takes 11 months.",
              "Add lookbackrange if the rate sheet says otherwise.");
  return fmt::format(", ratchet: {{share: {}, months: {}{}}}",
                     shares.empty() ? fmt::format("{:.10g}", share) : monthly(shares), range > 0 ? range : 11,
                     has_seasons ? ", when: 1" : "");
}

/// `more` are further keys of each charge.
std::string charges_text(Rate& rate, std::string_view label, const Structure& demand, std::string_view unit_key,
                         const std::string& more) {
  const std::string written = rate.text(unit_key);
  if (demand.is_free()) return "";
  const std::string unit = lower(written);
  if (!unit.empty() && !is_among(replace_all(unit, " daily", ""), "kw hp"))
    Rate::fail(*rate.field(unit_key), unit_key, fmt::format("Demand is billed in {}.", quote(written)),
               "Convert the charges to kW, and write kW here.");
  constexpr double horsepower = 0.7457;
  const double kilowatts = unit.starts_with("hp") ? horsepower : 1;
  const double days = unit.ends_with(" daily") ? days_a_month : 1;
  if (days > 1)
    rate.warn(unit_key, "The demand charge is per day, and every month is taken to have 365 / 12 days.",
              "A month's bill can differ by a few percent of that charge.");
  std::string text;
  for (std::size_t index = 0; index < demand.periods.size(); ++index) {
    const Tiers& tiers = demand.periods[index];
    if (tiers.size() == 1 && tiers.front().price == 0) continue;
    const auto price = [&](std::size_t tier) { return fmt::format("{:.10g}", tiers[tier].price * days / kilowatts); };
    text += fmt::format("  {}{}: {{tiers: {}, when: {}{}}}\n", label,
                        demand.periods.size() > 1 ? fmt::format(" period {}", index) : "",
                        tiers_text(tiers, kilowatts, price),
                        demand.pattern([&](std::size_t, std::size_t period) { return period == index; }), more);
  }
  return text;
}

/// "day", "month" or "year".
std::string period_of(Rate& rate, std::string_view unit_key) {
  const std::string unit = rate.text(unit_key);
  if (unit.empty()) return "month";
  if (!is_among(unit, "$/day $/month $/year"))
    Rate::fail(*rate.field(unit_key), unit_key, quote(unit) + " is not $/day, $/month or $/year.");
  return unit.substr(2);
}

}  // namespace

/// The first tier becomes `price`. The later tiers become `blocks`, which hold only the difference from the first.
std::string energy_keys(Rate& rate, const Structure& energy) {
  const std::vector<double> fuel = rate.by_month("fueladjustmentsmonthly");
  if (energy.is_free() && fuel.empty()) return "";
  const auto price = [&](std::size_t month, std::size_t period) {
    return energy.periods[period].front().price + (fuel.empty() ? 0 : fuel[month]);
  };
  return "price: " + energy.pattern(price) + "\n" + blocks_text(rate, energy);
}

std::string demand_keys(Rate& rate) {
  const Structure flat = rate.structure("flatdemandstructure", {"flatdemandmonths"});
  const Structure by_time = rate.structure("demandratestructure", {"demandweekdayschedule", "demandweekendschedule"});
  const Structure coincident =
      rate.structure("coincidentratestructure",
                     {rate.field("coincidentschedule") != nullptr ? "coincidentschedule" : "coincidentrateschedule"});
  const double window = rate.number("demandwindow");
  const std::string interval = window > 0 ? fmt::format(", interval: {} min", window) : "";
  // Without a flat demand charge the fields of the ratchet are not asked for, and so get a warning.
  const std::string ratchet = flat.is_free() ? "" : ratchet_key(rate, flat.periods.size() > 1);
  if (!coincident.is_free())
    rate.warn("coincidentratestructure",
              "The record does not say when the utility peaks, so the highest import in its hours is billed.",
              "That may be too much. If you know the times, write a demand charge with coincident_with.");
  std::string text = charges_text(rate, "Monthly demand", flat, "flatdemandunit", interval + ratchet);
  text += charges_text(rate, "Time-of-use demand", by_time, "demandrateunit", interval);
  text += charges_text(rate, "Coincident demand", coincident, "coincidentrateunit", interval);
  if (const std::string unit = rate.text("demandunits"); !text.empty() && !unit.empty() && lower(unit) != "kw")
    rate.warn("demandunits",
              fmt::format("It states demand in {}, but the charges are read in their own unit.", quote(unit)),
              "Check the utility's rate sheet. A charge without a unit is taken to be per kW.");
  return text.empty() ? "" : "demand_charges:\n" + text;
}

std::string fixed_keys(Rate& rate) {
  // The units are of no use without an amount, and need no warning then.
  for (const char* key : {"fixedchargeunits", "minchargeunits"}) rate.field(key);
  std::string text;
  if (const double fixed = rate.number("fixedchargefirstmeter"); fixed != 0) {
    text = fmt::format("standing_charge: {} $/{}\n", fixed, period_of(rate, "fixedchargeunits"));
  } else if (const double older = rate.number("fixedmonthlycharge"); older != 0) {
    text = fmt::format("standing_charge: {} $/month\n", older);
  }
  double month = rate.number("minmonthlycharge");
  double year = rate.number("annualmincharge");
  if (const double least = rate.number("mincharge"); least != 0) {
    const std::string period = period_of(rate, "minchargeunits");
    (period == "year" ? year : month) = least * (period == "day" ? days_a_month : 1);
  }
  return month > 0 || year > 0 ? text + fmt::format("minimum_bill: {{month: {}, year: {}}}\n", month, year) : text;
}

std::string export_keys(Rate& rate, const Structure& energy) {
  const std::string written = rate.text("dgrules");
  const std::string rule = lower(written);
  const bool is_marked = rule.empty() && rate.number("usenetmetering") != 0;
  std::string text;
  if (std::any_of(energy.periods.begin(), energy.periods.end(),
                  [](const Tiers& tiers) { return tiers[0].sell != 0; })) {
    text = "price: " + energy.pattern([&](std::size_t, std::size_t period) { return energy.periods[period][0].sell; });
    text += "\n";
  }
  if (rule == "net metering" || is_marked) return text + "netting: rollover\n";
  if (rule == "buy all sell all") return text + "gross: true\n";
  if (rule == "net billing hourly")
    rate.warn("dgrules", "Imports and exports are netted in each step, which is right only for steps of an hour.",
              "With shorter steps, the bill may be too high.");
  if (rule.starts_with("net billing")) return text + "netting: none\n";
  if (!rule.empty())
    rate.warn("dgrules", fmt::format("The rule {} is not known, and is left out.", quote(written)),
              "Write the terms for generation under export.");
  return text;
}

}  // namespace gridwright::urdb
