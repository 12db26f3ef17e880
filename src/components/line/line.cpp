#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "components/presets/presets.hpp"
#include "components/size_fields.hpp"
#include "components/sizing.hpp"
#include "core/text.hpp"
#include "model/block_builder.hpp"
#include "model/data/ledger.hpp"
#include "model/formulations/contributions.hpp"

namespace gridwright {
namespace {

/// The impedance of a line between two buses of the feeder. Absent for any other line.
std::optional<Impedance> impedance_of(const Record& line, const ReadContext& context) {
  const bool is_transformer = line.has("ratio");
  if (!(line.has("resistance") || line.has("reactance")) || std::isnan(line.number("from") + line.number("to")))
    return std::nullopt;
  const Bus& from = context.buses[bus_of(line, "from")];
  const Bus& to = context.buses[bus_of(line, "to")];
  if (from.voltage == 0 && to.voltage == 0 && !line.has("resistance") && !line.has("rating")) return std::nullopt;
  if (from.voltage == 0 || to.voltage == 0) {
    context.diagnostics.fault(line.place, {"missing-key",
                                           fmt::format("It has an impedance, but its bus {} has no voltage.",
                                                       quote((from.voltage == 0 ? from : to).name)),
                                           "Give both buses a voltage, such as 400 V, and add network: {slack: ...}."});
    return std::nullopt;
  }
  if (!is_transformer && std::abs(from.voltage / to.voltage - 1) > 1e-9) {
    context.diagnostics.fault(
        line.place, {"conflict", fmt::format("A line cannot join {:g} V and {:g} V.", from.voltage, to.voltage),
                     "Use type: transformer, or correct a voltage."});
  }
  const double base = to.voltage * to.voltage / 1000;
  return Impedance{.from = bus_of(line, "from"),
                   .to = bus_of(line, "to"),
                   .resistance = line.optional("resistance").value_or(0) / base,
                   .reactance = line.optional("reactance").value_or(0) / base,
                   .ratio = line.optional("ratio").value_or(1),
                   .no_load_loss = line.optional("no_load_loss").value_or(0),
                   .is_rated = line.has("size"),
                   .in_service = line.series("in_service")};
}

/// A link between two buses: with losses, under DC power flow (docs/equations/trading.md), or as a part of the feeder,
/// whose equations are those of `Network`.
class Line : public Asset {
 public:
  Line(const Record& record, const ReadContext& context)
      : Asset(record),
        from_(bus_of(record, "from")),
        to_(bus_of(record, "to")),
        ends_{context.buses.empty() ? "" : context.buses[from_].name,
              context.buses.empty() ? "" : context.buses[to_].name},
        size_(record, "size", Dimension::power, context),
        efficiency_(record.series("efficiency")),
        cost_(record.series("cost")),
        in_service_(record.series("in_service")),
        impedance_(impedance_of(record, context)),
        reactance_(impedance_ ? std::nullopt : record.optional("reactance")),
        is_plain_(efficiency_.is(1) && cost_.is(0)),
        exclusive_(record.flag("exclusive")),
        within_carrier_(same_carrier(context, from_, to_)) {
    if (record.number("from") == record.number("to"))
      context.diagnostics.fault(record.place_of("to"),
                                {"conflict", "It leads back to the bus where it starts.", "Name two different buses."});
    if (impedance_ ? impedance_->resistance == 0 && impedance_->reactance == 0 : reactance_ == 0.0)
      context.diagnostics.fault(
          record.place_of("reactance"),
          {"out-of-range", fmt::format("{} of 0 makes its two buses one.", impedance_ ? "An impedance" : "A reactance"),
           impedance_ ? "Merge them, or give a resistance." : "Merge them, or leave reactance out."});
  }

  void build_capacity(CapacityBuilder& builder) const override { size_.build_capacity(builder); }

  void build_operation(BlockBuilder& builder) const override {
    const std::optional<Expression> size = size_.total(builder);
    const Series in_service = builder.cut(in_service_);
    const Series open = in_service.map([](double share) { return share > 0 ? infinity : 0; });
    const auto limit = [&](const std::string& direction, const Expression& flow) {
      if (size) return builder.require(direction + "_limit", flow <= in_service * *size);
      builder.note_missing_bound(flow, "flow", "size");
    };
    if (is_plain_) {
      const Expression flow = builder.signed_variable("flow", 0.0 - open, open);
      limit("forward", flow);
      if (size) limit("backward", -1.0 * flow);
      if (reactance_) declare_dc_line(builder, from_, to_, *reactance_, flow, in_service);
      if (impedance_ && size) declare_line_rating(builder, in_service * *size);
      if (impedance_ && !in_service_.is(1)) builder.report("out_of_service", 1.0 - in_service, Dimension::share);
      return connect(builder, flow, flow, flow);
    }
    const Series efficiency = builder.cut(efficiency_);
    const Expression forward = builder.variable("forward", open, tie_break::slight);
    const Expression backward = builder.variable("backward", open, tie_break::slight);
    limit("forward", forward);
    limit("backward", backward);
    builder.exclude(forward, backward, exclusive_);
    builder.cost_per_hour(Cost::running, builder.cut(cost_) * (forward + backward));
    if (within_carrier_) builder.count(EnergyTotal::waste, from_, (1.0 - efficiency) * (forward + backward));
    connect(builder, forward - backward, forward - efficiency * backward, efficiency * forward - backward);
    if (!exclusive_) builder.report("sent", forward + backward);
  }

