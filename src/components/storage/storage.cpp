#include <fmt/core.h>

#include <cmath>

#include "components/capacity_payment.hpp"
#include "components/incentives.hpp"
#include "components/presets/presets.hpp"
#include "components/sizing.hpp"
#include "components/storage/conversion_curve.hpp"
#include "components/storage/cycle_limit.hpp"
#include "components/storage/level_bounds.hpp"
#include "components/storage/outage_reserve.hpp"
#include "components/storage/storage_rules.hpp"
#include "components/storage/upper_basin.hpp"
#include "components/wear.hpp"
#include "model/block_builder.hpp"
#include "model/data/devices.hpp"
#include "model/data/ledger.hpp"
#include "model/formulations/contributions.hpp"
#include "model/formulations/deviation.hpp"
#include "model/formulations/reserve.hpp"
#include "model/formulations/state_of_charge.hpp"

namespace gridwright {
namespace {

/// A store of energy on one bus or between two (docs/equations/core.md).
class Storage : public Asset {
 public:
  Storage(const Record& record, const ReadContext& context)
      : Asset(record),
        from_(bus_of(record, record.has("bus") ? "bus" : "from")),
        to_(bus_of(record, record.has("bus") ? "bus" : "to")),
        size_(record, "size", Dimension::energy, context),
        power_(record, "power", Dimension::power, context),
        charge_power_(record, "charge_power", Dimension::power, context),
        discharge_power_(record, "discharge_power", Dimension::power, context),
        charge_rate_(record.optional("charge_rate")),
        discharge_rate_(record.optional("discharge_rate")),
        charge_efficiency_(efficiency(record, "charge_efficiency")),
        discharge_efficiency_(efficiency(record, "discharge_efficiency")),
        loss_(record.number("loss")),
        fixed_loss_(record.series("fixed_loss")),
        drain_(record.series("drain")),
        levels_(record, context),
        inflow_(record.series("inflow")),
        has_inflow_(!inflow_.is(0)),
        most_inflow_(inflow_.highest()),
        cost_(record.series("cost")),
        charge_cost_(record.series("charge_cost")),
        end_value_(record.number("end_value")),
        exclusive_(record.has("exclusive") ? record.flag("exclusive") : from_ == to_),
        generates_(record.flag("generates")),
        wear_(record, "cycle_life", record["size"], levels_.usable, context.diagnostics),
        cycles_(record),
        incentive_(record["production_incentive"], context),
        rules_(record, from_, context),
        reserve_(record, fastest_refill(), context),
        payment_(record["capacity_payment"]),
        charge_curve_(curve_of(record, "charge", context)),
        discharge_curve_(curve_of(record, "discharge", context)) {
    if (record.has("head")) basin_.emplace(record);
    check_powers(record, context.diagnostics);
  }

  void build_capacity(CapacityBuilder& builder) const override {
    for (const Sizing* size : {&size_, &power_, &charge_power_, &discharge_power_}) size->build_capacity(builder);
  }

