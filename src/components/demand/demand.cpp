#include <algorithm>
#include <cmath>
#include <optional>

#include "components/asset.hpp"
#include "components/demand/intraday_band.hpp"
#include "components/demand/profiles.hpp"
#include "components/demand/reactive_load.hpp"
#include "components/forecast.hpp"
#include "model/block_builder.hpp"
#include "model/blocks/time_shift.hpp"
#include "model/data/devices.hpp"
#include "model/data/ledger.hpp"
#include "model/formulations/deviation.hpp"

namespace gridwright {
namespace {

/// A load, parts of which may be curtailed or shifted (docs/equations/core.md).
class Demand : public Asset {
 public:
  Demand(const Record& record, const ReadContext& context)
      : Asset(record),
        bus_(bus_of(record, "bus")),
        power_(record["forecast"], whole_power(record), context),
        profiles_(record["profiles"], context.diagnostics),
        critical_(record.series("critical")),
        outage_(context.outages.active),
        has_outages_(!outage_.is(0)),
        unserved_price_(context.outages.unserved_price),
        curtail_(flexibility(record["curtail"], power_.actual())),
        shift_(flexibility(record["shift"], power_.actual())) {
    for (const auto& [part, key] :
         {std::pair("shift", "power"), std::pair("curtail", "power"), std::pair("shift", "max_delay")}) {
      if (record[part].has(key) && has_profiles())
        context.diagnostics.fault(
            record[part].place_of(key),
            {"not-applicable", std::string(key) + " does not apply beside profiles.", "Use a share."});
    }
    if (shift_ && record["shift"].has("max_delay") && context.is_sound && record.is_sound())
      shift_->most_waiting =
          recent_energy(shift_->share * power_.actual(), record["shift"].number("max_delay"), context.axis);
    if (record.has("reactive_power") || record.has("power_factor")) reactive_.emplace(record, power_.actual(), context);
    for (const Profiles::Profile& profile : profiles_.all())
      context.charts.profiles.push_back({name, profile.name, profile.power});
    if (record["band"].is_map) band_.emplace(record["band"], context);
    if (record.has("critical") && !context.outages.are_given) {
      context.diagnostics.fault(
          record.place_of("critical"),
          {"not-applicable", "critical does not apply without outages.", "Add outages, or remove critical."});
    }
  }

  void build_operation(BlockBuilder& builder) const override {
    const Expression profile = has_profiles() ? profiles_.build(builder) : power_.seen(builder);
    const Expression wanted = band_ ? profile + band_->build(builder, profile) : profile;
    const Series outage = builder.cut(outage_);
    const Series share_kept = kept(outage, builder.cut(critical_));
    const Expression power = share_kept * wanted;
    const Expression curtailed = curtail_ ? shed(builder, "curtailed", FlowRole::shed_load,
                                                 builder.cut(curtail_->share) * power, builder.cut(curtail_->price))
                                          : Expression();
    const Series may_fail = failing(builder.economics(), outage);
    const Expression lost =
        (has_outages_ && may_fail_in_outages(builder.economics())) || builder.economics().shortfall_price
            ? shed(builder, "unserved", FlowRole::lost_load, may_fail * power,
                   unserved_price(builder.economics(), outage))
            : Expression();
    const Expression put_off = shift_ ? shift(builder, *shift_, power) : Expression();
    const Expression served = power - curtailed - lost - put_off;
    const auto share = [&](const std::optional<Flexibility>& terms) { return terms ? builder.cut(terms->share) : 0; };
    if (curtail_ || shift_)
      builder.require("served", served >= 0.0, maximum(share(curtail_) + share(shift_) + may_fail - 1.0, 0));
    if (has_outages_) builder.report("dropped", (1.0 - share_kept) * wanted, Dimension::power, FlowRole::shed_load);
    builder.count(EnergyTotal::demand, bus_, wanted);
    builder.count(EnergyTotal::unserved, bus_, curtailed + lost + (1.0 - share_kept) * usual(builder));
    builder.report("served", served);
    builder.connect("served", FlowRole::served, bus_);
    if (curtail_ || shift_) builder.report("original", wanted, Dimension::power, FlowRole::original_load);
    if (shift_) builder.report("shifted", put_off, Dimension::power, FlowRole::shifted_load);
    if (reactive_) reactive_->build(builder, served);
  }

