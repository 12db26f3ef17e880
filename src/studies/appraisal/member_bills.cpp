#include "studies/appraisal/member_bills.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <map>
#include <set>

#include "core/format.hpp"
#include "core/threads.hpp"
#include "input/planning/scenario_tree.hpp"
#include "model/data/devices.hpp"
#include "results/member_totals.hpp"
#include "results/round_off.hpp"
#include "studies/appraisal/member_systems.hpp"
#include "studies/planning/optimize.hpp"

namespace gridwright {
namespace {

/// A member's sums for a year.
struct Sums {
  double investment = 0;
  double own_cost = 0;      ///< Of its assets, its meter and its fees.
  double pool = 0;          ///< Paid to other members, after tax.
  double paid_to_pool = 0;  ///< For what it buys, before tax.
  double annuities = 0;
  std::vector<const Accounts*> accounts;
  double demand = 0;
  double served = 0;
  double generated = 0;
  double imports = 0;
  double exports = 0;
  double bought = 0;
  double sold = 0;
  std::optional<double> alone;
};

/// The name of the community to whose members an asset belongs, or else on one of whose buses it stands. Other assets
/// are not listed.
std::map<std::string, std::string> communities_of_assets(const System& system, const Dispatch& dispatch) {
  std::map<std::string, std::string> by_asset;
  std::map<std::string, std::string> by_bus;
  for (const Community& community : system.communities) {
    by_bus[community.pool_bus()] = community.name;
    for (const Community::Member& member : community.members) {
      by_bus[member.name] = by_asset[member.link()] = community.name;
      for (const std::string& name : member.assets) by_asset[name] = community.name;
    }
  }
  for (const auto& asset : system.assets) {
    if (by_asset.contains(asset->whole)) by_asset[asset->name] = by_asset.at(asset->whole);
  }
  for (const ResultSeries& column : dispatch.columns()) {
    const auto found = column.sign() != 0 && !column.of_bus ? by_bus.find(system.buses[column.bus].name) : by_bus.end();
    if (found != by_bus.end()) by_asset.insert({column.owner, found->second});
  }
  return by_asset;
}

double payer_count(const Community& community) {
  return static_cast<double>(std::count_if(community.members.begin(), community.members.end(),
                                           [](const Community::Member& member) { return !member.is_shared; }));
}

/// Splits a community's yearly cost among its members (docs/equations/community.md).
class MemberBilling {
 public:
  MemberBilling(const System& system, std::size_t number, Outcome& outcome)
      : system_(system),
        number_(number),
        community_(system.communities[number]),
        outcome_(outcome),
        sums_(community_.members.size() + 1) {
    std::map<std::string, std::size_t> written;
    for (std::size_t index = 0; index < community_.members.size(); ++index) {
      const Community::Member& member = community_.members[index];
      for (const std::string& name : member.assets) written[name] = index;
      written[member.link()] = index;
    }
    double payers = 0;
    for (const Community& community : system.communities) payers += payer_count(community);
    const std::map<std::string, std::string> homes = communities_of_assets(system, outcome.dispatch);
    for (const auto& asset : system.assets) {
      const auto home = homes.find(asset->name);
      if (home != homes.end() && home->second != community_.name) continue;
      const auto found = written.find(asset->whole);
      owners_[asset->name] = {found != written.end() ? found->second : outside(),
                              home != homes.end() ? 1 : payer_count(community_) / payers};
      // A member alone does without the public network, unless it would have to pay for that.
      const bool is_public_line =
          home == homes.end() && !outcome.dispatch.with_role(asset->name, FlowRole::line_flow).empty();
      has_outside_ = has_outside_ || (found == written.end() && !is_public_line);
    }
    add_up();
    has_outside_ = has_outside_ || sums_[outside()].own_cost != 0;
  }

  /// The result of each member on its own, in all stages and scenarios. Empty if assets outside the community rule it
  /// out.
  std::vector<Outcome> members_alone(const Control& control) {
    return has_outside_ ? std::vector<Outcome>() : stand_alone(control);
  }

