#include <algorithm>

#include "components/forecast.hpp"
#include "components/plant/plant.hpp"
#include "model/block_builder.hpp"
#include "model/data/ledger.hpp"
#include "model/formulations/budget.hpp"
#include "model/formulations/contributions.hpp"
#include "model/formulations/deviation.hpp"

namespace gridwright {
namespace {

/// A generator or a supply of fuel (docs/equations/core.md).
class Source : public Asset {
 public:
  Source(const Record& record, const ReadContext& context)
      : Asset(record),
        plant_(record, context),
        bus_(bus_of(record, "bus")),
        curtailable_(record.flag("curtailable")),
        varies_(record.has("availability") && !record.has("ceiling")),
        is_costless_(record.series("cost").highest() <= 0),
        min_output_(record.series("min_output")),
        emissions_(record.series("emissions")),
        renewable_(record.number("renewable")),
        annual_limit_(record.optional("annual_limit")),
        has_ceiling_(record.has("ceiling")),
        resource_(record["forecast"], has_ceiling_ ? record.series("ceiling") : plant_.availability(), context,
                  has_ceiling_ ? infinity : plant_.availability().highest()) {}

  void build_capacity(CapacityBuilder& builder) const override { plant_.build_capacity(builder); }

  void build_operation(BlockBuilder& builder) const override {
    const Series resource = resource_.seen(builder);
    const Series available = has_ceiling_ ? builder.cut(plant_.availability()) : resource;
    // What a renewable or costless plant leaves unused is surplus. Any other plant runs only if it is needed or pays.
    const bool has_surplus = plant_.is_rated() && (renewable_ > 0 || is_costless_);
    const double avoided = !has_surplus ? tie_break::dispatched : (renewable_ > 0 ? 0 : tie_break::not_renewable);
    const Plant::Operation plant =
        plant_.build(builder, available, minimum(builder.cut(min_output_), available), !curtailable_, avoided);
    if (has_surplus && curtailable_)
      builder.share_pro_rata(
          {ProRataFlow::Side::offer, renewable_ > 0 ? ProRataFlow::Way::forgone_last : ProRataFlow::Way::forgone, bus_},
          plant.output);
    builder.supply("output", FlowRole::output, bus_, renewable_, builder.cut(emissions_));
    declare_firm_bound(builder, bus_, available * plant.size);
    if (follows_weather()) declare_variable_output(builder, bus_, plant.output);
    if (has_headroom()) {
      declare_headroom(builder, bus_, available * plant.online - plant.output - plant.reserve_up);
      if (has_ceiling_) declare_headroom(builder, bus_, resource - plant.output - plant.reserve_up);
    }
    if (annual_limit_) {
      limit_yearly_energy(builder, "annual_limit", plant.output, *annual_limit_,
                          {.failure = "has to give more than its annual_limit",
                           .fix = "Raise annual_limit, or let it be curtailed.",
                           .dimension = Dimension::energy});
      track_plan(builder, "output");
    }
    if (has_ceiling_) {
      builder.require("ceiling", plant.output + plant.reserve_up <= resource);
      declare_firm_bound(builder, bus_, resource);
      builder.report("spilled", resource - plant.output);
    }
    if (varies_)
      builder.report("curtailed", available * plant.size - plant.output, Dimension::power, FlowRole::curtailed_output);
  }

  void account(Ledger& ledger) const override {
    plant_.account(ledger);
    if (plant_.is_committed()) ledger.note(plant_.running_hours(ledger));
    ledger.supply(bus_, ledger.series("output"), renewable_, ledger.cut(emissions_));
    ledger.count(EnergyTotal::curtailed_supply, bus_, renewable_ * ledger.flow(FlowRole::curtailed_output));
    // The renewable output of a plant with a size is not bought, whatever its upkeep costs.
    ledger.note_fuel_share(plant_.is_rated() ? 1 - renewable_ : 1);
  }

