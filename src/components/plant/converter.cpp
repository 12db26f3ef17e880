#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "components/plant/curve.hpp"
#include "components/plant/plant.hpp"
#include "core/format.hpp"
#include "model/block_builder.hpp"
#include "model/data/ledger.hpp"
#include "model/formulations/contributions.hpp"

namespace gridwright {
namespace {

/// Turns a flow on one bus into flows on others (docs/equations/core.md).
class Converter : public Asset {
 public:
  Converter(const Record& record, const ReadContext& context)
      : Asset(record),
        curve_(record.has("curve") ? std::optional(Curve(record["curve"], record.name, context)) : std::nullopt),
        plant_(record, context, curve_ ? curve_->least_load() : 0),
        from_(bus_of(record, "from")),
        to_(bus_of(record, "to")),
        efficiency_(record.series("efficiency")),
        within_carrier_(same_carrier(context, from_, to_)) {
    if (record.number("from") == record.number("to")) {
      context.diagnostics.fault(record.place_of("to"), {"conflict", "It leads back to the bus that it takes from.",
                                                        "Name two different buses."});
    }
    if (!within_carrier_ && burns(context.buses[from_].carrier)) fuel_ = context.buses[from_];
    check_share(record["efficiency"], context.diagnostics);
    read_sides(record["byproducts"], FlowRole::byproduct, context);
    read_sides(record["inputs"], FlowRole::auxiliary_input, context);
    if (const Record& terms = record["extraction"]; terms.is_map && terms.is_sound()) read_extraction(terms, context);
    if (!std::isnan(record.number("rated"))) read_rating(record["rated"], context.diagnostics);
    if (plant_.flow() == "input" && record["commitment"].has("start_energy")) {
      context.diagnostics.fault(record["commitment"].place_of("start_energy"),
                                {"not-applicable", "start_energy does not apply to a converter rated on its input.",
                                 "Use start_cost, or rate it on its output."});
    }
    is_plain_ = !extraction_ && !record.has("inputs") &&
                (plant_.flow() == "output" || !(record.has("ramp") || record.has("commitment")));
  }

  void build_capacity(CapacityBuilder& builder) const override { plant_.build_capacity(builder); }

  void build_operation(BlockBuilder& builder) const override {
    const Series available = builder.cut(plant_.availability());
    const Plant::Operation plant = plant_.build(builder, available, 0, false, tie_break::slight);
    const Series per_rated = 1.0 / builder.cut(plant_.per_output());
    Expression output = per_rated * plant.output;
    const Expression converted =
        curve_ ? curve_->build(builder, output, plant.size, plant.online) : 1.0 / builder.cut(efficiency_) * output;
    Expression lost;
    const auto attach = [&](const Side& side, const Expression& flow) {
      if (side.column != plant_.flow()) builder.report(side.column, flow);
      builder.connect(side.column, side.role, side.bus);
      if (side.within_carrier) lost -= direction_of(side.role) * flow;
    };
    attach({from_, "input", FlowRole::input, true}, converted + plant.start_power);
    if (extraction_) {
      const Expression heat = builder.variable(extraction_->column, infinity, tie_break::slight);
      builder.require("back_pressure", heat <= builder.cut(extraction_->share) * converted);
      output -= builder.cut(power_loss_) * heat;
      attach(*extraction_, heat);
    }
    attach({to_, "output", FlowRole::output, true}, output);
    declare_firm_bound(builder, to_, per_rated * available * plant.size);
    if (plant_.is_rated())
      declare_headroom(builder, to_, per_rated * (available * plant.online - plant.output - plant.reserve_up));
    for (const Side& side : sides_) attach(side, builder.cut(side.share) * converted);
    if (within_carrier_) builder.count(EnergyTotal::waste, from_, lost);
  }