  /// `block` is this outcome's place among the blocks of those results, if they have any.
  void settle(const std::vector<Outcome>& alone, std::optional<std::size_t> block) {
    for (std::size_t index = 0; index < alone.size(); ++index) {
      if (alone[index].is_usable())
        sums_[index].alone = (block ? alone[index].breakdown.blocks[*block] : alone[index]).annual_cost;
    }
    std::vector<std::size_t> payers;
    Sums common;
    for (std::size_t index = 0; index < sums_.size(); ++index) {
      if (index != outside() && !community_.members[index].is_shared) {
        payers.push_back(index);
        continue;
      }
      common.own_cost += sums_[index].own_cost + sums_[index].pool;
      common.investment += sums_[index].investment;
      common.annuities += sums_[index].annuities;
    }
    const std::optional<double> savings = total_savings(payers);
    const bool shares_savings = community_.settlement == Community::Settlement::shared_savings;
    if (shares_savings && savings.value_or(-1) < 0) {
      warn(savings ? fmt::format("The community costs {} a year more than its members alone, so all are worse off.",
                                 format::money(-*savings, system_.economics.currency))
                   : "Not every member has a cost alone, so there are no savings to share. Marginal prices are used.");
    }
    for (const std::size_t index : payers) {
      const Sums& member = sums_[index];
      const double equal = 1.0 / static_cast<double>(payers.size());
      const double by_demand = ratio(member.demand, demand_).value_or(equal);
      const std::array parts{equal, by_demand, community_.members[index].ownership};
      const double part = parts[static_cast<std::size_t>(community_.ownership)];
      const double priced = member.own_cost + member.pool + part * common.own_cost;
      const double bill = shares_savings && savings ? member.alone.value_or(0) - *savings * by_demand : priced;
      MemberBill& own = outcome_.bills.emplace_back(
          MemberBill{community_.members[index].name, figures(member, common, part, bill), statement(index)});
      add_line(own.statement, {"Shared assets: annuity of the investment", part * common.annuities});
      add_line(own.statement, {"Shared assets: operation, less sales", part * (common.own_cost - common.annuities)});
      add_line(own.statement, {"Adjustment for shared savings", bill - priced});
    }
  }

 private:
  struct Owner {
    std::size_t index = 0;  ///< In `sums_`.
    double share = 1;       ///< Communities split what belongs to none of them, by their numbers of members.
  };

  [[nodiscard]] std::size_t outside() const { return community_.members.size(); }
  [[nodiscard]] double yearly(const Series& rate) const {
    return system_.axis.integral(rate) / system_.axis.year_share();
  }
  void warn(const std::string& message) {
    outcome_.warnings.push_back(locate(community_.place, {"settlement", message}));
  }

  /// Half way between the members' mean prices for buying and for selling.
  [[nodiscard]] Series mid_market_price() const {
    Devices devices{system_.axis, system_.economics, system_.design};
    std::set<std::string> grids;
    for (const Community::Member& member : community_.members) grids.insert(member.grid());
    double meters = 0;
    for (const auto& asset : system_.assets) {
      if (!grids.contains(asset->name)) continue;
      asset->describe(devices);
      ++meters;
    }
    Series sum;
    for (const Exchange& side : devices.exchanges) sum = sum + side.price;
    return sum / std::max(1.0, 2 * meters);
  }

