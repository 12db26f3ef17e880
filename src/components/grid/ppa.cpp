#include "components/asset.hpp"
#include "components/grid/contract.hpp"
#include "model/data/devices.hpp"
#include "model/data/ledger.hpp"
#include "model/formulations/contributions.hpp"

namespace gridwright {
namespace {

/// A power purchase agreement that pays as produced (docs/equations/prices.md).
class Ppa : public Asset {
 public:
  Ppa(const Record& record, const ReadContext& context)
      : Asset(record),
        contract_(record, context),
        sellers_(named_feeders(record["sells"], contract_.bus(), name, context)),
        share_(record.number("share")),
        renewable_(record.number("renewable")) {
    if (record.has("buys")) delivery_ = contract_.in_service() * record.series("buys");
    context.charts.series.push_back({name + ": price", "¤/kWh", contract_.price()});
  }

  void build_operation(BlockBuilder& builder) const override {
    if (delivery_) {
      const Series delivery = builder.cut(*delivery_);
      const Expression taken = builder.variable("import", delivery);
      contract_.buy(builder, taken, delivery, renewable_);
      return builder.report("unused", delivery - taken);
    }
    const Series in_service = builder.cut(contract_.in_service());
    const Expression sold = builder.variable(
        "export", in_service.map([](double share) { return share > 0 ? infinity : 0; }), tie_break::exported);
    contract_.sell(builder, sold);
    sell_output(builder,
                {.bus = contract_.bus(), .sold = sold, .where = in_service, .sellers = sellers_, .share = share_});
  }

  void account(Ledger& ledger) const override {
    if (delivery_) return contract_.account_purchase(ledger, ledger.cut(*delivery_), renewable_);
    contract_.account_sale(ledger);
  }

  void describe(Devices& devices) const override {
    if (!delivery_ || contract_.shares_connection())
      devices.unfit_for_rules(place, "A rule cannot run a ppa that sells, or that shares a connection.");
    if (delivery_) devices.exchanges.push_back({Exchange::Kind::purchase, name, "import", contract_.bus(), *delivery_});
  }

 private:
  Contract contract_;
  std::vector<std::string> sellers_;
  double share_;
  double renewable_;
  std::optional<Series> delivery_;  ///< Absent if it sells.
};

}  // namespace

AssetType ppa_type() {
  const std::vector<Field> own{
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
      renewable_field({"buys"}, "How much of what is bought counts as renewable."),
      Contract::connection_field(),
  };
  return {.section = {"ppa",
                      "A power purchase agreement. It sells the output of own plants, or buys that of another's.",
                      std::vector{Contract::bus_field()} + Contract::price_fields() + own,
                      {"sells", "buys"},
                      {"price"},
                      Contract::internal_fields()},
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