  void build_operation(BlockBuilder& builder) const override {
    const Expression size = size_.total(builder).value_or(0.0);
    const std::optional<Expression> power = power_.total(builder);
    const auto limit = [&](const Sizing& own, std::optional<double> rate) {
      return rate ? *rate * size : (power ? power : own.total(builder));
    };
    const std::optional<Expression> most_charge = generates_ ? Expression() : limit(charge_power_, charge_rate_);
    const Expression charge = generates_ ? Expression() : flow(builder, "charge", most_charge);
    const std::optional<Expression> most_discharge = limit(discharge_power_, discharge_rate_);
    const Expression discharge = flow(builder, outflow(), most_discharge);
    if (most_discharge) declare_firm_bound(builder, to_, *most_discharge);
    const std::optional<HeldReserve> reserve = hold_reserve(builder);
    const HeldReserve sold = reserve.value_or(HeldReserve());
    const Throughput all = connect(builder, {charge, discharge}, sold.activated);
    builder.cost_per_hour(Cost::running, builder.cut(cost_) * all.discharge + builder.cut(charge_cost_) * all.charge);
    incentive_.build(builder, discharge);
    payment_.build(builder, most_discharge.value_or(0.0));
    const Expression stored = charge_curve_ ? charge_curve_->build(builder, charge, most_charge.value_or(0.0))
                                            : charge_efficiency_ * all.charge;
    const Expression withdrawn = discharge_curve_
                                     ? discharge_curve_->build(builder, discharge, most_discharge.value_or(0.0))
                                     : 1 / discharge_efficiency_ * all.discharge;
    wear_.build(builder, size_, size, withdrawn);
    cycles_.build(builder, withdrawn, levels_.usable * size);
    rules_.build(builder, charge, discharge, exclusive_);

    const StorageDynamics store = dynamics(builder, size, all.charge, stored - withdrawn);
    StateOfCharge state(builder, store);
    if (basin_) {
      const UpperBasin::Operation water{size, state.level(), store.gain, stored, withdrawn};
      if (most_charge) basin_->limit_power(builder, "charge", charge, *most_charge, charge_rate_, water);
      if (most_discharge) basin_->limit_power(builder, "discharge", discharge, *most_discharge, discharge_rate_, water);
      basin_->report(builder, water);
    }
    state.value_final_level(end_value_);
    declare_firm_bound(builder, to_, discharge_efficiency_ * (state.level() - store.lowest), Dimension::energy);
    const Series may_discharge = 1.0 - builder.cut(rules_.barred());
    // A storage can also stop charging.
    const Expression net_discharge = from_ == to_ ? discharge - charge : discharge;
    if (most_discharge) declare_headroom(builder, to_, *most_discharge - net_discharge - sold.power.up);
    const Expression deliverable = discharge_efficiency_ * (state.level() - store.lowest) - sold.energy.up;
    declare_headroom(builder, to_, may_discharge * deliverable, Dimension::energy);
    if (reserve) {
      const ReservePair change = generates_ ? reserve->beyond_expected() : reserve->power;
      if (most_discharge) builder.require("headroom", change.up <= *most_discharge - (discharge - charge));
      if (most_charge) builder.require("footroom", change.down <= *most_charge - (charge - discharge));
      back_reserve(builder, *reserve, state, store);
    }
    const double drained = most_drain_ + most_fixed_loss_ * size.constant[0];
    state.require_final_level(
        most_charge ? charge_efficiency_ * most_charge->constant[0] + most_inflow_ - drained : infinity,
        most_discharge ? most_discharge->constant[0] / discharge_efficiency_ : infinity);
  }

  void account(Ledger& ledger) const override {
    for (const Sizing* size : {&power_, &charge_power_, &discharge_power_}) size->account(ledger);
    const Series charge = ledger.flow(FlowRole::charge);
    const Series discharge = ledger.flow(generates_ ? FlowRole::output : FlowRole::discharge);
    const Series withdrawn = discharge_curve_ ? ledger.series("withdrawn") : discharge / discharge_efficiency_;
    ledger.note({"cycles", "Full cycles", "1/a", wear_.yearly_use(ledger, size_, withdrawn)});
    wear_.account(ledger, size_, withdrawn);
    if (generates_) {
      ledger.supply(to_, discharge, 1, 0);
    } else {
      ledger.count(EnergyTotal::waste, from_, charge - discharge);
    }
    ledger.book_hourly(Cost::running, ledger.cut(cost_) * discharge + ledger.cut(charge_cost_) * charge);
    incentive_.account(ledger, discharge);
    ledger.note_rated_power(rated_power(ledger));
    payment_.account(ledger, rated_power(ledger).value_or(0));
    if (basin_) basin_->account(ledger);
    if (!ledger.block().ends_period()) return;
    ledger.book(
        {Cost::end_value, -end_value_ * ledger.axis().total(ledger.axis().period_ends() * ledger.series("level"))});
  }

  void describe(Devices& devices) const override {
    rules_.check_for_rule(place);
    cycles_.describe(place, devices);
    if (basin_) basin_->describe(devices);
    if (levels_.vary) devices.unfit_for_rules(place, "A rule cannot see a change of min_level or max_level coming.");
    if (charge_curve_ || discharge_curve_)
      devices.unfit_for_rules(place, "A rule cannot run a storage on an efficiency curve.");
    const double size = size_.total(name, devices.design);
    const auto limit = [&](const Sizing& own, std::optional<double> rate) {
      return rate ? *rate * size : (power_.is_limited() ? power_ : own).total(name, devices.design);
    };
    const auto held = [&](double share) { return share > 0 ? share * size : 0; };
    const double most_discharge = limit(discharge_power_, discharge_rate_);
    const double most_charge = generates_ ? 0 : limit(charge_power_, charge_rate_);
    const std::optional<double> in_outage = reserve_.lowest_in_outage();
    devices.stores.push_back(
        {.name = name,
         .outflow = outflow(),
         .from = from_,
         .to = to_,
         .initial = held(levels_.initial.value_or(levels_.lowest[0])),
         .is_cyclic = !levels_.initial,
         .lowest = reserve_.lowest_under_a_rule(charge_efficiency_ * most_charge / size).map(held),
         .highest = levels_.highest.map(held),
         .outage_lowest = in_outage ? std::optional(held(*in_outage)) : std::nullopt,
         .most_charge = most_charge,
         .most_discharge = rules_.barred().map([&](double barred) { return barred > 0 ? 0 : most_discharge; }),
         .charge_efficiency = charge_efficiency_,
         .discharge_efficiency = discharge_efficiency_,
         .retention = retention(devices.axis),
         .inflow = inflow_,
         .drain = drain_ + fixed_loss_.map(held),
         .is_exclusive = exclusive_,
         .sources = rules_.sources()});
  }