  void describe(Devices& devices) const override {
    Generator generator = plant_.describe(name, bus_, devices);
    const Economics& economics = devices.economics;
    generator.cost = generator.cost + economics.carbon_escalation.levelised * economics.carbon_price * emissions_;
    if (plant_.is_rated()) {
      generator.least = curtailable_ ? minimum(generator.size * min_output_, generator.most) : generator.most;
      generator.is_free =
          !generator.is_committed && !annual_limit_ && (generator.cost.highest() <= 0 || follows_weather());
    }
    generator.follows_weather = follows_weather();
    generator.has_headroom = has_headroom();
    if (has_ceiling_) generator.most = minimum(generator.most, resource_.actual());
    if (annual_limit_) set_budgets(generator, *annual_limit_, devices.axis);
    devices.generators.push_back(std::move(generator));
  }

  [[nodiscard]] std::optional<Series> availability() const override {
    return plant_.is_rated() ? std::optional(plant_.availability()) : std::nullopt;
  }
  [[nodiscard]] const OverhaulInterval* overhaul_interval() const override { return plant_.overhaul_interval(); }
  [[nodiscard]] bool is_rated(int /*bus*/) const override { return plant_.is_rated(); }

 private:
  [[nodiscard]] bool follows_weather() const { return renewable_ > 0 && !resource_.actual().is_constant(); }
  [[nodiscard]] bool has_headroom() const { return plant_.is_rated() && curtailable_ && !follows_weather(); }

  static void set_budgets(Generator& generator, double yearly, const TimeAxis& axis) {
    std::vector<double> year_of_step(axis.steps());
    generator.budgets.clear();
    for (const BillingPeriod& year : billing_years(axis)) {
      for (const BillingPeriod::Part& part : year.parts)
        std::fill(year_of_step.begin() + part.first_step, year_of_step.begin() + part.end_step,
                  static_cast<double>(generator.budgets.size()));
      generator.budgets.push_back(yearly * year.share);
    }
    generator.billing_year = Series(std::move(year_of_step));
  }

  Plant plant_;
  int bus_;
  bool curtailable_;
  bool varies_;
  bool is_costless_;
  Series min_output_;
  Series emissions_;
  double renewable_;
  std::optional<double> annual_limit_;
  bool has_ceiling_;   ///< Set by a preset: what there is to take, whatever the size.
  Forecast resource_;  ///< That ceiling, or else the availability.
};

}  // namespace

AssetType source_type() {
  const std::vector<Field> place{{.name = "bus",
                                  .kind = Kind::bus,
                                  .direction = Direction::feeds,
                                  .required = true,
                                  .meaning = "Where it feeds in."}};
  Field forecast = Forecast::field(measures::share, "Of the share of its size that is available.");
  forecast.needs = {"availability"};
  const std::vector<Field> own{
      forecast,
      {.name = "curtailable",
       .kind = Kind::flag,
       .fallback = "true",
       .needs = {"size"},
       .meaning = "If false, all that is available must be taken."},
      {.name = "min_output",
       .kind = Kind::series,
       .measure = &measures::share,
       .range = ranges::share,
       .fallback = "0",
       .needs = {"size"},
       .meaning = "The least output, as a share of the size, and at most what is available."},
      {.name = "emissions",
       .kind = Kind::series,
       .measure = &measures::emission_factor,
       .fallback = "0",
       .meaning = "Per unit of output."},
      renewable_field({}, "How much of the output counts as renewable."),
      {.name = "annual_limit",
       .measure = &measures::yearly_energy,
       .range = ranges::not_negative,
       .meaning = "The most output in each billing year."},
  };
  const Field ceiling{.name = "ceiling",
                      .kind = Kind::series,
                      .measure = &measures::power,
                      .meaning = "The most that there is to take, whatever the size."};
  return {.section = {"source",
                      "Brings energy into the system: a generator, or a supply of fuel.",
                      place + Plant::fields(false) + own,
                      {},
                      {"size"},
                      {ceiling}},
          .category = AssetCategory::source,
          .read = read_asset<Source>,
          .can_hold_reserve = [](const Record& record) { return record.has("size") && record.flag("curtailable"); },
          .presentation = {.icon = "bolt",
                           .icon_colour = "vermilion",
                           .starter = R"({"size": "100 kW", "cost": 0.3})",
                           .file_inputs = {{"availability", "Availability", "availability"}}}};
}

}  // namespace gridwright