  void account(Ledger& ledger) const override {
    ledger.count(EnergyTotal::demand, bus_,
                 (has_profiles() ? profiles_.account(ledger) : ledger.cut(power_.actual())) +
                     ledger.flow(FlowRole::load_change));
    ledger.count(EnergyTotal::unserved, bus_, ledger.flow(FlowRole::shed_load) + ledger.flow(FlowRole::lost_load));
    if (curtail_) ledger.book_hourly(Cost::curtailment, ledger.cut(curtail_->price) * ledger.series("curtailed"));
    ledger.book_hourly(Cost::curtailment,
                       unserved_price(ledger.economics(), ledger.cut(outage_)) * ledger.flow(FlowRole::lost_load));
    if (shift_) ledger.book_hourly(Cost::shifting, ledger.cut(shift_->price) * ledger.series("waiting"));
  }

  void describe(Devices& devices) const override {
    const Series& wanted = has_profiles() ? profiles_.all().front().power : power_.actual();
    const Series power = wanted * kept(outage_, critical_);
    devices.loads.push_back({bus_, power, wanted * critical_});
    const Series curtailable = curtail_ ? curtail_->share * power : 0;
    if (curtail_)
      devices.exchanges.push_back({Exchange::Kind::shedding, name, "curtailed", bus_, curtailable, curtail_->price});
    if (has_outages_ && unserved_price_)
      devices.exchanges.push_back(
          {Exchange::Kind::shedding, name, "unserved", bus_, outage_ * (power - curtailable), *unserved_price_});
  }

  [[nodiscard]] std::vector<std::pair<std::string, double>> profiles() const override {
    std::vector<std::pair<std::string, double>> listed;
    for (const Profiles::Profile& profile : profiles_.all()) listed.emplace_back(profile.name, profile.cost);
    return listed;
  }

 private:
  struct Flexibility {
    Series share;
    Series price;
    Series most_waiting = infinity;
  };

  /// The power including the flexible parts that are given as series of their own.
  static Series whole_power(const Record& record) {
    Series power = record.series("power");
    for (const char* key : {"curtail", "shift"})
      power = record[key].has("power") ? power + record[key].series("power") : power;
    return power;
  }

  static std::optional<Flexibility> flexibility(const Record& record, const Series& whole) {
    if (!record.is_map) return std::nullopt;
    const auto share = [](double part, double all) { return all > 0 ? part / all : 0; };
    return Flexibility{
        record.has("power") ? Series::combine(record.series("power"), whole, share) : record.series("share"),
        record.series("price")};
  }

  /// The energy of a power over the last `hours`. The oldest load is served first, so no load waits longer than that if
  /// the waiting energy is at most what could be put off in that time.
  static Series recent_energy(const Series& power, double hours, const TimeAxis& axis) {
    const int steps = static_cast<int>(std::min<double>(axis.steps(), std::floor(hours / axis.step_hours() + 1e-9)));
    std::vector<double> sums{0};
    for (int step = 0; step < axis.steps(); ++step) sums.push_back(sums.back() + power[step] * axis.step_hours());
    return Series::generate(axis.steps(), [&](int step) {
      return sums[step + 1] - sums[std::max(step + 1 - steps, axis.period_around(step).first)];
    });
  }

  [[nodiscard]] bool has_profiles() const { return !profiles_.all().empty(); }
  /// The default power. It tells in which steps an outage drops demand, even if the profile is still to be chosen.
  [[nodiscard]] Series usual(const BlockBuilder& builder) const {
    return has_outages_ ? builder.cut(has_profiles() ? profiles_.all().front().power : power_.actual()) : 0;
  }

  /// 1 where it may go unserved.
  [[nodiscard]] Series failing(const Economics& economics, const Series& outage) const {
    return economics.shortfall_price ? 1 : (may_fail_in_outages(economics) ? outage : 0);
  }

  [[nodiscard]] bool may_fail_in_outages(const Economics& economics) const {
    return unserved_price_ || !economics.rides_through_outages;
  }

  [[nodiscard]] Series unserved_price(const Economics& economics, const Series& outage) const {
    const double usual_price = economics.shortfall_price.value_or(0);
    return usual_price + (unserved_price_.value_or(usual_price) - usual_price) * outage;
  }

  /// The share of the demand that stays switched on.
  static Series kept(const Series& outage, const Series& critical) { return 1.0 - outage * (1.0 - critical); }

  Expression shed(BlockBuilder& builder, const std::string& column, FlowRole role, const Expression& most,
                  const Series& price) const {
    Expression power = builder.variable(column, most.is_known() ? most.constant : infinity, tie_break::unserved);
    builder.share_pro_rata({ProRataFlow::Side::need, ProRataFlow::Way::forgone, bus_}, power);
    if (!most.is_known()) builder.require(column + "_share", power <= most);
    builder.cost_per_hour(Cost::curtailment, price * power);
    builder.report(column, power, Dimension::power, role);
    // The weight makes stores and plants leave their plans before more demand goes unserved.
    track_plan(builder, column, 5, true);
    return power;
  }

