#include "couplings/community.hpp"

#include "model/ledger.hpp"
#include "model/model.hpp"

namespace gridwright {
namespace {

class PoolLink : public Asset {
 public:
  PoolLink(const Record& record, std::string grid, int bus, int pool, Series fee, bool exclusive)
      : Asset(record), grid_(std::move(grid)), bus_(bus), pool_(pool), fee_(std::move(fee)), exclusive_(exclusive) {}

  void build(Model& model) const override {
    const Expression bought = model.variable("bought", infinity, tie_break::slight);
    const Expression sold = model.variable("sold", infinity, tie_break::slight);
    model.report("bought", bought);
    model.report("sold", sold);
    model.report("at_pool", sold - bought);
    model.connect("bought", bus_, 1);
    model.connect("sold", bus_, -1);
    model.connect("at_pool", pool_, 1);
    model.pay_hourly(model.cut(fee_) * bought);
    // A meter runs one way in a step, so nobody resells the grid's energy to the pool or the pool's to the grid.
    model.exclude(bought, sold, exclusive_);
    const Expression imported = model.traced(grid_, "import");
    const Expression exported = model.traced(grid_, "export");
    if (!imported.is_known()) model.exclude(imported, sold, exclusive_);
    if (!exported.is_known()) model.exclude(bought, exported, exclusive_);
    model.share(ProRataFlow::Side::need, ProRataFlow::Way::pool, bus_, bought);
    model.share(ProRataFlow::Side::need, ProRataFlow::Way::grid, bus_, imported);
    model.share(ProRataFlow::Side::offer, ProRataFlow::Way::pool, bus_, sold);
    model.share(ProRataFlow::Side::offer, ProRataFlow::Way::grid, bus_, exported);
  }

  void account(Ledger& ledger) const override {
    ledger.book_hourly(Cost::trade_fees, ledger.cut(fee_) * ledger.trace("bought"));
  }

 private:
  std::string grid_;
  int bus_;
  int pool_;
  Series fee_;
  bool exclusive_;
};

}  // namespace

void Community::build(Model& model) const {
  model.enter("community", place);
  Expression imports;
  for (const Member& member : members)
    imports += model.traced(member.grid(), "import") - model.traced(member.grid(), "export");
  // One row for both limits, since each row across all members costs the solver dearly.
  model.require_between(
      "grid_limit", imports, 0.0 - model.cut(export_limit), model.cut(import_limit),
      {.failure = "passes the limit of its grid", .fix = "Raise community.grid's limit, or add supply."});
}

std::shared_ptr<const Asset> make_pool_link(const Community::Member& member, const Place& place, int bus, int pool,
                                            Series fee, bool exclusive) {
  Record record{.name = member.link(), .place = place};
  for (const char* key : {"type", "device"}) record.entry(key).word = "pool";
  return std::make_shared<const PoolLink>(record, member.grid(), bus, pool, std::move(fee), exclusive);
}

}  // namespace gridwright
