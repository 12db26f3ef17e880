#include "components/grid/tariff.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "components/money.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

Field escalations_field() {
  static const Section section = [] {
    Field rate = trend_field("rate", {}, "How it changes over the project's years.");
    rate.required = true;
    return Section{"own escalation", "The escalation of one part of the bill.", {rate}};
  }();
  return {.name = "escalations",
          .kind = Kind::named,
          .section = &section,
          .meaning =
              "They replace `escalation` for a levy, a demand charge or blocks of that name, or for "
              "`peak_charge`, `standing_charge` or `bands`."};
}

void check_escalated_names(const Record& terms, Diagnostics& diagnostics) {
  std::vector<std::string> names;
  for (const char* key : {"peak_charge", "standing_charge", "bands"}) {
    if (terms.has(key)) names.emplace_back(key);
  }
  for (const char* key : {"levies", "demand_charges", "blocks"}) {
    for (const Record& entry : terms[key].children) names.push_back(entry.name);
  }
  for (const Record& entry : terms["escalations"].children) {
    if (std::find(names.begin(), names.end(), entry.name) != names.end()) continue;
    diagnostics.fault(entry.place, {"unknown-name", fmt::format("The tariff has no charge {}.", quote(entry.name)),
                                    names.empty() ? "Use escalation for the price." : suggest(entry.name, names)});
  }
}

Series price_of(const Record& side, const Series& market_price) {
  return side.is_map ? side.series("price") + market_price : 0;
}

}  // namespace

std::vector<Field> Tariff::import_fields() {
  const std::vector<Field> own{
      {.name = "price",
       .kind = Kind::series,
       .measure = &measures::energy_price,
       .fallback = "0",
       .meaning = "Paid for what is bought. All other charges come on top."},
      Forecast::field(measures::energy_price, "Of `price`."),
      {.name = "tariff",
       .kind = Kind::text,
       .meaning = "A tariff file of the Utility Rate Database, as JSON. It stands for the prices and charges, and for "
                  "the terms of `export`."},
      {.name = "levies",
       .kind = Kind::series_by_name,
       .measure = &measures::energy_price,
       .meaning = "Further prices per kWh, each with its own line on the bill."},
      {.name = "standing_charge",
       .measure = &measures::yearly_money,
       .fallback = "0",
       .meaning = "Paid whatever is bought."},
      trend_field("escalation", {}, "How the bill for imports changes over the project's years."),
      escalations_field(),
  };
  return own + DemandCharge::fields() + std::vector{EnergyBlocks::field(), Bands::field(), MinimumBill::field()};
}

std::vector<Field> Tariff::export_fields() {
  return {
      {.name = "price",
       .kind = Kind::series,
       .measure = &measures::energy_price,
       .fallback = "0",
       .meaning = "Earned for what is sold."},
      Forecast::field(measures::energy_price, "Of `price`."),
      trend_field("escalation", {"price"}, "How the price changes over the project's years."),
      NetMetering::field(),
  };
}

Tariff::Tariff(const Record& grid, const Series& market_price, const ReadContext& context)
    : escalation_(escalation_of(grid["import"]["escalation"], context.economics, context.diagnostics)),
      price_(grid["import"]["forecast"], price_of(grid["import"], market_price), context),
      export_escalation_(escalation_of(grid["export"]["escalation"], context.economics, context.diagnostics)),
      export_price_(grid["export"]["forecast"], price_of(grid["export"], market_price), context),
      netting_(grid["export"]["netting"], context),
      minimum_(grid["import"]["minimum_bill"], escalation_, netting_.kind(), context) {
  if (grid["import"].is_map) read_charges(grid["import"], context);
  if (!netting_.applies() || (grid["import"].is_map && !grid.flag("market") && !grid["export"].flag("gross"))) return;
  context.diagnostics.fault(
      grid["export"].place_of("netting"),
      {"not-applicable", "netting needs an import on the same meter, and does not apply beside market or gross.",
       "Remove netting, or the key that rules it out."});
}

void Tariff::read_charges(const Record& terms, const ReadContext& context) {
  check_escalated_names(terms, context.diagnostics);
  const auto escalation = [&](std::string_view name) {
    const Record* own = terms["escalations"].find(name);
    return own != nullptr ? escalation_of((*own)["rate"], context.economics, context.diagnostics) : escalation_;
  };
  for (const Record& levy : terms["levies"].children)
    levies_.push_back({levy.name, levy.as_series(), escalation(levy.name)});
  standing_charge_ = terms.number("standing_charge");
  standing_escalation_ = escalation("standing_charge");
  if (terms.has("peak_charge"))
    demand_charges_.emplace_back(DemandCharge::from_peak_charge(terms), escalation("peak_charge"), context);
  for (const Record& entry : terms["demand_charges"].children)
    demand_charges_.emplace_back(entry, escalation(entry.name), context);
  for (const Record& entry : terms["blocks"].children)
    blocks_.emplace_back(entry, escalation(entry.name), netting_.applies(), context);
  if (terms.has("bands")) bands_.emplace(terms["bands"], escalation("bands"), context);
}

