#include <fmt/core.h>

#include <algorithm>

#include "core/bounds.hpp"
#include "importers/mvs/translation.hpp"

namespace gridwright::importers::mvs {
namespace {

Instant months_after(Instant start, int months) {
  Date day = date_of(start);
  day.year += (day.month - 1 + months) / 12;
  day.month = (day.month - 1 + months) % 12 + 1;
  while (!day.exists()) --day.day;
  return day.midnight() + second_of_day(start);
}

/// One series for each peak-pricing period that the horizon touches, with 1 inside that period. In MVS a period ends an
/// hour before the next begins.
std::vector<Series> peak_windows(const Translation& into, int count) {
  std::vector<Series> windows;
  for (int index = 0; index < count; ++index) {
    const Instant first = months_after(into.start, index * 12 / count);
    const Instant last = months_after(into.start, (index + 1) * 12 / count) - seconds_an_hour;
    const Series inside = Series::generate(into.source.steps, [&](int step) {
      const Instant now = into.start + step * into.step_seconds;
      return now >= first && now <= last ? 1 : 0;
    });
    if (!inside.is(0)) windows.push_back(inside);
  }
  return windows;
}

void charge_exactly(const std::string& name, double price, int count, Node& buying, Translation& into) {
  Series closed = 1;
  Node charges = map_of();
  for (const Series& window : peak_windows(into, count)) {
    closed = closed - window;
    const std::string label = fmt::format("period {}", charges.children.size() + 1);
    Node& charge = put(charges, label, map_of({{"price", figure(into.yearly(price))}, {"period", word("year")}}));
    if (price > 0) into.draft.vary(charge, "when", window, fmt::format("{} {}", name, label), 1);
  }
  if (price > 0) put(buying, "demand_charges", std::move(charges));
  if (closed.is(0)) return;
  Node flows = map_of();
  into.draft.vary(flows, name + ".import", closed, "closed");
  put(into.draft.constraints, name + " outside its windows", map_of({{"flows", flows}, {"max", figure(0)}}));
}

/// The providers on one bus all feed a hidden bus. For each peak-pricing period, a sized converter leads from there to
/// the real bus.
std::string share_connection(Item& item, const std::string& bus, double price, int count, Translation& into) {
  std::string hidden = bus + " before peak pricing";
  if (into.draft.buses.find(hidden) == nullptr)
    put(into.draft.buses, hidden, map_of({{"carrier", into.draft.buses.find(bus)->children.front()}}));
  int number = 0;
  for (const Series& window : peak_windows(into, count)) {
    const std::string name = fmt::format("{} period {}", item.name(), ++number);
    Node link = map_of({{"type", word("converter")},
                        {"from", word(hidden)},
                        {"to", word(bus)},
                        {"size", map_of({{"opex", figure(into.yearly(price))}})}});
    into.draft.vary(link, "availability", window, name, 1);
    into.add_asset(name, std::move(link), item.place(""));
  }
  return hidden;
}

void charge_by_calendar(double price, int count, Node& buying, Translation& into) {
  if (price == 0) return;
  put(buying, "peak_charge", figure(price));
  if (count > 1) put(buying, "peak_period", word(count == 12 ? "month" : fmt::format("{} months", 12 / count)));
  if (count > 1 && into.days != 365)
    into.draft.differ("Each peak period that the run touches is charged in full. MVS scales it by days / 365.");
  if (count > 1 && (day_of_year(into.start) != 1 || second_of_day(into.start) != 0))
    into.draft.differ("Peak periods follow the calendar. MVS counts them from start_date.");
}

}  // namespace

void add_demand(Item& item, Translation& into) {
  const std::string bus = into.bus(item, "inflow_direction");
  const std::optional<Series> profile = item.profile();
  if (!profile) item.need("file_name");
  Node demand = map_of({{"type", word("demand")}, {"bus", word(bus)}});
  into.draft.vary(demand, "power", into.contents.at(bus) * profile.value_or(0), item.name(), missing);
  if (item.text("type_asset") == "reducable_demand")
    into.draft.vary(put(demand, "curtail", map_of()), "share", 1.0 - item.series("efficiency"), item.name(), missing);
  into.add_asset(item.name(), std::move(demand), item.place(""));
  const bool is_missed =
      item.name().find("_excess") != std::string::npos || item.name().find("_feedin") != std::string::npos;
  if (!is_missed) into.counted.push_back({CountedFlow::Role::demand, item.name() + ".served", into.weight(item, bus)});
}

void add_source(Item& item, Translation& into) {
  const std::string bus = into.bus(item, "outflow_direction");
  const double content = into.contents.at(bus);
  const bool is_optimised = item.flag("optimizeCap");
  const std::optional<Series> profile = item.profile();
  Series price = item.series_or("dispatch_price", 0) / content;
  Node source = map_of(
      {{"type", word("source")}, {"bus", word(bus)}, {"size", into.size(item, item.name(), is_optimised, content)}});
  if (profile) {
    into.draft.vary(source, "availability", *profile, item.name(), 1);
    put(source, "curtailable", word("false"));
    if (is_optimised && !price.is(0) && profile->highest() > 0) {
      if (into.is_exact) price = price / profile->highest();
      into.draft.differ("An optimised source pays its dispatch_price. MVS divides that by the peak of its series.");
    }
  }
  into.draft.vary(source, "cost", price, item.name());
  const double emissions = item.optional("emission_factor").value_or(0) / content;
  into.draft.vary(source, "emissions", emissions, item.name());
  const bool is_renewable = item.flag("renewableAsset");
  if (is_renewable) put(source, "renewable", word("true"));
  into.add_asset(item.name(), std::move(source), item.place(""));
  into.counted.push_back({CountedFlow::Role::source, item.name() + ".output", into.weight(item, bus),
                          item.find("renewableAsset") != nullptr ? std::optional<double>(is_renewable) : std::nullopt,
                          profile || is_optimised ? emissions : 0});
}

void add_provider(Item& item, Translation& into) {
  const std::string& name = item.name();
  const std::string bus = into.bus(item, "outflow_direction");
  const std::string sells_from = item.find("inflow_direction") != nullptr ? into.bus(item, "inflow_direction") : bus;
  const double content = into.contents.at(bus);
  const double periods = item.optional("peak_demand_pricing_period").value_or(1);
  const std::vector<double> allowed{1, 2, 3, 4, 6, 12};
  if (std::find(allowed.begin(), allowed.end(), periods) == allowed.end())
    refuse(item.place("peak_demand_pricing_period"),
           {"out-of-range", "A year has no such periods.", "Use 1, 2, 3, 4, 6 or 12."});
  const auto count = static_cast<int>(periods);
  const double peak_price = item.optional("peak_demand_pricing").value_or(0) / content;
  const double emissions = item.optional("emission_factor").value_or(0) / content;
  const double renewable = item.optional("renewable_share").value_or(0);
  item.find("optimizeCap");  // it has no effect in MVS

  Node buying = map_of();
  into.draft.vary(buying, "price", item.series("energy_price") / content, name + " import", missing);
  into.draft.vary(buying, "emissions", emissions, name);
  into.draft.vary(buying, "renewable", renewable, name);
  std::string buys_at = bus;
  if (!into.is_exact) {
    charge_by_calendar(peak_price, count, buying, into);
    if (into.providers.at(bus) > 1 && peak_price > 0)
      into.draft.differ("Each provider bills its own peak. In MVS, one's energy can pass under another's peak price.");
  } else if (into.providers.at(bus) > 1) {
    buys_at = share_connection(item, bus, peak_price, count, into);
  } else {
    charge_exactly(name, peak_price, count, buying, into);
  }
  Node selling = map_of();
  into.draft.vary(selling, "price", item.series_or("feedin_tariff", 0) / into.contents.at(sells_from), name + " export",
                  missing);
  if (const std::optional<double> cap = item.optional("feedin_cap"))
    put(selling, "limit", figure(*cap * into.contents.at(sells_from)));

  Node grid = map_of({{"type", word("grid")}, {"bus", word(buys_at)}, {"import", buying}});
  const std::string seller = buys_at == sells_from ? name : name + " feed-in";
  if (seller == name) {
    put(grid, "export", selling);
    if (into.is_exact) put(grid, "exclusive", word("false"));
  } else {
    into.add_asset(seller, map_of({{"type", word("grid")}, {"bus", word(sells_from)}, {"export", selling}}),
                   item.place(""));
  }
  into.add_asset(name, std::move(grid), item.place(""));
  into.counted.push_back({CountedFlow::Role::imports, name + ".import", into.weight(item, bus), renewable, emissions});
  into.counted.push_back({CountedFlow::Role::exports, seller + ".export", into.weight(item, sells_from)});
}

}  // namespace gridwright::importers::mvs
