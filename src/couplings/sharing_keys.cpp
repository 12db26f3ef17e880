#include "couplings/sharing_keys.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "model/block_builder.hpp"
#include "model/block_model.hpp"

namespace gridwright {
namespace {

/// A member's flows at its meter.
struct MeterFlows {
  const Community::Member& member;
  Expression bought, sold, imported, exported;
  Expression supply;  ///< Of its own assets, as is the demand.
  Expression demand;
  Series least_demand;
  Series most_supply;
  bool is_gross = false;  ///< Whether it sells all its supply, so that its meter runs both ways.

  /// Whether it has nothing to decide behind its meter.
  [[nodiscard]] bool is_passive() const { return supply.is_known() && demand.is_known() && !is_gross; }
};

std::vector<MeterFlows> meter_flows(const Community& community, const BlockModel& model) {
  const Flows& flows = model.flows;
  std::map<std::string, Expression> supplies;
  std::map<std::string, Expression> demands;
  for (const Flows::Flow& flow : flows.all()) {
    const ResultSeries& column = flow.column;
    if (column.sign() == 0) continue;
    const std::string& bus = model.buses[column.bus].name;
    if (column.owner != bus + ".grid" && column.owner != bus + ".pool")
      (column.sign() > 0 ? supplies : demands)[bus] += flow.expression;
  }
  const std::vector<OutputSale>& sales = model.coupling_terms.output_sales;
  std::vector<MeterFlows> all;
  for (const Community::Member& member : community.members) {
    const Expression& supply = supplies[member.name];
    const Expression& demand = demands[member.name];
    all.push_back(
        {member, flows.at(member.link(), "bought"), flows.at(member.link(), "sold"),
         flows.sum(member.grid(), FlowRole::grid_import), flows.sum(member.grid(), FlowRole::grid_export), supply,
         demand, -1.0 * model.highest(-1.0 * demand), model.highest(supply),
         std::any_of(sales.begin(), sales.end(), [&](const OutputSale& sale) { return sale.owner == member.grid(); })});
  }
  return all;
}

/// Hands out copies of a variable, each for a few rows. One column in the rows of all members would make the normal
/// equations dense in every step.
class Copies {
 public:
  Copies(BlockBuilder& builder, std::string name, double upper)
      : builder_(builder), name_(std::move(name)), upper_(upper), copy_(builder.variable(name_, upper)) {}

  Expression next() {
    constexpr int rows_for_each = 6;
    if (++uses_ % rows_for_each != 0) return copy_;
    const std::string name = fmt::format("{}_{}", name_, uses_ / rows_for_each);
    const Expression before = std::exchange(copy_, builder_.variable(name, upper_));
    builder_.require(name, copy_ == before);
    return copy_;
  }

 private:
  BlockBuilder& builder_;
  std::string name_;
  double upper_;
  Expression copy_;
  int uses_ = 0;
};

/// A meter runs one way, which the solver would have to find out by branching. These rows say most of it in advance. A
/// member offers nothing while its supply cannot reach its demand. Otherwise its offer lies below the chord of
/// max(0, supply - demand), which is exact at no supply and at full supply.
void bound_offers(const MeterFlows& meter, BlockBuilder& builder) {
  const Series surplus = meter.most_supply - meter.least_demand;
  const Series lacks = surplus.map([](double power) { return power <= 0 ? 1 : 0; });
  for (const Expression* flow : {&meter.sold, &meter.exported}) builder.require("no_offer", *flow <= 0.0, lacks);
  if (meter.is_passive()) {
    const Series has_enough = surplus.map([](double power) { return power >= 0 ? 1 : 0; });
    for (const Expression* flow : {&meter.bought, &meter.imported})
      builder.require("no_need", *flow <= 0.0, has_enough);
    return;
  }
  const Series slope = Series::combine(meter.most_supply, meter.least_demand, [](double supply, double demand) {
    return demand > 0 && supply > demand && supply < infinity ? 1 - demand / supply : 0;
  });
  builder.require("offer_of_" + meter.member.name, meter.sold + meter.exported <= slope * meter.supply, slope);
}

void build_static_keys(const std::vector<MeterFlows>& meters, BlockBuilder& builder) {
  Expression offers;
  for (const MeterFlows& meter : meters) offers += meter.sold + meter.exported;
  Copies offered(builder, "offered", infinity);
  builder.require("offered", offered.next() == offers);
  for (const MeterFlows& meter : meters) {
    const Series key = builder.cut(meter.member.key);
    builder.require("key_of_" + meter.member.name, meter.bought <= (key.is(0) ? Expression() : key * offered.next()));
  }
}

/// bought = covered x need is linear if the need is known. For a need that is only bounded from below, its McCormick
/// inequalities stand here, and the solver applies the rule itself to its answer.
void build_dynamic_keys(const Community& community, const std::vector<MeterFlows>& meters, BlockBuilder& builder) {
  if (community.has_equal_linear_tariffs) return;
  Copies covered(builder, "covered", 1);
  for (const MeterFlows& meter : meters) {
    const Series need = maximum(meter.least_demand - meter.most_supply, 0);
    if (need.is(0) || meter.imported.is_known()) continue;
    const std::string name = "key_of_" + meter.member.name;
    const Expression share = need * covered.next();
    builder.require(name, meter.is_passive() ? meter.bought == share : meter.bought >= share, need);
    if (!meter.is_passive()) builder.require(name + "_rest", meter.imported >= need - share, need);
  }
}

}  // namespace

void build_sharing_keys(const Community& community, BlockBuilder& builder) {
  const std::vector<MeterFlows> meters = meter_flows(community, builder.model());
  // Under soft constraints or an exchange price, a bus has flows beyond those of its assets.
  const bool is_closed = !builder.boundary().has_soft_constraints && !builder.boundary().exchange_price;
  for (const MeterFlows& meter : meters) {
    if (is_closed && !meter.is_gross && (meter.is_passive() || !community.has_equal_linear_tariffs))
      bound_offers(meter, builder);
  }
  if (community.sharing == Community::Sharing::static_keys) return build_static_keys(meters, builder);
  build_dynamic_keys(community, meters, builder);
}

}  // namespace gridwright
