#include "components/grid/contract.hpp"

#include <fmt/core.h>

#include "components/grid/tariff.hpp"
#include "components/money.hpp"
#include "core/text.hpp"
#include "model/formulations/contributions.hpp"

namespace gridwright {
namespace {

void check_connection(const Record& entry, const ReadContext& context) {
  std::vector<std::string> grids;
  for (const Record& asset : context.assets.children) {
    if (type_of(asset) != find_asset_type("grid")) continue;
    grids.push_back(asset.name);
    if (asset.name != entry.word) continue;
    if (!asset.has("size") && !asset["import"].has("limit") && !asset["export"].has("limit"))
      context.diagnostics.warn(entry.place, {"no-limit", "That grid has no limit to share.",
                                             "Give it a size, import.limit or export.limit."});
    return;
  }
  context.diagnostics.fault(entry.place, {"unknown-asset", fmt::format("There is no grid {}.", quote(entry.word)),
                                          grids.empty() ? "Add one." : suggest(entry.word, grids)});
}

}  // namespace

Field Contract::bus_field() {
  return {.name = "bus",
          .kind = Kind::bus,
          .direction = Direction::both,
          .required = true,
          .meaning = "Where the energy changes hands."};
}

std::vector<Field> Contract::price_fields() {
  return {{.name = "price",
           .kind = Kind::series,
           .measure = &measures::energy_price,
           .required = true,
           .meaning = "For each kWh."},
          trend_field("escalation", {}, "How the price changes over the project's years.")};
}

std::vector<Field> Contract::internal_fields() {
  return {{.name = "market", .kind = Kind::flag, .meaning = "It is never true."}};
}

Field Contract::connection_field() {
  return {.name = "connection",
          .kind = Kind::text,
          .role = FieldRole::asset_names,
          .meaning = "A grid whose size and limits then bind the net flow of both together."};
}

Contract::Contract(const Record& record, const ReadContext& context)
    : bus_(bus_of(record, "bus")),
      price_(record.series("price")),
      escalation_(escalation_of(record["escalation"], context.economics, context.diagnostics)),
      emissions_(record.series("emissions")),
      connection_(record.text("connection")),
      in_service_(context.outages.cut_off(record.name) || context.outages.cut_off(connection_)
                      ? 1.0 - context.outages.active
                      : 1) {
  if (record.has("connection")) check_connection(record["connection"], context);
}

void Contract::buy(BlockBuilder& builder, const Expression& taken, const Expression& paid, double renewable) const {
  builder.report("import", taken);
  builder.supply("import", FlowRole::grid_import, bus_, renewable, builder.cut(emissions_));
  builder.count(EnergyTotal::imports, bus_, taken);
  builder.cost_per_hour(Cost::imports, escalation_.levelised * builder.cut(price_) * paid);
  if (shares_connection()) share_connection(builder, connection_, -1.0 * taken);
}

void Contract::sell(BlockBuilder& builder, const Expression& power) const {
  builder.report("export", power);
  builder.connect("export", FlowRole::grid_export, bus_);
  builder.count(EnergyTotal::exports, bus_, power);
  builder.cost_per_hour(Cost::exports, -escalation_.levelised * builder.cut(price_) * power);
  if (shares_connection()) share_connection(builder, connection_, power);
}

void Contract::account_purchase(Ledger& ledger, const Series& paid, double renewable) const {
  ledger.supply(bus_, ledger.series("import"), renewable, ledger.cut(emissions_));
  ledger.count(EnergyTotal::imports, bus_, ledger.series("import"));
  bill_energy(ledger, {Cost::imports, 0, escalation_, "Energy"}, paid, ledger.cut(price_));
}

void Contract::account_sale(Ledger& ledger) const {
  ledger.count(EnergyTotal::exports, bus_, ledger.series("export"));
  bill_energy(ledger, {Cost::exports, 0, escalation_, "Exports"}, ledger.series("export"), -1.0 * ledger.cut(price_));
}

}  // namespace gridwright
