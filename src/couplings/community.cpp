#include "couplings/community.hpp"

#include "couplings/sharing_keys.hpp"
#include "model/block_builder.hpp"
#include "model/block_model.hpp"
#include "model/data/ledger.hpp"

namespace gridwright {
namespace {

/// A member's purchases from the pool and sales to it, and the way of its exchange through the network.
class PoolLink : public Asset {
 public:
  PoolLink(const Record& record, std::string grid, PoolTerms terms, const Community& community)
      : Asset(record),
        grid_(std::move(grid)),
        bus_(terms.bus),
        pool_(terms.pool),
        group_(terms.group),
        host_(terms.host),
        connection_(community.connection),
        fee_(std::move(terms.fee)),
        exclusive_(terms.exclusive),
        has_dynamic_keys_(community.sharing == Community::Sharing::dynamic_keys) {}

  void build_operation(BlockBuilder& builder) const override {
    const Expression bought = builder.variable("bought", infinity, tie_break::slight);
    const Expression sold = builder.variable("sold", infinity, tie_break::slight);
    builder.report("bought", bought);
    builder.report("sold", sold);
    builder.report("at_pool", sold - bought);
    builder.connect("bought", FlowRole::pool_purchase, bus_);
    builder.connect("sold", FlowRole::pool_sale, bus_);
    builder.connect("at_pool", FlowRole::pool_delivery, pool_);
    builder.cost_per_hour(Cost::trade_fees, builder.cut(fee_) * bought);
    // A meter runs one way in a step, so nobody resells the grid's energy to the pool or the pool's to the grid.
    builder.exclude(bought, sold, exclusive_);
    const Expression imported = builder.model().flows.sum(grid_, FlowRole::grid_import);
    const Expression exported = builder.model().flows.sum(grid_, FlowRole::grid_export);
    if (!imported.is_known()) builder.exclude(imported, sold, exclusive_);
    if (!exported.is_known()) builder.exclude(bought, exported, exclusive_);
    const auto share = [&](ProRataFlow::Side side, ProRataFlow::Way way, const Expression& flow) {
      builder.share_pro_rata(
          {.side = side, .way = way, .party = bus_, .group = group_, .is_binding = has_dynamic_keys_}, flow);
    };
    share(ProRataFlow::Side::need, ProRataFlow::Way::pool, bought);
    share(ProRataFlow::Side::need, ProRataFlow::Way::grid, imported);
    share(ProRataFlow::Side::offer, ProRataFlow::Way::pool, sold);
    share(ProRataFlow::Side::offer, ProRataFlow::Way::grid, exported);
    if (!host_ || !connection_) return;
    // What one member sells and another buys cancels at the connection, so it flows over the lines between the two.
    const Expression drawn = imported + bought - exported - sold;
    builder.report("drawn", drawn);
    builder.report("at_connection", drawn);
    builder.connect("drawn", FlowRole::member_draw, *host_);
    builder.connect("at_connection", FlowRole::member_supply, *connection_);
  }

  void account(Ledger& ledger) const override {
    ledger.book_hourly(Cost::trade_fees, ledger.cut(fee_) * ledger.series("bought"));
  }

 private:
  std::string grid_;
  int bus_;
  int pool_;
  int group_;
  std::optional<int> host_;
  std::optional<int> connection_;
  Series fee_;
  bool exclusive_;
  bool has_dynamic_keys_;
};

}  // namespace

void Community::build(BlockModel& model) const {
  BlockBuilder builder(model, path(), place);
  Expression imports;
  for (const Member& member : members)
    imports +=
        model.flows.sum(member.grid(), FlowRole::grid_import) - model.flows.sum(member.grid(), FlowRole::grid_export);
  // Both limits share one row, because each row across all members slows the solver down.
  builder.require_between(
      "grid_limit", imports, 0.0 - builder.cut(export_limit), builder.cut(import_limit),
      {.failure = "passes the limit of its grid", .fix = "Raise " + path() + ".grid's limit, or add supply."});
  if (sharing != Sharing::optimal) build_sharing_keys(*this, builder);
}

const AssetType& pool_link_type() {
  static const AssetType type{.section = {.name = "pool", .fields = {label_field()}, .internal = common_asset_fields()},
                              .category = AssetCategory::pool};
  return type;
}

std::shared_ptr<const Asset> make_pool_link(const Community& community, const Community::Member& member,
                                            PoolTerms terms) {
  Record record{.name = member.link(), .place = community.place, .section = &pool_link_type().section};
  for (const char* key : {"type", "device"}) record.entry(key).word = pool_link_type().section.name;
  return std::make_shared<const PoolLink>(record, member.grid(), std::move(terms), community);
}

}  // namespace gridwright