  [[nodiscard]] bool is_rated(int /*bus*/) const override { return true; }

 private:
  struct Throughput {
    Expression charge;
    Expression discharge;
  };

  /// Connects the scheduled flows, and returns them with the activation of reserve. That goes both ways within a step,
  /// so it has columns of its own, unless the storage only generates.
  Throughput connect(BlockBuilder& builder, Throughput flows, const ReservePair& activated) const {
    if (generates_) {
      builder.supply(outflow(), FlowRole::output, to_, 1, 0);
      return flows;
    }
    if (exclusive_ || from_ == to_) builder.exclude(flows.charge, flows.discharge, exclusive_);
    builder.connect("charge", FlowRole::charge, from_);
    builder.connect("discharge", FlowRole::discharge, to_);
    if (!activated.up.is_known()) {
      builder.report("activation_charge", activated.down);
      builder.report("activation_discharge", activated.up);
      builder.connect("activation_charge", FlowRole::charge, from_);
      builder.connect("activation_discharge", FlowRole::discharge, to_);
      flows = {flows.charge + activated.down, flows.discharge + activated.up};
    }
    builder.count(EnergyTotal::waste, from_, flows.charge - flows.discharge);
    return flows;
  }

  [[nodiscard]] std::optional<double> rated_power(const Ledger& ledger) const {
    if (discharge_rate_) return *discharge_rate_ * size_.total(ledger).value_or(0);
    return (power_.is_limited() ? power_ : discharge_power_).total(ledger);
  }

  [[nodiscard]] std::string outflow() const { return generates_ ? "output" : "discharge"; }

  [[nodiscard]] double retention(const TimeAxis& axis) const { return std::pow(1 - loss_, axis.step_hours()); }

  /// The share of its size that it can gain in an hour. Absent if that depends on a size that is still to be chosen.
  [[nodiscard]] std::optional<double> fastest_refill() const {
    if (charge_rate_) return charge_efficiency_ * *charge_rate_;
    const Sizing& power = power_.is_limited() ? power_ : charge_power_;
    if (!power.is_limited()) return infinity;
    if (power.is_chosen() || size_.is_chosen()) return std::nullopt;
    return ratio(charge_efficiency_ * power.total(name, {}), size_.total(name, {})).value_or(infinity);
  }

  static double efficiency(const Record& record, std::string_view key) {
    return record.has("round_trip") ? std::sqrt(record.number("round_trip")) : record.number(key);
  }

  static std::optional<ConversionCurve> curve_of(const Record& record, const std::string& direction,
                                                 const ReadContext& context) {
    const Record& points = record[direction + "_curve"];
    if (!points.given) return std::nullopt;
    if (!record.has("power") && !record.has(direction + "_power") && !record.has(direction + "_rate"))
      context.diagnostics.fault(points.place,
                                {"missing-key", "The loads of a curve are shares of a power, and there is none.",
                                 fmt::format("Add power, {0}_power or {0}_rate.", direction)});
    return ConversionCurve(points, record.name, direction, context);
  }

  void check_powers(const Record& record, Diagnostics& diagnostics) const {
    if (record.has("capacity_payment") && !discharge_rate_ && !power_.is_limited() && !discharge_power_.is_limited())
      diagnostics.fault(record.place_of("capacity_payment"),
                        {"missing-key", "This is paid for the discharging power, which has no limit.",
                         "Add power or discharge_rate."});
    if (!basin_ || !basin_->head_varies()) return;
    for (const Sizing* power : {&power_, &charge_power_, &discharge_power_}) {
      if (!power->is_limited() || (!power->is_chosen() && !size_.is_chosen())) continue;
      return diagnostics.fault(
          record.place_of("min_head"),
          {"conflict", "The head can follow the level only if the ratio of power to size is known.",
           "Fix both, or give charge_rate and discharge_rate instead of a power."});
    }
  }