  void add_up() {
    for (const Accounts& asset : outcome_.accounts) {
      const auto owner = owners_.find(asset.name);
      if (owner == owners_.end()) continue;
      const auto [index, share] = owner->second;
      Sums& member = sums_[index];
      member.own_cost += share * asset.total() / system_.axis.year_share();
      member.investment += share * asset.investment(system_.economics);
      member.annuities += share * asset.costs[static_cast<std::size_t>(Cost::investment)] / system_.axis.year_share();
      member.accounts.push_back(&asset);
      for (const Accounts::Amount& amount : asset.amounts) {
        const double energy = amount.value / system_.axis.year_share();
        member.demand += amount.total == EnergyTotal::demand ? energy : 0;
        member.served +=
            amount.total == EnergyTotal::demand ? energy : (amount.total == EnergyTotal::unserved ? -energy : 0);
      }
    }
    const Series price = community_.settlement == Community::Settlement::mid_market
                             ? mid_market_price()
                             : outcome_.dispatch.series(community_.pool_bus(), "price");
    const std::map<FlowRole, double Sums::*> flows{{FlowRole::grid_import, &Sums::imports},
                                                   {FlowRole::grid_export, &Sums::exports},
                                                   {FlowRole::pool_purchase, &Sums::bought},
                                                   {FlowRole::pool_sale, &Sums::sold}};
    for (const ResultSeries& series : outcome_.dispatch.columns()) {
      if (series.sign() == 0 || series.of_bus || !owners_.contains(series.owner)) continue;
      const std::size_t owner = owners_.at(series.owner).index;
      const std::string& bus = system_.buses[series.bus].name;
      if (bus == community_.pool_bus())
        sums_[owner].pool -= system_.economics.after_tax() * series.sign() * yearly(price * series.values);
      if (series.role == FlowRole::pool_purchase) sums_[owner].paid_to_pool += yearly(price * series.values);
      if (owner == outside() || bus != community_.members[owner].name) continue;
      if (flows.contains(series.role)) sums_[owner].*flows.at(series.role) += yearly(series.values);
      if (is_generation(series.role)) sums_[owner].generated += yearly(series.values);
    }
    for (std::size_t index = 0; index < outside(); ++index)
      demand_ += community_.members[index].is_shared ? 0 : sums_[index].demand;
  }

  /// Optimises each member on its own. A member's share of the export limit is its share of the demand.
  /// Together they get half the work of the main solve, or about two seconds if that is more.
  std::vector<Outcome> stand_alone(const Control& control) {
    const long work =
        std::max(control.stats.work / 2, 4 * work_of_a_second) / std::max<long>(1, std::ssize(community_.members));
    const MemberSystems members(system_, number_);
    std::vector<Outcome> costs(outside());
    std::vector<double> gaps(outside());
    std::atomic<int> stopped = 0;
    share_out(static_cast<int>(outside()), control.options.threads, [&](int index) {
      if (community_.members[index].is_shared) return;
      const System alone = members.alone(index, ratio(sums_[index].demand, demand_).value_or(1));
      Control own = control.finishing("").aside();
      own.work_limit = work;
      with_threads(1, [&] {
        const Outcome outcome = find_optimum(alone, own);
        costs[index] = {.status = outcome.status, .annual_cost = outcome.annual_cost};
        for (const Outcome& block : outcome.breakdown.blocks)
          costs[index].breakdown.blocks.push_back({.annual_cost = block.annual_cost});
        if (outcome.status == Status::stopped) ++stopped;
        if (outcome.status == Status::feasible) gaps[index] = outcome.gap.value_or(1);
      });
    });
    if (stopped > 0) {
      warn(fmt::format("The run ended before it had the cost alone of {}. Allow more time.",
                       format::count(stopped, "member")));
    }
    if (const auto worst = std::max_element(gaps.begin(), gaps.end()); worst != gaps.end() && *worst > 0) {
      warn(fmt::format("A member's cost alone may be up to {} above its optimum, so its saving may be overstated.",
                       format::percent(*worst)));
    }
    return costs;
  }

  [[nodiscard]] std::optional<double> total_savings(const std::vector<std::size_t>& payers) const {
    double savings = 0;
    for (const Sums& each : sums_) savings -= each.own_cost;
    for (const std::size_t index : payers) {
      const std::optional<double> alone = sums_[index].alone;
      if (!alone) return std::nullopt;
      savings += *alone;
    }
    return std::abs(savings) < 1e-7 * std::abs(outcome_.annual_cost) ? 0 : savings;
  }

