#include "couplings/sharing_keys.hpp"

#include <fmt/core.h>

#include <optional>
#include <utility>

#include "model/block_builder.hpp"
#include "model/block_model.hpp"

namespace gridwright {
namespace {

/// A member's flows at its meter.
struct MeterFlows {
  const Community::Member& member;
  Expression bought, sold, imported, exported;
  std::optional<Series> net_demand;  ///< Set if it has nothing to decide behind its meter.
};

std::vector<MeterFlows> meter_flows(const Community& community, const BlockModel& model) {
  const Flows& flows = model.flows;
  std::map<std::string, Expression> behind_meters;
  for (const Flows::Flow& flow : flows.all()) {
    const ResultSeries& column = flow.column;
    if (column.sign() == 0) continue;
    const std::string& bus = model.buses[column.bus].name;
    if (column.owner != bus + ".grid" && column.owner != bus + ".pool")
      behind_meters[bus] -= column.sign() * flow.expression;
  }
  std::vector<MeterFlows> all;
  for (const Community::Member& member : community.members) {
    const Expression& demand = behind_meters[member.name];
    all.push_back({member, flows.at(member.link(), "bought"), flows.at(member.link(), "sold"),
                   flows.sum(member.grid(), FlowRole::grid_import), flows.sum(member.grid(), FlowRole::grid_export),
                   demand.is_known() ? std::optional(demand.constant) : std::nullopt});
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

/// A member that needs energy offers none, and one with a surplus takes none.
void close_unused_ways(const MeterFlows& meter, const Series& net_demand, BlockBuilder& builder) {
  const Series needs = net_demand.map([](double power) { return power >= 0 ? 1 : 0; });
  const Series offers = net_demand.map([](double power) { return power <= 0 ? 1 : 0; });
  for (const Expression* flow : {&meter.sold, &meter.exported}) builder.require("no_offer", *flow <= 0.0, needs);
  for (const Expression* flow : {&meter.bought, &meter.imported}) builder.require("no_need", *flow <= 0.0, offers);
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

/// The rule is linear for members whose need is known. For the others, the solver applies it to its answer.
void build_dynamic_keys(const Community& community, const std::vector<MeterFlows>& meters, BlockBuilder& builder) {
  if (community.has_equal_linear_tariffs) return;
  Copies covered(builder, "covered", 1);
  for (const MeterFlows& meter : meters) {
    if (!meter.net_demand || meter.imported.is_known()) continue;
    const Series need = maximum(*meter.net_demand, 0);
    builder.require("key_of_" + meter.member.name, meter.bought == need * covered.next(), need);
  }
}

}  // namespace

void build_sharing_keys(const Community& community, BlockBuilder& builder) {
  const std::vector<MeterFlows> meters = meter_flows(community, builder.model());
  for (const MeterFlows& meter : meters) {
    // Under soft constraints or an exchange price, a bus has flows beyond those of its assets.
    if (meter.net_demand && !builder.boundary().has_soft_constraints && !builder.boundary().exchange_price)
      close_unused_ways(meter, *meter.net_demand, builder);
  }
  if (community.sharing == Community::Sharing::static_keys) return build_static_keys(meters, builder);
  build_dynamic_keys(community, meters, builder);
}

}  // namespace gridwright