  void account(Ledger& ledger) const override {
    plant_.account(ledger);
    if (fuel_ || plant_.is_committed()) ledger.note(plant_.running_hours(ledger));
    if (fuel_) {
      const double burnt = ledger.yearly_energy(ledger.series("input"));
      ledger.note({"fuel_use", "Fuel use", "kWh/a", burnt});
      if (!fuel_->unit.empty()) ledger.note({"fuel_amount", "Fuel amount", fuel_->unit + "/a", burnt / fuel_->content});
    }
    if (!within_carrier_) return;
    Series lost = ledger.series("input") - ledger.series("output");
    for (const Side& side : sides_) {
      if (side.within_carrier) lost = lost - direction_of(side.role) * ledger.series(side.column);
    }
    if (extraction_ && extraction_->within_carrier) lost = lost - ledger.series(extraction_->column);
    ledger.count(EnergyTotal::waste, from_, lost);
  }

  void describe(Devices& devices) const override {
    if (!is_plain_) refuse_rule(place, "A rule cannot run inputs or extraction, nor ramp or commitment beside rated.");
    Generator& generator = devices.generators.emplace_back(plant_.describe(name, to_, devices));
    generator.input = from_;
    generator.has_headroom = plant_.is_rated();
    generator.efficiency = efficiency_;
    if (curve_) curve_->describe(generator, devices);
    for (const Side& side : sides_) generator.byproducts.push_back({side.bus, side.share});
    if (plant_.flow() == "output") return;
    devices.completions.emplace_back([this](Dispatch& schedule) {
      schedule.add(
          ResultSeries{name, plant_.flow(), Dimension::power, plant_.per_output() * schedule.series(name, "output")});
    });
  }

  [[nodiscard]] const OverhaulInterval* overhaul_interval() const override { return plant_.overhaul_interval(); }
  [[nodiscard]] bool is_rated(int bus) const override { return bus == to_ && plant_.is_rated(); }

 private:
  /// One of its flows into or out of a bus.
  struct Side {
    int bus;
    std::string column;
    FlowRole role;
    bool within_carrier;
    Series share;  ///< Of the input at `from`.
  };

  /// Carriers are free text, so a fuel is any other than electricity and heat that is converted at a loss.
  [[nodiscard]] bool burns(const std::string& carrier) const {
    return carrier != "electricity" && carrier != "heat" && (curve_ || efficiency_.highest() < 1);
  }

  void read_sides(const Record& entries, FlowRole role, const ReadContext& context) {
    for (const Record& entry : entries.children) {
      if (std::isnan(entry.value)) continue;
      const auto bus = static_cast<int>(entry.value);
      sides_.push_back({bus, (role == FlowRole::byproduct ? "output_" : "input_") + entry.name, role,
                        same_carrier(context, from_, bus), entry.as_series()});
      check_share(entry, context.diagnostics);
    }
  }

  void read_extraction(const Record& terms, const ReadContext& context) {
    const int bus = bus_of(terms, "to");
    extraction_ = {bus, "output_" + context.buses[bus].name, FlowRole::byproduct, same_carrier(context, from_, bus),
                   terms.series("efficiency")};
    power_loss_ = terms.series("power_loss");
    plant_.rate_on("condensing", 1);
    if (bus == from_ || bus == to_ ||
        std::any_of(sides_.begin(), sides_.end(), [&](const Side& side) { return side.bus == bus; })) {
      context.diagnostics.fault(terms.place_of("to"),
                                {"conflict", "The converter has a flow at this bus already.", "Name the heat bus."});
    } else if ((power_loss_ * extraction_->share - efficiency_).highest() > 0) {
      context.diagnostics.fault(terms.place_of("power_loss"),
                                {"conflict", "Full extraction would cost more power than the converter makes.",
                                 "Keep power_loss times extraction.efficiency below efficiency."});
    }
  }

  void read_rating(const Record& rated, Diagnostics& diagnostics) {
    const auto bus = static_cast<int>(rated.value);
    if (bus == to_) return;
    if (bus == from_) return plant_.rate_on("input", 1.0 / efficiency_);
    for (const Side& side : sides_) {
      if (side.bus == bus && !(side.share.lowest() <= 0)) return plant_.rate_on(side.column, side.share / efficiency_);
    }
    diagnostics.fault(rated.place, {"conflict", "The converter has no flow at this bus that follows its load.",
                                    "Name from, to, or one of its inputs or byproducts whose share is never 0."});
  }

