#include "components/asset.hpp"
#include "components/grid/contract.hpp"
#include "components/grid/tariff.hpp"
#include "components/money.hpp"
#include "components/size_fields.hpp"
#include "components/sizing.hpp"
#include "model/data/devices.hpp"
#include "model/formulations/contributions.hpp"

namespace gridwright {
namespace {

/// A forward contract with physical delivery: a firm power at a price agreed in advance (docs/equations/prices.md).
class Forward : public Asset {
 public:
  Forward(const Record& record, const ReadContext& context)
      : Asset(record),
        bus_(bus_of(record, "bus")),
        buys_(record.text("side") == "buy"),
        size_(record, "size", Dimension::power, context),
        delivery_(contract_in_service(record, context) * record.series("delivery")),
        price_(record.series("price")),
        escalation_(escalation_of(record["escalation"], context.economics, context.diagnostics)),
        emissions_(record.series("emissions")),
        connection_(record.text("connection")) {
    if (record.has("emissions") && record.text("side") == "sell")
      context.diagnostics.fault(record.place_of("emissions"), {"not-applicable", "emissions does not apply to a sale.",
                                                               "Give them to the plants that deliver it."});
  }

  void build_capacity(CapacityBuilder& builder) const override { size_.build_capacity(builder); }

  void build_operation(BlockBuilder& builder) const override {
    const Expression power = builder.cut(delivery_) * size_.total(builder).value_or(0.0);
    const Series price = escalation_.levelised * builder.cut(price_);
    if (buys_) {
      builder.report("import", power);
      builder.supply("import", FlowRole::grid_import, bus_, 0, builder.cut(emissions_));
      builder.count(EnergyTotal::imports, bus_, power);
      builder.cost_per_hour(Cost::imports, price * power);
    } else {
      builder.report("export", power);
      builder.connect("export", FlowRole::grid_export, bus_);
      builder.count(EnergyTotal::exports, bus_, power);
      builder.cost_per_hour(Cost::exports, -1.0 * price * power);
    }
    if (!connection_.empty()) share_connection(builder, connection_, (buys_ ? -1.0 : 1.0) * power);
  }

  void account(Ledger& ledger) const override {
    size_.account(ledger);
    const Series price = ledger.cut(price_);
    if (buys_) {
      ledger.supply(bus_, ledger.series("import"), 0, ledger.cut(emissions_));
      ledger.count(EnergyTotal::imports, bus_, ledger.series("import"));
      return bill_energy(ledger, {Cost::imports, 0, escalation_, "Energy"}, ledger.series("import"), price);
    }
    ledger.count(EnergyTotal::exports, bus_, ledger.series("export"));
    bill_energy(ledger, {Cost::exports, 0, escalation_, "Exports"}, ledger.series("export"), -1.0 * price);
  }

  void describe(Devices& devices) const override {
    devices.unfit_for_rules(place, "A rule cannot keep the delivery of a forward.");
  }

 private:
  int bus_;
  bool buys_;
  Sizing size_;
  Series delivery_;
  Series price_;
  Escalation escalation_;
  Series emissions_;
  std::string connection_;
};

}  // namespace

AssetType forward_type() {
  Field size = size_field("size", Dimension::power, "The contracted power. As a map with `max`, it is chosen.");
  size.required = true;
  return {.section = {"forward",
                      "A forward contract: a firm power that is bought or sold at a price agreed in advance.",
                      {
                          {.name = "bus",
                           .kind = Kind::bus,
                           .direction = Direction::both,
                           .required = true,
                           .meaning = "Where the energy changes hands."},
                          {.name = "side",
                           .kind = Kind::word,
                           .required = true,
                           .words = {"buy", "sell"},
                           .meaning = "Whether the system takes the power or delivers it."},
                          size,
                          {.name = "price",
                           .kind = Kind::series,
                           .measure = &measures::energy_price,
                           .required = true,
                           .meaning = "For each kWh."},
                          trend_field("escalation", {}, "How the price changes over the project's years."),
                          {.name = "delivery",
                           .kind = Kind::series,
                           .role = FieldRole::profile,
                           .measure = &measures::share,
                           .range = ranges::share,
                           .fallback = "1",
                           .meaning = "The share of the size that is due in each step. It is 1 for base load, and a "
                                      "schedule for peak load or a quarter."},
                          {.name = "emissions",
                           .kind = Kind::series,
                           .measure = &measures::emission_factor,
                           .fallback = "0",
                           .meaning = "Of what is bought."},
                          connection_field(),
                      },
                      {},
                      {},
                      {{.name = "market", .kind = Kind::flag, .meaning = "It is never true."}}},
          .category = AssetCategory::grid,
          .read = read_asset<Forward>,
          .presentation = {.noun = "forward contract",
                           .icon = "banknote",
                           .icon_colour = "blue",
                           .card_keys = {"size", "price"},
                           .starter = R"({"side": "buy", "size": "1 kW", "price": 0.07})"}};
}

}  // namespace gridwright