  /// Returns the power by which the waiting load grows.
  static Expression shift(BlockBuilder& builder, const Flexibility& terms, const Expression& power) {
    const TimeAxis& axis = builder.axis();
    const Series ends = builder.block().clears_backlog() ? axis.period_ends() : 0;
    const Expression waiting =
        builder.variable("waiting", Series::combine(ends, builder.cut(terms.most_waiting),
                                                    [](double last, double most) { return last > 0 ? 0 : most; }));
    const Series before = builder.initial_value("waiting").value_or(0) * axis.period_starts();
    Expression put_off = 1 / axis.step_hours() * (waiting - earlier(builder.axis(), waiting) - before);
    builder.require("shift", put_off <= builder.cut(terms.share) * power);
    builder.cost_per_hour(Cost::shifting, builder.cut(terms.price) * waiting);
    builder.report("waiting", waiting, Dimension::energy);
    builder.carry_over({"waiting", StateVariable::Kind::last, waiting});
    track_plan(builder, "waiting", 1 / axis.step_hours());
    return put_off;
  }

  int bus_;
  Forecast power_;
  Profiles profiles_;
  std::optional<IntradayBand> band_;
  std::optional<ReactiveLoad> reactive_;
  Series critical_;
  Series outage_;
  bool has_outages_;
  std::optional<double> unserved_price_;
  std::optional<Flexibility> curtail_;
  std::optional<Flexibility> shift_;
};

}  // namespace

AssetType demand_type() {
  const Field own_power{.name = "power",
                        .kind = Kind::series,
                        .measure = &measures::power,
                        .range = ranges::not_negative,
                        .excludes = {"share"},
                        .meaning = "This part as a series of its own, which comes on top of the demand's `power`."};
  static const Section curtail{"curtail",
                               "Demand that may go unserved.",
                               {
                                   {.name = "share",
                                    .kind = Kind::series,
                                    .measure = &measures::share,
                                    .range = ranges::share,
                                    .fallback = "1",
                                    .meaning = "The share of each step's demand that may be dropped."},
                                   own_power,
                                   {.name = "price",
                                    .kind = Kind::series,
                                    .measure = &measures::energy_price,
                                    .may_be_high = true,
                                    .fallback = "0",
                                    .meaning = "Paid for what is dropped."},
                               },
                               {},
                               {"share", "price"}};
  static const Section shift{"shift",
                             "Demand that may be put off, but not past the end of its period.",
                             {
                                 {.name = "share",
                                  .kind = Kind::series,
                                  .measure = &measures::share,
                                  .range = ranges::share,
                                  .fallback = "1",
                                  .meaning = "The share of each step's demand that may be put off."},
                                 own_power,
                                 {.name = "max_delay",
                                  .measure = &measures::duration,
                                  .range = ranges::not_negative,
                                  .meaning = "The longest that any of it waits."},
                                 {.name = "price",
                                  .kind = Kind::series,
                                  .measure = &measures::waiting_price,
                                  .fallback = "0",
                                  .meaning = "Paid for each kWh and hour of waiting."},
                             },
                             {},
                             {"share", "price"}};
  Field forecast = Forecast::field(measures::power, "Of `power`.");
  forecast.needs = {"power"};
  return {
      .section =
          {"demand",
           "Takes energy out of the system.",
           {
               {.name = "bus",
                .kind = Kind::bus,
                .direction = Direction::draws,
                .required = true,
                .meaning = "Where it draws."},
               {.name = "power",
                .kind = Kind::series,
                .role = FieldRole::profile,
                .measure = &measures::power,
                .range = ranges::not_negative,
                .meaning = "What it wants."},
               Profiles::field(),
               forecast,
               ReactiveLoad::power_field(),
               ReactiveLoad::factor_field(),
               IntradayBand::field(),
               {.name = "critical",
                .kind = Kind::series,
                .measure = &measures::share,
                .range = ranges::share,
                .fallback = "1",
                .meaning = "The share that stays on in an outage. The rest is dropped, at no cost."},
               {.name = "curtail", .kind = Kind::map, .section = &curtail, .meaning = "Lets part of it go unserved."},
               {.name = "shift", .kind = Kind::map, .section = &shift, .meaning = "Lets part of it wait."},
           },
           {"power", "profiles"}},
      .category = AssetCategory::demand,
      .read = read_asset<Demand>,
      .presentation = {.icon = "house",
                       .chart_colour = "slate",
                       .card_keys = {"power"},
                       .starter = R"({"power": {"shape": "household", "annual_energy": "4 MWh"}})",
                       .file_inputs = {{"power", "Demand", "load"}}}};
}

}  // namespace gridwright
