#include <optional>

#include "components/asset.hpp"
#include "components/forecast.hpp"
#include "components/grid/tariff.hpp"
#include "components/money.hpp"
#include "components/size_fields.hpp"
#include "components/sizing.hpp"
#include "model/block_builder.hpp"
#include "model/data/devices.hpp"
#include "model/data/ledger.hpp"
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
        import_limit_(limit_of(record["import"], context.outages)),
        export_limit_(limit_of(record["export"], context.outages)),
        limits_imports_(record["import"].has("limit")),
        emissions_(record["import"].series("emissions")),
        renewable_(record["import"].number("renewable")),
        export_price_(record["export"]["forecast"], record["export"].series("price") + market_price(record, context),
                      context),
        export_escalation_(escalation_of(record["export"]["escalation"], context.economics, context.diagnostics)),
        sells_(record["export"].is_map),
        trades_(record.flag("market")),
        exclusive_(record.flag("exclusive")) {
    if (record["import"].is_map) tariff_.emplace(record["import"], market_price(record, context), context);
    for (const std::string side : {"import", "export"}) {
      if (record[side].has("price"))
        context.charts.series.push_back({name + ": " + side + " price", "¤/kWh", record[side].series("price")});
    }
    if (trades_ && !context.market_price)
      context.diagnostics.fault(record.place_of("market"),
                                {"not-applicable", "The scenario has no market.",
                                 "Add market: {auctions: [...]}, or give the grid prices of its own."});
  }

  void build_capacity(CapacityBuilder& builder) const override { size_.build_capacity(builder); }

  void build_operation(BlockBuilder& builder) const override {
    const std::optional<Expression> size = size_.total(builder);
    Expression bought;
    Expression sold;
    if (tariff_) {
      bought = trade(builder, "import", builder.cut(import_limit_), size);
      builder.supply("import", FlowRole::grid_import, bus_, renewable_, builder.cut(emissions_));
      builder.count(EnergyTotal::imports, bus_, bought);
      tariff_->build(builder, bought);
      if (size) declare_firm_bound(builder, bus_, *size);
      if (limits_imports_) declare_firm_bound(builder, bus_, builder.cut(import_limit_));
    }
    if (sells_) {
      sold = trade(builder, "export", builder.cut(export_limit_), size);
      builder.connect("export", FlowRole::grid_export, bus_);
      builder.count(EnergyTotal::exports, bus_, sold);
      builder.cost_per_hour(Cost::exports, -export_escalation_.levelised * export_price_.seen(builder) * sold);
    }
    if (tariff_ && sells_) builder.exclude(bought, sold, exclusive_);
    if (!trades_) return;
    const auto room = [&](bool is_open, const Series& limit) {
      return is_open ? minimum(builder.cut(limit), size ? size->constant : infinity) : 0;
    };
    connect_to_market(builder, sold - bought, room(sells_, export_limit_) - (sold - bought),
                      room(tariff_.has_value(), import_limit_) + (sold - bought));
  }

  void account(Ledger& ledger) const override {
    size_.account(ledger);
    if (tariff_) {
      const Series bought = ledger.series("import");
      ledger.supply(bus_, bought, renewable_, ledger.cut(emissions_));
      ledger.count(EnergyTotal::imports, bus_, bought);
      tariff_->account(ledger, bought);
      ledger.note({"usage_hours", "Usage hours", "h/a", usage_hours(ledger.slice(), bought)});
    }
    if (sells_) {
      ledger.count(EnergyTotal::exports, bus_, ledger.series("export"));
      bill_energy(ledger, {Cost::exports, 0, export_escalation_, "Exports"}, ledger.series("export"),
                  -1.0 * ledger.cut(export_price_.actual()));
    }
  }

  void describe(Devices& devices) const override {
    const double size = size_.total(name, devices.design);
    if (tariff_) {
      const double carbon = devices.economics.carbon_escalation.levelised * devices.economics.carbon_price;
      devices.exchanges.push_back({Exchange::Kind::purchase, name, "import", bus_, minimum(import_limit_, size),
                                   tariff_->energy_price() + carbon * emissions_, tariff_->peak_starts()});
    }
    if (sells_)
      devices.exchanges.push_back(
          {Exchange::Kind::sale, name, "export", bus_, minimum(export_limit_, size), export_price_.actual()});
  }

  [[nodiscard]] bool is_rated(int /*bus*/) const override { return size_.is_limited() || limits_imports_; }

 private:
  static Series market_price(const Record& record, const ReadContext& context) {
    return record.flag("market") ? context.market_price.value_or(0) : 0;
  }

  [[nodiscard]] Series limit_of(const Record& side, const Outages& outages) const {
    return Series::combine(side.has("limit") ? side.series("limit") : infinity,
                           outages.cut_off(name) ? outages.active : 0,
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
  std::optional<Tariff> tariff_;  ///< Absent if it cannot buy.
  Series import_limit_;
  Series export_limit_;
  bool limits_imports_;
  Series emissions_;
  double renewable_;
  Forecast export_price_;
  Escalation export_escalation_;
  bool sells_;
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
      {.name = "renewable",
       .kind = Kind::share_or_flag,
       .measure = &measures::share,
       .range = ranges::share,
       .fallback = "false",
       .meaning = "How much of what is bought counts as renewable."},
  };
  static const Section buying{"import", "Buying from a grid.", Tariff::fields() + supply, {}, {"price", "limit"}};
  static const Section selling{
      "export",
      "Selling to a grid.",
      {
          {.name = "price",
           .kind = Kind::series,
           .measure = &measures::energy_price,
           .fallback = "0",
           .meaning = "Earned for what is sold."},
          Forecast::field(measures::energy_price, "Of `price`."),
          trend_field("escalation", {"price"}, "How the price changes over the project's years."),
          limit,
      },
      {},
      {"price", "limit"}};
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