  /// The lines of its meter, its own assets, the pool and the tax on all these.
  [[nodiscard]] std::vector<MemberBill::Line> statement(std::size_t index) const {
    const Sums& member = sums_[index];
    const Community::Member& names = community_.members[index];
    const double years = system_.axis.year_share();
    const double pool = member.pool / system_.economics.after_tax();
    std::vector<MemberBill::Line> lines;
    double tax = member.pool - pool;
    for (const Accounts* asset : member.accounts) {
      double rest = asset->total_before_tax();
      tax += (asset->total() - rest) / years;
      for (const Booking& line : asset->bookings) {
        if (asset->name != names.grid() || line.item.empty()) continue;
        const bool is_energy = line.quantity && line.dimension == Dimension::energy;
        add_line(lines, {"Grid: " + line.item, line.amount * line.escalation.levelised / years,
                         is_energy ? std::optional(*line.quantity / years) : std::nullopt});
        rest = difference(rest, line.amount * line.escalation.levelised);
      }
      const std::string own = "Own asset: " + asset->name.substr(names.name.size() + 1);
      add_line(lines, {asset->name == names.link() ? "Trade fees" : (asset->name == names.grid() ? "Carbon" : own),
                       rest / years});
    }
    add_line(lines, {"Bought from the pool", member.paid_to_pool, member.bought});
    add_line(lines, {"Sold to the pool", difference(pool, member.paid_to_pool), member.sold});
    add_line(lines, {"Tax", tax});
    return lines;
  }

  /// `part` is the member's share of the `common` assets.
  static std::vector<Indicator> figures(const Sums& member, const Sums& common, double part, double bill) {
    const double shared = part * common.own_cost;
    const auto share = [](std::optional<double> value) {
      return value ? std::optional(std::clamp(*value, 0.0, 1.0)) : std::nullopt;
    };
    return {
        {"bill", "Bill", "¤/a", bill},
        {"alone", "Alone", "¤/a", member.alone},
        {"saving", "Saving", "¤/a", member.alone ? std::optional(*member.alone - bill) : std::nullopt},
        {"investment", "Investment", "¤", member.investment},
        {"ownership", "Share of the shared assets", "share", part},
        {"shared_investment", "Shared investment", "¤", part * common.investment},
        {"own_cost", "Own assets and meter", "¤/a", member.own_cost},
        {"pool_payment", "Paid to members", "¤/a", bill - member.own_cost - shared},
        {"shared_cost", "Shared assets", "¤/a", shared},
        {"demand", "Demand", "kWh/a", member.demand},
        {"bought", "From the pool", "kWh/a", member.bought},
        {"sold", "To the pool", "kWh/a", member.sold},
        {"imports", "Imports", "kWh/a", member.imports},
        {"exports", "Exports", "kWh/a", member.exports},
        {"autonomy", "Autonomy", "share", share(ratio(member.demand - member.imports - member.bought, member.demand))},
        {"self_consumption", "Self-consumption", "share",
         share(ratio(member.generated - member.exports - member.sold, member.generated))},
        {"cost_of_energy", "Cost of energy", "¤/kWh", ratio(bill, member.served)},
    };
  }

  const System& system_;
  std::size_t number_;
  const Community& community_;
  Outcome& outcome_;
  std::vector<Sums> sums_;               ///< For each member, and last for the assets outside the community.
  std::map<std::string, Owner> owners_;  ///< It leaves out the assets of other communities.
  bool has_outside_ = false;
  double demand_ = 0;
};

}  // namespace

void add_bills(const System& system, Outcome& outcome, const Control& control) {
  for (std::size_t number = 0; number < system.communities.size(); ++number) {
    MemberBilling whole(system, number, outcome);
    const std::vector<Outcome> alone = whole.members_alone(control);
    if (!system.tree) whole.settle(alone, {});
    for (std::size_t index = 0; system.tree && index < system.tree->blocks.size(); ++index) {
      const System& block = system.tree->blocks[index];
      if (number < block.communities.size())
        MemberBilling(block, number, outcome.breakdown.blocks[index]).settle(alone, index);
    }
  }
}

}  // namespace gridwright