  static Expression flow(BlockBuilder& builder, const std::string& direction, const std::optional<Expression>& limit) {
    Expression power = builder.variable(direction, infinity, tie_break::stored);
    if (limit) {
      builder.require(direction + "_limit", power <= *limit);
    } else {
      builder.note_missing_bound(power, direction, "power");
    }
    builder.report(direction, power);
    track_plan(builder, direction);
    return power;
  }

  /// gain = what is stored less what is withdrawn - fixed losses + the inflow that is not spilled
  StorageDynamics dynamics(BlockBuilder& builder, const Expression& size, const Expression& charge,
                           const Expression& exchanged) const {
    const int before = std::max(0, builder.slice().first - 1);
    const Series lowest = reserve_.lowest();
    StorageDynamics store{
        .size = size,
        .gain = exchanged,
        .retention = retention(builder.axis()),
        .lowest = builder.cut(lowest) * size,
        .final = levels_.final,
        .min_level = levels_.lowest[builder.slice().first],
        .expected_start = {lowest[before] * size.constant[0], levels_.highest[before] * size.constant[0]}};
    if (size_.is_limited()) store.highest = builder.cut(levels_.highest) * size;
    if (levels_.initial) store.initial = *levels_.initial * size;
    if (most_fixed_loss_ > 0) store.gain -= builder.cut(fixed_loss_) * size;
    store.gain -= builder.cut(drain_);
    if (!generates_) store.inputs.push_back(charge);
    if (has_inflow_) {
      const Series inflow = builder.cut(inflow_);
      // The weight is just large enough that the storage discharges for an export rather than spill.
      const Expression taken = builder.variable("inflow", inflow, -0.9 * discharge_efficiency_ * tie_break::stored);
      builder.report("spilled", inflow - taken);
      store.gain += taken;
      store.inputs.push_back(taken);
    }
    return store;
  }

  /// At both ends of each step, the storage has the energy or the room to deliver its reserve for the whole duration.
  void back_reserve(BlockBuilder& builder, const HeldReserve& reserve, const StateOfCharge& state,
                    const StorageDynamics& store) const {
    builder.require("no_reserve", reserve.power.up <= 0.0, builder.cut(rules_.barred()));
    for (const auto& [end, level] : {std::pair("start", state.level_before()), std::pair("end", state.level())}) {
      builder.require(fmt::format("energy_up_{}", end),
                      level - 1 / discharge_efficiency_ * reserve.energy.up >= store.lowest);
      if (store.highest)
        builder.require(fmt::format("energy_down_{}", end),
                        level + charge_efficiency_ * reserve.energy.down <= *store.highest);
    }
  }

  int from_;
  int to_;
  Sizing size_;
  Sizing power_;
  Sizing charge_power_;
  Sizing discharge_power_;
  std::optional<double> charge_rate_;
  std::optional<double> discharge_rate_;
  double charge_efficiency_;
  double discharge_efficiency_;
  double loss_;
  Series fixed_loss_;
  Series drain_;
  LevelBounds levels_;
  Series inflow_;
  bool has_inflow_;
  double most_inflow_;
  double most_drain_ = drain_.highest();
  double most_fixed_loss_ = fixed_loss_.highest();
  Series cost_;
  Series charge_cost_;
  double end_value_;
  bool exclusive_;
  bool generates_;  ///< Set by a preset: only its inflow fills it, and what it gives is renewable supply.
  Wear wear_;
  CycleLimit cycles_;
  ProductionIncentive incentive_;
  StorageRules rules_;
  OutageReserve reserve_;
  CapacityPayment payment_;
  std::optional<ConversionCurve> charge_curve_;
  std::optional<ConversionCurve> discharge_curve_;
  std::optional<UpperBasin> basin_;
};

}  // namespace

AssetType storage_type() {
  return {.section = storage_section(),
          .category = AssetCategory::storage,
          .read = read_asset<Storage>,
          .prepare = rates_from_unit_power,
          .can_hold_reserve = is_sized_on_one_bus,
          .presentation = {.icon = "battery",
                           .icon_colour = "green",
                           .chart_colour = "green",
                           .starter = R"({"round_trip": "90%", "size": {"capex": 250, "life": 15},
                                          "charge_rate": 0.5, "discharge_rate": 0.5})"}};
}

}  // namespace gridwright
