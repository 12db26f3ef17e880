#include <fmt/core.h>

#include <cmath>

#include "components/devices.hpp"
#include "components/presets/presets.hpp"
#include "components/sizing.hpp"
#include "components/storage/level.hpp"
#include "components/storage/storage_rules.hpp"
#include "components/storage/wear.hpp"
#include "core/format.hpp"
#include "model/ledger.hpp"
#include "model/model.hpp"

namespace gridwright {
namespace {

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
        fixed_loss_(series_or_zero(record, "fixed_loss")),
        drain_(series_or_zero(record, "drain")),
        levels_{record.number("min_level"), record.number("max_level")},
        inflow_(record.series("inflow")),
        has_inflow_(!inflow_.is(0)),
        most_inflow_(inflow_.highest()),
        cost_(record.series("cost")),
        charge_cost_(series_or_zero(record, "charge_cost")),
        end_value_(record.number("end_value")),
        initial_(record.optional("initial")),
        final_(final_levels(record)),
        exclusive_(record.has("exclusive") ? record.flag("exclusive") : from_ == to_),
        generates_(record.flag("generates")),
        wear_(record, levels_.highest - levels_.lowest, context),
        rules_(record, from_, context) {
    check_levels(record, context.diagnostics);
  }

  void build(Model& model) const override {
    const Expression size = size_.build(model).value_or(0.0);
    const std::optional<Expression> power = power_.build(model);
    const auto limit = [&](const Sizing& own, std::optional<double> rate) {
      return rate ? *rate * size : (power ? power : own.build(model));
    };
    const std::optional<Expression> most_charge = generates_ ? Expression() : limit(charge_power_, charge_rate_);
    const Expression charge = generates_ ? Expression() : flow(model, "charge", most_charge);
    const std::optional<Expression> most_discharge = limit(discharge_power_, discharge_rate_);
    const Expression discharge = flow(model, outflow(), most_discharge);
    if (most_discharge) model.offer(to_, *most_discharge);
    if (generates_) {
      model.supply(outflow(), to_, 1, 0);
    } else {
      if (exclusive_ || from_ == to_) model.exclude(charge, discharge, exclusive_);
      model.connect("charge", from_, -1);
      model.connect("discharge", to_, 1);
      model.tally(EnergyTotal::waste, from_, charge - discharge);
    }
    model.pay_hourly(model.cut(cost_) * discharge + model.cut(charge_cost_) * charge);
    wear_.build(model, size_, size, 1 / discharge_efficiency_ * discharge);
    rules_.build(model, charge, discharge, exclusive_);

    Expression gain = charge_efficiency_ * charge - 1 / discharge_efficiency_ * discharge;
    if (!fixed_loss_.is(0)) gain -= model.cut(fixed_loss_) * size;
    gain -= model.cut(drain_);
    std::vector<Expression> inputs;
    if (!generates_) inputs.push_back(charge);
    if (has_inflow_) {
      const Series inflow = model.cut(inflow_);
      // Spilling is avoided just enough to discharge for an export instead.
      const Expression taken = model.variable("inflow", inflow, -0.9 * discharge_efficiency_ * tie_break::stored);
      model.report("spilled", inflow - taken);
      gain += taken;
      inputs.push_back(taken);
    }
    if (model.window().sample != nullptr) return link_level(model, size, gain);
    const Expression level = keep_level(model, size, gain, inputs);
    const auto room = [&](const std::optional<Expression>& most, const Expression& used) {
      return most ? std::optional(*most - used) : std::nullopt;
    };
    if (model.window().session != nullptr)
      hold_reserve(model, room(most_charge, charge - discharge), room(most_discharge, discharge - charge), level, size);
    if (const std::optional<double> cycle = model.carried("cycle_level"))
      return meet_final(model, {*cycle, *cycle}, level, 1.0);
    if (!final_ || model.brief().ends == Ends::free) return;
    if (model.window().ends_period()) return meet_final(model, *final_, level, size);
    keep_final_in_reach(model, *final_, level, size.constant[0], most_charge, most_discharge);
  }

  void account(Ledger& ledger) const override {
    for (const Sizing* size : {&power_, &charge_power_, &discharge_power_}) size->account(ledger);
    const Series discharge = ledger.trace(outflow());
    wear_.account(ledger, size_, discharge / discharge_efficiency_);
    if (generates_) {
      ledger.supply(to_, discharge, 1, 0);
    } else {
      ledger.tally(EnergyTotal::waste, from_, ledger.trace("charge") - discharge);
    }
    ledger.book_hourly(Cost::running,
                       ledger.cut(cost_) * discharge + ledger.cut(charge_cost_) * ledger.trace("charge"));
    if (!ledger.window().ends_period()) return;
    ledger.book(
        {Cost::end_value, -end_value_ * ledger.axis().total(ledger.axis().period_ends() * ledger.trace("level"))});
  }

