#include "components/asset.hpp"
#include "components/grid/contract.hpp"
#include "components/grid/tariff.hpp"
#include "components/money.hpp"
#include "model/data/devices.hpp"
#include "model/formulations/contributions.hpp"

namespace gridwright {
namespace {

/// A power purchase agreement that pays as produced (docs/equations/prices.md).
class Ppa : public Asset {
 public:
  Ppa(const Record& record, const ReadContext& context)
      : Asset(record),
        bus_(bus_of(record, "bus")),
        price_(record.series("price")),
        escalation_(escalation_of(record["escalation"], context.economics, context.diagnostics)),
        sellers_(named_feeders(record["sells"], bus_, name, context)),
        share_(record.number("share")),
        emissions_(record.series("emissions")),
        renewable_(record.number("renewable")),
        connection_(record.text("connection")),
        is_in_service_(contract_in_service(record, context)) {
    if (record.has("buys")) delivery_ = is_in_service_ * record.series("buys");
    context.charts.series.push_back({name + ": price", "¤/kWh", price_});
  }

  void build_operation(BlockBuilder& builder) const override {
    const Series price = escalation_.levelised * builder.cut(price_);
    Expression fed_in;
    if (delivery_) {
      const Series delivery = builder.cut(*delivery_);
      const Expression taken = builder.variable("import", delivery);
      builder.report("import", taken);
      builder.report("unused", delivery - taken);
      builder.supply("import", FlowRole::grid_import, bus_, renewable_, builder.cut(emissions_));
      builder.count(EnergyTotal::imports, bus_, taken);
      builder.cost_per_hour(Cost::imports, price * delivery);
      fed_in -= taken;
    } else {
      const Series in_service = builder.cut(is_in_service_);
      fed_in = builder.variable("export", in_service.map([](double share) { return share > 0 ? infinity : 0; }),
                                tie_break::exported);
      builder.report("export", fed_in);
      builder.connect("export", FlowRole::grid_export, bus_);
      builder.count(EnergyTotal::exports, bus_, fed_in);
      builder.cost_per_hour(Cost::exports, -1.0 * price * fed_in);
      sell_output(builder, {.bus = bus_, .sold = fed_in, .where = in_service, .sellers = sellers_, .share = share_});
    }
    if (!connection_.empty()) share_connection(builder, connection_, fed_in);
  }

  void account(Ledger& ledger) const override {
    const Series price = ledger.cut(price_);
    if (delivery_) {
      ledger.supply(bus_, ledger.series("import"), renewable_, ledger.cut(emissions_));
      ledger.count(EnergyTotal::imports, bus_, ledger.series("import"));
      return bill_energy(ledger, {Cost::imports, 0, escalation_, "Energy"}, ledger.cut(*delivery_), price);
    }
    ledger.count(EnergyTotal::exports, bus_, ledger.series("export"));
    bill_energy(ledger, {Cost::exports, 0, escalation_, "Exports"}, ledger.series("export"), -1.0 * price);
  }

  void describe(Devices& devices) const override {
    if (!delivery_ || !connection_.empty())
      devices.unfit_for_rules(place, "A rule cannot run a ppa that sells, or that shares a connection.");
    if (delivery_) devices.exchanges.push_back({Exchange::Kind::purchase, name, "import", bus_, *delivery_});
  }

 private:
  int bus_;
  Series price_;
  Escalation escalation_;
  std::vector<std::string> sellers_;
  double share_;
  Series emissions_;
  double renewable_;
  std::string connection_;
  Series is_in_service_;
  std::optional<Series> delivery_;  ///< Absent if it sells.
};

}  // namespace

AssetType ppa_type() {
  return {.section = {"ppa",
                      "A power purchase agreement. It sells the output of own plants, or buys that of another's.",
                      {
                          {.name = "bus",
                           .kind = Kind::bus,
                           .direction = Direction::both,
                           .required = true,
                           .meaning = "Where the energy changes hands."},
                          {.name = "price",
                           .kind = Kind::series,
                           .measure = &measures::energy_price,
                           .required = true,
                           .meaning = "For each kWh."},
                          trend_field("escalation", {}, "How the price changes over the project's years."),
                          {.name = "sells",
                           .kind = Kind::texts,
                           .role = FieldRole::asset_names,
                           .excludes = {"buys"},
                           .meaning = "The assets on its bus whose output is sold as it is produced."},
                          {.name = "share",
                           .measure = &measures::share,
                           .range = ranges::share,
                           .fallback = "1",
                           .needs = {"sells"},
                           .meaning = "Of their output."},
                          {.name = "buys",
                           .kind = Kind::series,
                           .role = FieldRole::profile,
                           .measure = &measures::power,
                           .range = ranges::not_negative,
                           .meaning = "What is delivered. It is paid for whether it is used or not."},
                          {.name = "emissions",
                           .kind = Kind::series,
                           .measure = &measures::emission_factor,
                           .fallback = "0",
                           .needs = {"buys"},
                           .meaning = "Of what is bought."},
                          {.name = "renewable",
                           .kind = Kind::share_or_flag,
                           .measure = &measures::share,
                           .range = ranges::share,
                           .fallback = "false",
                           .needs = {"buys"},
                           .meaning = "How much of what is bought counts as renewable."},
                          connection_field(),
                      },
                      {"sells", "buys"},
                      {"price"},
                      {{.name = "market", .kind = Kind::flag, .meaning = "It is never true."}}},
          .category = AssetCategory::grid,
          .read = read_asset<Ppa>,
          .feeds_only_with = "buys",
          .presentation = {.label = "PPA",
                           .icon = "banknote",
                           .icon_colour = "blue",
                           .card_keys = {"price"},
                           .starter = R"({"price": 0.07, "buys": "10 kW"})"}};
}

}  // namespace gridwright
