#include <optional>

#include "components/asset.hpp"
#include "components/grid/tariff.hpp"
#include "components/size_fields.hpp"
#include "components/sizing.hpp"
#include "model/data/devices.hpp"
#include "model/formulations/contributions.hpp"

namespace gridwright {
namespace {

/// A metered connection that buys under a tariff, sells, or both (docs/equations/tariffs.md).
class Grid : public Asset {
 public:
  Grid(const Record& record, const ReadContext& context)
      : Asset(record),
        bus_(bus_of(record, "bus")),
        size_(record, "size", Dimension::power, context),
        tariff_(record, record.flag("market") ? context.market_price.value_or(0) : 0, context),
        is_out_(context.outages.cut_off(name) ? context.outages.active : 0),
        import_limit_(limit_of(record["import"])),
        export_limit_(limit_of(record["export"])),
        limits_imports_(record["import"].has("limit")),
        emissions_(record["import"].series("emissions")),
        renewable_(record["import"].number("renewable")),
        buys_(record["import"].is_map),
        sells_(record["export"].is_map),
        is_gross_(record["export"].flag("gross")),
        trades_(record.flag("market")),
        exclusive_(record.flag("exclusive") && !is_gross_) {
    for (const std::string side : {"import", "export"}) {
      if (record[side].has("price"))
        context.charts.series.push_back({name + ": " + side + " price", "¤/kWh", record[side].series("price")});
    }
    if (trades_ && !context.market_price)
      context.diagnostics.fault(record.place_of("market"),
                                {"not-applicable", "The scenario has no market.",
                                 "Add market: {auctions: [...]}, or give the grid prices of its own."});
    if (is_gross_ && record.has("exclusive") && record.flag("exclusive"))
      context.diagnostics.fault(
          record.place_of("exclusive"),
          {"conflict", "With export.gross, the grid buys and sells in the same step.", "Remove exclusive."});
  }

  void build_capacity(CapacityBuilder& builder) const override { size_.build_capacity(builder); }

  void build_operation(BlockBuilder& builder) const override {
    GridConnection connection{.size = size_.total(builder),
                              .import_limit = builder.cut(import_limit_),
                              .export_limit = builder.cut(export_limit_),
                              .trades = trades_};
    Expression& bought = connection.bought;
    Expression& sold = connection.sold;
    if (buys_) {
      bought = trade(builder, "import", connection.import_limit, connection.size);
      builder.supply("import", FlowRole::grid_import, bus_, renewable_, builder.cut(emissions_));
      builder.count(EnergyTotal::imports, bus_, bought);
      if (connection.size) declare_firm_bound(builder, bus_, *connection.size);
      if (limits_imports_) declare_firm_bound(builder, bus_, connection.import_limit);
    }
    if (sells_) {
      sold = trade(builder, "export", connection.export_limit, connection.size);
      builder.connect("export", FlowRole::grid_export, bus_);
      builder.count(EnergyTotal::exports, bus_, sold);
    }
    tariff_.build(builder, bought, sold);
    if (buys_ && sells_ && !is_gross_) builder.exclude(bought, sold, exclusive_);
    if (is_gross_) sell_output(builder, {.bus = bus_, .sold = sold, .where = 1.0 - builder.cut(is_out_)});
    declare_connection(builder, std::move(connection));
  }

  void account(Ledger& ledger) const override {
    size_.account(ledger);
    const Series bought = ledger.flow(FlowRole::grid_import);
    const Series sold = ledger.flow(FlowRole::grid_export);
    if (buys_) {
      ledger.supply(bus_, bought, renewable_, ledger.cut(emissions_));
      ledger.count(EnergyTotal::imports, bus_, bought);
      ledger.note({"usage_hours", "Usage hours", "h/a", usage_hours(ledger.slice(), bought)});
    }
    if (sells_) ledger.count(EnergyTotal::exports, bus_, sold);
    tariff_.account(ledger, bought, sold);
  }