  void describe(Devices& devices) const override {
    rules_.check_for_rule(place);
    const double size = size_.total(name, devices.design);
    const auto limit = [&](const Sizing& own, std::optional<double> rate) {
      return rate ? *rate * size : (power_.is_limited() ? power_ : own).total(name, devices.design);
    };
    const auto held = [&](double share) { return share > 0 ? share * size : 0; };
    const double most_discharge = limit(discharge_power_, discharge_rate_);
    devices.stores.push_back(
        {.name = name,
         .outflow = outflow(),
         .from = from_,
         .to = to_,
         .initial = held(initial_.value_or(levels_.lowest)),
         .is_cyclic = !initial_,
         .lowest = held(levels_.lowest),
         .highest = held(levels_.highest),
         .most_charge = generates_ ? 0 : limit(charge_power_, charge_rate_),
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
  [[nodiscard]] std::string outflow() const { return generates_ ? "output" : "discharge"; }

  [[nodiscard]] double retention(const TimeAxis& axis) const { return std::pow(1 - loss_, axis.step_hours()); }

  /// A preset's record lacks the keys that it does not offer.
  static Series series_or_zero(const Record& record, std::string_view key) {
    return record.has(key) ? record.series(key) : 0;
  }

  static double efficiency(const Record& record, std::string_view key) {
    return record.has("round_trip") ? std::sqrt(record.number("round_trip")) : record.number(key);
  }

  static std::optional<Range> final_levels(const Record& record) {
    const Record& final = record["final"];
    if (!record.has("initial") || final.word == "free") return std::nullopt;
    if (final.is_map) return Range{final.number("min"), final.number("max")};
    const double level = final.given ? final.value : record.number("initial");
    return Range{level, level};
  }

  void check_levels(const Record& record, Diagnostics& diagnostics) const {
    const std::string band = fmt::format("min_level to max_level, {} to {}", format::percent(levels_.lowest),
                                         format::percent(levels_.highest));
    if (levels_.lowest > levels_.highest) {
      diagnostics.fault(record.place_of("min_level"), {"conflict", "min_level is above max_level.", "Swap them."});
    } else if (final_ && final_->lowest > final_->highest) {
      diagnostics.fault(record.place_of("final"), {"conflict", "min is above max.", "Swap them."});
    } else if (final_ && (final_->lowest > levels_.highest || final_->highest < levels_.lowest)) {
      diagnostics.fault(record.place_of(record.has("final") ? "final" : "initial"),
                        {"conflict", fmt::format("The storage has to end outside {}.", band),
                         "Choose a level inside, or final: free."});
    } else if (initial_ && (*initial_ < levels_.lowest || *initial_ > levels_.highest)) {
      diagnostics.warn(
          record.place_of("initial"),
          {"initial-outside", fmt::format("The storage starts outside {}, and has to be inside after one step.", band),
           "Check the initial level."});
    }
  }

  static Expression flow(Model& model, const std::string& direction, const std::optional<Expression>& limit) {
    Expression power = model.variable(direction, infinity, tie_break::stored);
    if (limit) {
      model.require(direction + "_limit", power <= *limit);
    } else {
      model.open_end(power, direction, "power");
    }
    model.report(direction, power);
    model.follow(direction);
    return power;
  }

  Expression keep_level(Model& model, const Expression& size, const Expression& gain,
                        const std::vector<Expression>& inputs) const {
    // The first auction chooses where a cycle begins, and each day returns there.
    const std::optional<double> cycle = model.carried("cycle_level");
    const bool is_cyclic = !initial_ && !cycle && model.brief().ends == Ends::as_written;
    if (!initial_ && !cycle && !is_cyclic && !model.carried("level") && model.window().first == 0) {
      model.warn(
          {"cycle-opened",
           fmt::format(
               "Without foresight it cannot be cyclic, so it starts at its min_level of {} and may end at any level.",
               format::percent(levels_.lowest)),
           size_.is_limited() ? "Give initial to choose the level." : ""});
    }
    if (final_ && model.brief().ends == Ends::free)
      model.warn(
          {"final-dropped", "A rule does not look ahead, so the storage may end at any level.", "Write final: free."});
    const Expression lowest = levels_.lowest * size;
    // A bound that the final level lies on would leave an interior-point method no interior.
    const bool is_set =
        !size.is_known() && final_ && final_->lowest == final_->highest && model.brief().ends != Ends::free;
    Expression level = Level{cycle ? *cycle : initial_.value_or(levels_.lowest) * size,
                             is_cyclic,
                             retention(model.axis()),
                             gain,
                             size,
                             lowest,
                             size_.is_limited() ? std::optional(levels_.highest * size) : std::nullopt,
                             {lowest.constant[0], levels_.highest * size.constant[0]},
                             is_set ? 1.0 - model.axis().period_ends() : 1,
                             inputs}
                           .build(model);
    if (model.window().session != nullptr && !initial_) {
      const std::vector<int> last(model.axis().steps(), model.axis().steps() - 1);
      model.carry({"cycle_level", Carried::Kind::decided, cycle ? *cycle : level.taken_from(last)});
    }
    if (end_value_ != 0) model.pay_each_step(-end_value_ * model.axis().period_ends() * level);
    model.offer(to_, discharge_efficiency_ * (level - lowest), Dimension::energy);
    return level;
  }

  void link_level(Model& model, const Expression& size, const Expression& gain) const {
    const Expression lowest = levels_.lowest * size;
    const auto [least, last] = Level{initial_.value_or(0) * size,
                                     !initial_,
                                     retention(model.axis()),
                                     gain,
                                     size,
                                     lowest,
                                     size_.is_limited() ? std::optional(levels_.highest * size) : std::nullopt}
                                   .link(model);
    model.pay_once(-end_value_ * model.window().sample->scale() * last);
    model.offer(to_, discharge_efficiency_ * (least - lowest), Dimension::energy);
    if (!final_) return;
    model.require_once("final_min", last >= final_->lowest * size);
    model.require_once("final_max", last <= final_->highest * size);
  }

  static Condition at_end() {
    return {.failure = "misses its final level",
            .fix = "Give it more power, or set final: free.",
            .dimension = Dimension::energy};
  }

  static void meet_final(Model& model, const Range& final, const Expression& level, const Expression& size) {
    const Series ends = model.axis().period_ends();
    const bool may_miss = model.window().session != nullptr && model.window().session->is_lenient;
    if (final.lowest == final.highest && !may_miss)
      return model.require("final", level == final.lowest * size, ends, at_end());
    const Expression missed = may_miss ? model.variable("final_missed") : Expression();
    if (may_miss) model.pay_each_step(20 * model.window().deviation_price * missed);
    model.require("final_min", level + missed >= final.lowest * size, ends, at_end());
    model.require("final_max", level - missed <= final.highest * size, ends, at_end());
  }

  /// It has the power for its reserve, and at both ends of each step the energy to keep that up.
  void hold_reserve(Model& model, const std::optional<Expression>& room_down, const std::optional<Expression>& room_up,
                    const Expression& level, const Expression& size) const {
    const std::optional<Model::Reserve> reserve = model.hold_reserve();
    if (!reserve) return;
    if (room_up) model.require("headroom", reserve->up <= *room_up);
    if (room_down) model.require("footroom", reserve->down <= *room_down);
    model.require("no_reserve", reserve->up <= 0.0, model.cut(rules_.barred()));
    const double hours = model.window().session->reserve->hours;
    const std::optional<double> known = model.carried("level") ? model.carried("level") : model.carried("cycle_level");
    const double most = size.constant[0];
    const double start =
        std::clamp(known.value_or(initial_.value_or(0) * most), levels_.lowest * most, levels_.highest * most);
    const Expression before =
        known || initial_ ? model.earlier(level) + start * model.axis().period_starts() : model.earlier_in_cycle(level);
    for (const auto& [end, held] : {std::pair("start", before), std::pair("end", level)}) {
      model.require(fmt::format("energy_up_{}", end),
                    held - hours / discharge_efficiency_ * reserve->up >= levels_.lowest * size);
      if (size_.is_limited())
        model.require(fmt::format("energy_down_{}", end),
                      held + hours * charge_efficiency_ * reserve->down <= levels_.highest * size);
    }
  }

  /// Rules out committed levels from which even full power would miss the final one.
  void keep_final_in_reach(Model& model, const Range& final, const Expression& level, double size,
                           const std::optional<Expression>& most_charge,
                           const std::optional<Expression>& most_discharge) const {
    const Window& window = model.window();
    const int left = window.period_end() - window.first - window.commit;
    const double each = retention(window.axis);
    const double kept = std::pow(each, left);
    const double hours = window.axis.step_hours() * (each < 1 ? (1 - kept) / (1 - each) : left);
    const double drained = drain_.highest() + fixed_loss_.highest() * size;
    const double gain =
        most_charge ? hours * (charge_efficiency_ * most_charge->constant[0] + most_inflow_ - drained) : infinity;
    const double loss = most_discharge ? hours * most_discharge->constant[0] / discharge_efficiency_ : infinity;
    const Series last = window.axis.only(window.commit - 1);
    if (gain < final.lowest * size)
      model.require("final_min", kept * level + gain >= final.lowest * size, last, at_end());
    if (kept * size - loss > final.highest * size)
      model.require("final_max", kept * level - loss <= final.highest * size, last, at_end());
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
  Range levels_;
  Series inflow_;
  bool has_inflow_;
  double most_inflow_;
  Series cost_;
  Series charge_cost_;
  double end_value_;
  std::optional<double> initial_;
  std::optional<Range> final_;
  bool exclusive_;
  bool generates_;  ///< Set by a preset: only its inflow fills it, and what it gives is renewable supply.
  Wear wear_;
  StorageRules rules_;
};

}  // namespace

AssetType storage_type() { return {storage_section(), read_asset<Storage>}; }

}  // namespace gridwright