  /// A heat pump gives several times its input, so a large share gets only a warning.
  static void check_share(const Record& entry, Diagnostics& diagnostics) {
    const double highest = entry.as_series().highest();
    if (!(highest > 20)) return;
    diagnostics.warn(entry.place,
                     {"large-share", fmt::format("This gives {} times the input.", format::number(highest)),
                      fmt::format("Did you mean {}%?", highest)});
  }

  std::optional<Curve> curve_;
  Plant plant_;
  int from_;
  int to_;
  Series efficiency_;
  bool within_carrier_;
  std::optional<Bus> fuel_;  ///< The bus of its input, if that is a fuel.
  std::vector<Side> sides_;
  std::optional<Side> extraction_;  ///< Its share is the most that can be drawn.
  Series power_loss_;
  bool is_plain_ = true;  ///< A rule can run it.
};

}  // namespace

AssetType converter_type() {
  static const Section extraction{"extraction",
                                  "Heat that is drawn from a turbine as it is needed, at the cost of some power.",
                                  {
                                      {.name = "to",
                                       .kind = Kind::bus,
                                       .direction = Direction::feeds,
                                       .required = true,
                                       .meaning = "Where the heat goes."},
                                      {.name = "efficiency",
                                       .kind = Kind::series,
                                       .measure = &measures::share,
                                       .range = ranges::positive_share,
                                       .required = true,
                                       .meaning = "Heat over input at full extraction."},
                                      {.name = "power_loss",
                                       .kind = Kind::series,
                                       .measure = &measures::share,
                                       .range = ranges::share,
                                       .required = true,
                                       .meaning = "The output that is lost for each unit of heat."},
                                  }};
  const std::vector<Field> own{
      {.name = "from",
       .kind = Kind::bus,
       .direction = Direction::draws,
       .required = true,
       .meaning = "Where it takes its input."},
      {.name = "to",
       .kind = Kind::bus,
       .direction = Direction::feeds,
       .required = true,
       .meaning = "Where its output goes."},
      {.name = "efficiency",
       .kind = Kind::series,
       .role = FieldRole::efficiency,
       .measure = &measures::share,
       .range = ranges::positive,
       .fallback = "1",
       .meaning = "Output over input; a heat pump's COP."},
      Curve::field(),
      {.name = "byproducts",
       .kind = Kind::bus_series,
       .direction = Direction::feeds,
       .measure = &measures::share,
       .range = ranges::not_negative,
       .meaning = "Further outputs, each as a share of the input."},
      {.name = "inputs",
       .kind = Kind::bus_series,
       .direction = Direction::draws,
       .measure = &measures::share,
       .range = ranges::not_negative,
       .meaning = "Further inputs, each as a share of the input at `from`."},
      {.name = "rated",
       .kind = Kind::bus,
       .role = FieldRole::rated_bus,
       .excludes = {"curve"},
       .meaning = "Size, cost, ramp and commitment refer to the flow at this bus. By default `to`."},
      {.name = "extraction",
       .kind = Kind::map,
       .section = &extraction,
       .excludes = {"curve"},
       .meaning = "Makes it an extraction CHP. `efficiency` and `size` then hold with no heat drawn."},
  };
  return {.section =
              {"converter", "Turns energy on one bus into energy on another.", own + Plant::fields(true), {}, {"size"}},
          .category = AssetCategory::converter,
          .read = read_asset<Converter>,
          .can_hold_reserve = [](const Record& record) { return record.has("size"); },
          .presentation = {.icon = "converter",
                           .icon_colour = "vermilion",
                           .chart_colour = "vermilion",
                           .starter = R"({"efficiency": "90%", "size": {"capex": 100, "life": 20}})"}};
}

}  // namespace gridwright