  void describe(Devices& devices) const override {
    if (is_gross_) devices.unfit_for_rules(place, "A rule cannot sell all generation, as export.gross asks.");
    const double size = size_.total(name, devices.design);
    if (buys_) {
      const double carbon = devices.economics.carbon_escalation.levelised * devices.economics.carbon_price;
      devices.exchanges.push_back({Exchange::Kind::purchase, name, "import", bus_, minimum(import_limit_, size),
                                   tariff_.energy_price() + carbon * emissions_, tariff_.peak_starts()});
    }
    if (sells_)
      devices.exchanges.push_back(
          {Exchange::Kind::sale, name, "export", bus_, minimum(export_limit_, size), tariff_.export_price()});
  }

  [[nodiscard]] bool is_rated(int /*bus*/) const override { return size_.is_limited() || limits_imports_; }

 private:
  [[nodiscard]] Series limit_of(const Record& side) const {
    return Series::combine(side.has("limit") ? side.series("limit") : infinity, is_out_,
                           [](double limit, double out) { return out > 0 ? 0 : limit; });
  }

  static Expression trade(BlockBuilder& builder, const std::string& direction, const Series& limit,
                          const std::optional<Expression>& size) {
    Expression flow =
        builder.variable(direction, limit, direction == "import" ? tie_break::imported : tie_break::exported);
    if (size) {
      builder.require(direction + "_size", flow <= *size);
    } else {
      builder.note_missing_bound(flow, direction, direction + ".limit");
    }
    builder.report(direction, flow);
    return flow;
  }

  int bus_;
  Sizing size_;
  Tariff tariff_;
  Series is_out_;
  Series import_limit_;
  Series export_limit_;
  bool limits_imports_;
  Series emissions_;
  double renewable_;
  bool buys_;
  bool sells_;
  bool is_gross_;
  bool trades_;
  bool exclusive_;
};

}  // namespace

AssetType grid_type() {
  const Field limit{.name = "limit",
                    .kind = Kind::series,
                    .measure = &measures::power,
                    .range = ranges::not_negative,
                    .meaning = "The most power. Unlimited if absent."};
  const std::vector<Field> supply{
      limit,
      {.name = "emissions",
       .kind = Kind::series,
       .measure = &measures::emission_factor,
       .fallback = "0",
       .meaning = "Of what is bought."},
      renewable_field({}, "How much of what is bought counts as renewable."),
  };
  static const Section buying{
      "import", "Buying from a grid.", Tariff::import_fields() + supply, {}, {"price", "limit"}};
  const Field gross{.name = "gross",
                    .kind = Kind::flag,
                    .fallback = "false",
                    .meaning = "If true, all that plants feed into the bus is sold, and all demand is bought."};
  static const Section selling{
      "export", "Selling to a grid.", Tariff::export_fields() + std::vector{gross, limit}, {}, {"price", "limit"}};
  return {
      .section = {"grid",
                  "A connection that buys, sells or both.",
                  {
                      {.name = "bus",
                       .kind = Kind::bus,
                       .direction = Direction::both,
                       .required = true,
                       .meaning = "Where it connects."},
                      {.name = "import", .kind = Kind::map, .section = &buying, .meaning = "Closed if absent."},
                      {.name = "export", .kind = Kind::map, .section = &selling, .meaning = "Closed if absent."},
                      size_field("size", Dimension::power, "The connection's rating, each way. Unlimited if absent."),
                      {.name = "market",
                       .kind = Kind::flag,
                       .fallback = "false",
                       .meaning = "If true, it trades in the auctions. Its own prices come on top."},
                      {.name = "exclusive",
                       .kind = Kind::flag,
                       .fallback = "true",
                       .meaning = "If false, it may buy and sell in one step."},
                  },
                  {"import", "export"},
                  {"import", "export"}},
      .category = AssetCategory::grid,
      .read = read_asset<Grid>,
      .feeds_only_with = "import",
      .presentation = {.icon = "pylon",
                       .icon_colour = "blue",
                       .chart_colour = "blue",
                       .card_keys = {"market"},
                       .starter = R"({"import": {"price": 0.3}, "export": {"price": 0.06}})",
                       .file_inputs = {{"import.price", "Import price", "price", "market"},
                                       {"export.price", "Export price", "price", "market"}}}};
}

}  // namespace gridwright