void Tariff::build(BlockBuilder& builder, const Expression& bought, const Expression& sold) const {
  BillTerms bill(builder);
  const Series price = price_.seen(builder);
  const Series export_price = export_price_.seen(builder);
  bill.per_hour(Cost::imports, escalation_.levelised * price * bought);
  for (const Levy& levy : levies_)
    bill.per_hour(Cost::imports, levy.escalation.levelised * builder.cut(levy.price) * bought);
  bill.standing(builder.axis().year_share() * standing_escalation_.levelised * standing_charge_);
  for (const DemandCharge& charge : demand_charges_) charge.build(bill, bought);
  for (const EnergyBlocks& blocks : blocks_) blocks.build(bill, bought, sold);
  if (bands_) bands_->build(bill, bought);
  bill.per_hour(Cost::exports, -export_escalation_.levelised * export_price * sold);
  if (netting_.applies()) netting_.build(bill, bought, sold, premium(price, export_price));
  minimum_.build(bill);
}

void Tariff::account(Ledger& ledger, const Series& bought, const Series& sold) const {
  bill_energy(ledger, {Cost::imports, 0, escalation_, "Energy"}, bought, ledger.cut(price_.actual()));
  for (const Levy& levy : levies_)
    bill_energy(ledger, {Cost::imports, 0, levy.escalation, levy.label}, bought, ledger.cut(levy.price));
  for (const DemandCharge& charge : demand_charges_) charge.account(ledger, bought);
  for (const EnergyBlocks& blocks : blocks_) blocks.account(ledger, bought, sold);
  if (bands_) bands_->account(ledger, bought);
  if (standing_charge_ != 0) account_standing_charge(ledger);
  account_exports(ledger, bought, sold);
  minimum_.account(ledger);
}

void Tariff::account_standing_charge(Ledger& ledger) const {
  Booking line{Cost::standing, standing_charge_ * ledger.axis().year_share(), standing_escalation_, "Standing charge"};
  if (ledger.slice().is_partial) {
    line.by_month = ledger.by_month(line.amount / ledger.axis().integral(1));
  } else {
    const std::vector<double> shares = standing_shares(ledger.months());
    for (std::size_t index = 0; index < shares.size(); ++index)
      line.by_month[ledger.months()[index].name] = shares[index] * line.amount;
  }
  ledger.book(std::move(line));
}

void Tariff::account_exports(Ledger& ledger, const Series& bought, const Series& sold) const {
  const Series price = ledger.cut(price_.actual());
  const Series export_price = ledger.cut(export_price_.actual());
  const auto line = [&](const Escalation& escalation, const char* item) {
    return Booking{.part = Cost::exports, .escalation = escalation, .item = item, .is_in_arrears = netting_.applies()};
  };
  Series credited;
  if (netting_.applies()) {
    credited = netting_.credited(ledger.slice(), bought, sold, premium(price, export_price));
    bill_energy(ledger, line(escalation_, "Net metering credit"), credited, -1.0 * price);
  }
  bill_energy(ledger, line(export_escalation_, "Exports"), sold - credited, -1.0 * export_price);
}

Series Tariff::energy_price() const {
  Series sum = escalation_.levelised * price_.actual();
  for (const Levy& levy : levies_) sum = sum + levy.escalation.levelised * levy.price;
  return sum;
}

std::vector<int> Tariff::peak_starts() const {
  std::vector<int> starts;
  for (const DemandCharge& charge : demand_charges_) charge.add_peak_starts(starts);
  if (bands_) bands_->add_peak_starts(starts);
  return starts;
}

void bill_energy(Ledger& ledger, const Booking& line, const Series& power, const Series& price) {
  constexpr std::size_t most_lines = 12;
  if (price.is(0)) return;
  const TimeAxis& axis = ledger.axis();
  const auto book = [&](const Series& part) {
    const Series rate = price * part;
    Booking filled = line;
    filled.quantity = axis.integral(part);
    filled.amount = axis.integral(rate);
    filled.by_month = ledger.by_month(rate);
    ledger.book(std::move(filled));
  };
  std::set<double> prices;
  for (int step = 0; step < axis.steps() && prices.size() <= most_lines; ++step) prices.insert(price[step]);
  if (prices.size() == 1 || prices.size() > most_lines) return book(power);
  for (const double each : prices)
    book(Series::combine(price, power, [&](double own, double value) { return own == each ? value : 0; }));
}

}  // namespace gridwright
