#include <algorithm>
#include <cmath>
#include <optional>

#include "components/asset.hpp"
#include "components/demand/intraday_band.hpp"
#include "components/demand/profiles.hpp"
#include "components/devices.hpp"
#include "components/forecast.hpp"
#include "model/ledger.hpp"
#include "model/model.hpp"

namespace gridwright {
namespace {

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
    if (record["band"].is_map) band_.emplace(record["band"], context);
    if (record.has("critical") && !context.outages.are_given) {
      context.diagnostics.fault(
          record.place_of("critical"),
          {"not-applicable", "critical does not apply without outages.", "Add outages, or remove critical."});
    }
  }

  void build(Model& model) const override {
    const Expression profile = has_profiles() ? profiles_.build(model) : power_.seen(model);
    const Expression wanted =
        band_ && model.window().session != nullptr ? profile + band_->build(model, profile) : profile;
    const Series outage = model.cut(outage_);
    const Series share_kept = kept(outage, model.cut(critical_));
    const Expression power = share_kept * wanted;
    const Expression curtailed =
        curtail_ ? shed(model, "curtailed", model.cut(curtail_->share) * power, model.cut(curtail_->price))
                 : Expression();
    const Series may_fail = failing(model.economics(), outage);
    const Expression lost = (has_outages_ && unserved_price_) || model.economics().shortfall_price
                                ? shed(model, "unserved", may_fail * power, unserved_price(model.economics(), outage))
                                : Expression();
    const Expression put_off = shift_ ? shift(model, *shift_, power) : Expression();
    const Expression served = power - curtailed - lost - put_off;
    const auto share = [&](const std::optional<Flexibility>& terms) { return terms ? model.cut(terms->share) : 0; };
    if (curtail_ || shift_)
      model.require("served", served >= 0.0, maximum(share(curtail_) + share(shift_) + may_fail - 1.0, 0));
    if (has_outages_) model.report("dropped", (1.0 - share_kept) * wanted);
    model.tally(EnergyTotal::demand, bus_, wanted);
    model.tally(EnergyTotal::unserved, bus_, curtailed + lost + (1.0 - share_kept) * usual(model));
    model.report("served", served);
    model.connect("served", bus_, -1);
  }

  void account(Ledger& ledger) const override {
    ledger.tally(EnergyTotal::demand, bus_,
                 (has_profiles() ? profiles_.account(ledger) : ledger.cut(power_.actual())) + ledger.trace("moved"));
    ledger.tally(EnergyTotal::unserved, bus_,
                 ledger.trace("curtailed") + ledger.trace("unserved") + ledger.trace("dropped"));
    if (curtail_) ledger.book_hourly(Cost::curtailment, ledger.cut(curtail_->price) * ledger.trace("curtailed"));
    ledger.book_hourly(Cost::curtailment,
                       unserved_price(ledger.economics(), ledger.cut(outage_)) * ledger.trace("unserved"));
    if (shift_) ledger.book_hourly(Cost::shifting, ledger.cut(shift_->price) * ledger.trace("waiting"));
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

  /// With the parts that are given as their own series.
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

  /// The oldest load is served first, so nothing waits too long if no more waits than could be put off in that time.
  static Series recent_energy(const Series& power, double hours, const TimeAxis& axis) {
    const int steps = static_cast<int>(std::min<double>(axis.steps(), std::floor(hours / axis.step_hours() + 1e-9)));
    std::vector<double> sums{0};
    for (int step = 0; step < axis.steps(); ++step) sums.push_back(sums.back() + power[step] * axis.step_hours());
    return Series::generate(axis.steps(), [&](int step) {
      return sums[step + 1] - sums[std::max(step + 1 - steps, axis.period_around(step).first)];
    });
  }

  [[nodiscard]] bool has_profiles() const { return !profiles_.all().empty(); }
  /// The power without a choice, which tells the steps in which an outage drops any.
  [[nodiscard]] Series usual(const Model& model) const {
    return has_outages_ ? model.cut(has_profiles() ? profiles_.all().front().power : power_.actual()) : 0;
  }

  /// 1 where it may go unserved.
  [[nodiscard]] Series failing(const Economics& economics, const Series& outage) const {
    return economics.shortfall_price ? 1 : (unserved_price_ ? outage : 0);
  }

  [[nodiscard]] Series unserved_price(const Economics& economics, const Series& outage) const {
    const double usual_price = economics.shortfall_price.value_or(0);
    return usual_price + (unserved_price_.value_or(usual_price) - usual_price) * outage;
  }

  /// The share of the demand that stays switched on.
  static Series kept(const Series& outage, const Series& critical) { return 1.0 - outage * (1.0 - critical); }

  Expression shed(Model& model, const std::string& trace, const Expression& most, const Series& price) const {
    Expression power = model.variable(trace, most.is_known() ? most.constant : infinity, tie_break::unserved);
    model.share(ProRataFlow::Side::need, ProRataFlow::Way::forgone, bus_, power);
    if (!most.is_known()) model.require(trace + "_share", power <= most);
    model.pay_hourly(price * power);
    model.report(trace, power);
    // Any store or plant leaves its plan before more demand goes unserved.
    model.follow(trace, 5, true);
    return power;
  }

  /// Returns the power by which the waiting load grows.
  static Expression shift(Model& model, const Flexibility& terms, const Expression& power) {
    const TimeAxis& axis = model.axis();
    // A plan serves what it puts off, or it would put off all that it can in its last step.
    const Series ends = model.window().plan == nullptr || model.window().ends_period() ? axis.period_ends() : 0;
    const Expression waiting =
        model.variable("waiting", Series::combine(ends, model.cut(terms.most_waiting),
                                                  [](double last, double most) { return last > 0 ? 0 : most; }));
    const Series before = model.carried("waiting").value_or(0) * axis.period_starts();
    Expression put_off = 1 / axis.step_hours() * (waiting - model.earlier(waiting) - before);
    model.require("shift", put_off <= model.cut(terms.share) * power);
    model.pay_hourly(model.cut(terms.price) * waiting);
    model.report("waiting", waiting, Dimension::energy);
    model.carry({"waiting", Carried::Kind::last, waiting});
    model.follow("waiting", 1 / axis.step_hours());
    return put_off;
  }

  int bus_;
  Forecast power_;
  Profiles profiles_;
  std::optional<IntradayBand> band_;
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
                               }};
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
                             }};
  Field forecast = Forecast::field(measures::power, "Of `power`.");
  forecast.needs = {"power"};
  return {{"demand",
           "Takes energy out of the system.",
           {
               {.name = "bus", .kind = Kind::bus, .required = true, .meaning = "Where it draws."},
               {.name = "power",
                .kind = Kind::series,
                .measure = &measures::power,
                .range = ranges::not_negative,
                .meaning = "What it wants."},
               Profiles::field(),
               forecast,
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
          read_asset<Demand>};
}

}  // namespace gridwright
