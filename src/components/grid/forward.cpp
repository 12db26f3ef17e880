#include "components/asset.hpp"
#include "components/grid/contract.hpp"
#include "components/size_fields.hpp"
#include "components/sizing.hpp"
#include "model/block_builder.hpp"
#include "model/data/devices.hpp"
#include "model/data/ledger.hpp"

namespace gridwright {
namespace {

/// A forward contract with physical delivery: a firm power at a price agreed in advance (docs/equations/prices.md).
class Forward : public Asset {
 public:
  Forward(const Record& record, const ReadContext& context)
      : Asset(record),
        contract_(record, context),
        buys_(record.text("side") == "buy"),
        size_(record, "size", Dimension::power, context),
        delivery_(contract_.in_service() * record.series("delivery")) {
    if (record.has("emissions") && record.text("side") == "sell")
      context.diagnostics.fault(record.place_of("emissions"), {"not-applicable", "emissions does not apply to a sale.",
                                                               "Give them to the plants that deliver it."});
  }

  void build_capacity(CapacityBuilder& builder) const override { size_.build_capacity(builder); }

  void build_operation(BlockBuilder& builder) const override {
    const Expression power = builder.cut(delivery_) * size_.total(builder).value_or(0.0);
    if (buys_) return contract_.buy(builder, power, power, 0);
    contract_.sell(builder, power);
  }

  void account(Ledger& ledger) const override {
    size_.account(ledger);
    if (buys_) return contract_.account_purchase(ledger, ledger.series("import"), 0);
    contract_.account_sale(ledger);
  }

  void describe(Devices& devices) const override {
    devices.unfit_for_rules(place, "A rule cannot keep the delivery of a forward.");
  }

 private:
  Contract contract_;
  bool buys_;
  Sizing size_;
  Series delivery_;
};

}  // namespace

AssetType forward_type() {
  Field size = size_field("size", Dimension::power, "The contracted power. As a map with `max`, it is chosen.");
  size.required = true;
  const Field side{.name = "side",
                   .kind = Kind::word,
                   .required = true,
                   .words = {"buy", "sell"},
                   .meaning = "Whether the system takes the power or delivers it."};
  const std::vector<Field> own{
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
      Contract::connection_field(),
  };
  return {.section = {"forward",
                      "A forward contract: a firm power that is bought or sold at a price agreed in advance.",
                      std::vector{Contract::bus_field(), side, size} + Contract::price_fields() + own,
                      {},
                      {},
                      Contract::internal_fields()},
          .category = AssetCategory::grid,
          .read = read_asset<Forward>,
          .presentation = {.noun = "forward contract",
                           .icon = "banknote",
                           .icon_colour = "blue",
                           .card_keys = {"size", "price"},
                           .starter = R"({"side": "buy", "size": "1 kW", "price": 0.07})"}};
}

}  // namespace gridwright