  void account(Ledger& ledger) const override {
    size_.account(ledger);
    const TimeAxis& axis = ledger.axis();
    const Series flow = ledger.series("flow").map([](double power) { return std::abs(power); });
    ledger.book_hourly(Cost::running, ledger.cut(cost_) * (is_plain_ || exclusive_ ? flow : ledger.series("sent")));
    if (within_carrier_) ledger.count(EnergyTotal::waste, from_, ledger.series("at_from") - ledger.series("at_to"));
    if (const std::optional<double> size = size_.total(ledger)) {
      const Series full = Series::combine(flow, *size * ledger.cut(in_service_), [](double power, double most) {
        return most > 0 && power >= (1 - 1e-6) * most ? 1 : 0;
      });
      ledger.note(asset_indicators::peak_loading.with(ratio(flow.highest(), *size)));
      ledger.note(asset_indicators::congested_hours.with(axis.total(full) / axis.steps()));
    }
    const std::optional<Series> sending = ledger.price(ends_.first);
    const std::optional<Series> receiving = ledger.price(ends_.second);
    if (sending && receiving)
      ledger.note(asset_indicators::congestion_rent.with(
          ledger.yearly_energy(*receiving * ledger.series("at_to") - *sending * ledger.series("at_from"))));
  }

  [[nodiscard]] std::optional<Impedance> impedance() const override { return impedance_; }

 private:
  void connect(BlockBuilder& builder, const Expression& flow, const Expression& taken, const Expression& given) const {
    builder.report("flow", flow, Dimension::power, FlowRole::line_flow);
    builder.report("at_from", taken);
    builder.report("at_to", given);
    builder.connect("at_from", FlowRole::line_in, from_);
    builder.connect("at_to", FlowRole::line_out, to_);
  }

  int from_;
  int to_;
  std::pair<std::string, std::string> ends_;
  Sizing size_;
  Series efficiency_;
  Series cost_;
  Series in_service_;
  std::optional<Impedance> impedance_;
  std::optional<double> reactance_;  ///< Under DC power flow.
  bool is_plain_;                    ///< Without losses and costs, one column serves both directions.
  bool exclusive_;
  bool within_carrier_;
};

/// A rating in A becomes a size in kVA at the nominal voltage: S = sqrt(3) U I.
std::unique_ptr<Asset> read_line(const Record& given, const ReadContext& context) {
  if (!given.has("rating") || std::isnan(given.number("to"))) return read_asset<Line>(given, context);
  Record record = given;
  const double per_ampere = std::numbers::sqrt3 * context.buses[bus_of(given, "to")].voltage / 1000;
  record.set("size", given.number("rating") * (given["rating"].has_other_measure ? per_ampere : 1));
  return read_asset<Line>(record, context);
}

}  // namespace

AssetType line_type() {
  return {
      .section = {"line",
                  "Carries energy both ways between two buses.",
                  {
                      {.name = "from",
                       .kind = Kind::bus,
                       .direction = Direction::draws,
                       .required = true,
                       .meaning = "A flow from here is positive."},
                      {.name = "to",
                       .kind = Kind::bus,
                       .direction = Direction::feeds,
                       .required = true,
                       .meaning = "Its other end."},
                      size_field("size", Dimension::power, "The most power at the sending end. Unlimited if absent."),
                      {.name = "rating",
                       .measure = &measures::apparent_power,
                       .range = ranges::not_negative,
                       .needs = {"resistance", "reactance"},
                       .excludes = {"size"},
                       .other_measure = &measures::current,
                       .meaning =
                           "On the feeder, the most that it carries, in kVA or in A. A `size` there counts as kVA."},
                      {.name = "resistance",
                       .measure = &measures::impedance,
                       .range = ranges::not_negative,
                       .meaning = "Of one phase, over its whole length. Its buses need a `voltage`."},
                      {.name = "reactance",
                       .measure = &measures::impedance,
                       .meaning = "The same. Between buses without a voltage, it makes the line follow DC power flow, "
                                  "and any one unit will do for all lines."},
                      {.name = "efficiency",
                       .kind = Kind::series,
                       .role = FieldRole::efficiency,
                       .measure = &measures::share,
                       .range = ranges::positive_share,
                       .fallback = "1",
                       .excludes = {"reactance", "resistance"},
                       .meaning = "The share of what is sent that arrives."},
                      {.name = "cost",
                       .kind = Kind::series,
                       .measure = &measures::energy_price,
                       .fallback = "0",
                       .excludes = {"reactance", "resistance"},
                       .meaning = "Per unit sent."},
                      {.name = "in_service",
                       .kind = Kind::series,
                       .measure = &measures::share,
                       .range = ranges::share,
                       .fallback = "1",
                       .meaning = "The share of its size that can be used. At 0 it is absent."},
                      {.name = "exclusive",
                       .kind = Kind::flag,
                       .fallback = "true",
                       .excludes = {"reactance", "resistance"},
                       .meaning = "If false, it may run both ways in one step."},
                  },
                  {},
                  {"size"},
                  {{.name = "ratio", .meaning = "Of a transformer: its voltage at `to` without load, per unit."},
                   {.name = "no_load_loss", .meaning = "Of a transformer, in kW."}}},
      .category = AssetCategory::line,
      .read = read_line,
      .presentation = {
          .icon = "arrows", .icon_colour = "blue", .starter = R"({"size": "100 kW", "efficiency": "98%"})"}};
}

}  // namespace gridwright
