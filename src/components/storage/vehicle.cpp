#include <fmt/core.h>

#include <algorithm>

#include "components/devices.hpp"
#include "components/presets/presets.hpp"
#include "components/storage/level.hpp"
#include "core/format.hpp"
#include "model/ledger.hpp"

namespace gridwright {
namespace {

/// Steps in a row in which the vehicle is away for at least a part.
struct Trip {
  int first = 0;
  int end = 0;
  double steps_away = 0;
};

/// A trip that the end of a period cuts and one that its start cuts are halves of one, so they share its length.
std::vector<Trip> trips_of(const Series& away, int first, int end) {
  std::vector<Trip> trips;
  for (int step = first; step < end; ++step) {
    if (away[step] <= 0) continue;
    if (trips.empty() || trips.back().end != step) trips.push_back({step, step});
    ++trips.back().end;
    trips.back().steps_away += away[step];
  }
  if (trips.size() > 1 && trips.front().first == first && trips.back().end == end)
    trips.front().steps_away = trips.back().steps_away += trips.front().steps_away;
  return trips;
}

class Vehicle : public Asset {
 public:
  Vehicle(const Record& record, const ReadContext& context)
      : Asset(record),
        bus_(bus_of(record, "bus")),
        size_(record.number("count") * record.number("size")),
        power_(record.number("count") * record.number("power") * (1.0 - record.series("away"))),
        charge_efficiency_(record.number("charge_efficiency")),
        discharge_efficiency_(record.number("discharge_efficiency")),
        highest_(record.number("max_level") * size_),
        initial_(record.optional("initial").value_or(record.number("max_level")) * size_),
        cost_(record.number("cost")),
        on_arrival_(record.text("charging") == "arrival"),
        feeds_(record.text("charging") == "bidirectional") {
    for (const char* key : {"discharge_efficiency", "cost"}) {
      if (record.has(key) && !feeds_) {
        context.diagnostics.fault(
            record.place_of(key),
            {"not-applicable", fmt::format("{} does not apply to a vehicle that only charges.", key),
             fmt::format("Write charging: bidirectional, or remove {}.", key)});
      }
    }
    calculate(record, context, [&] { plan_trips(record, context.axis); });
  }

  void build(Model& model) const override {
    const Window& window = model.window();
    const Series power = model.cut(power_);
    const Series driven = model.cut(driven_);
    const Expression charge = model.variable("charge", power, tie_break::stored);
    const Expression discharge = feeds_ ? model.variable("discharge", power, tie_break::stored) : Expression();
    for (const auto& [trace, flow, sign] : {std::tuple("charge", charge, -1), std::tuple("discharge", discharge, 1)}) {
      if (flow.is_known()) continue;
      model.report(trace, flow);
      model.connect(trace, bus_, sign);
      model.follow(trace);
    }
    if (feeds_) model.exclude(charge, discharge);
    model.pay_hourly(cost_ * discharge);
    model.report("driven", driven);
    model.tally(EnergyTotal::demand, bus_, driven);
    model.tally(EnergyTotal::waste, bus_, charge - discharge - driven);

    const Expression gain = charge_efficiency_ * charge - 1 / discharge_efficiency_ * discharge - driven;
    if (window.sample != nullptr) return sample_level(model, gain);
    const double start = std::max(0.0, model.carried("level").value_or(initial_));
    const Series fullest = charged_at_once(window, start);
    // What a measured level has put out of reach is not asked for.
    const Series lowest = on_arrival_ ? fullest : minimum(model.cut(lowest_), fullest);
    const double due = lowest_[window.first] + (driven[0] - charge_efficiency_ * power[0]) * window.axis.step_hours();
    Level{initial_, false,   1, gain, size_, lowest, on_arrival_ ? fullest : highest_, {std::max(0.0, due), highest_},
          1,        {charge}}
        .build(model);
  }

  void account(Ledger& ledger) const override {
    const Series discharge = ledger.trace("discharge");
    ledger.tally(EnergyTotal::demand, bus_, ledger.trace("driven"));
    ledger.tally(EnergyTotal::waste, bus_, ledger.trace("charge") - discharge - ledger.trace("driven"));
    ledger.book_hourly(Cost::running, cost_ * discharge);
  }

  void describe(Devices& devices) const override {
    devices.stores.push_back({.name = name,
                              .from = bus_,
                              .to = bus_,
                              .initial = initial_,
                              .lowest = on_arrival_ ? charged_at_once(Window(devices.axis), initial_) : lowest_,
                              .highest = highest_,
                              .most_charge = power_,
                              .most_discharge = feeds_ ? power_ : 0,
                              .charge_efficiency = charge_efficiency_,
                              .discharge_efficiency = discharge_efficiency_,
                              .drain = driven_});
  }

 private:
  /// A vehicle holds energy for hours, so in a sample each stretch gains what it gains when charged at once.
  void sample_level(Model& model, const Expression& gain) const {
    const Window& window = model.window();
    const Series fullest = charged_at_once(Window(window.whole), initial_);
    const Series before = model.cut(window.whole.previous(fullest, initial_));
    if (on_arrival_) return model.require("level", window.axis.step_hours() * gain == model.cut(fullest) - before);
    const Expression level = model.variable("level", highest_);
    const Series change = window.axis.period_starts() * Series::generate(window.axis.steps(), [&](int step) {
                            return before[step] - fullest[window.source(window.axis.period_around(step).second - 1)];
                          });
    model.require("level", level == model.earlier_in_cycle(level) + change + window.axis.step_hours() * gain);
    model.require("min_level", level >= model.cut(lowest_));
  }

  /// The level if it charges whenever it can, which no other way of charging exceeds.
  [[nodiscard]] Series charged_at_once(const Window& window, double start) const {
    const Series starts = window.axis.period_starts();
    double level = start;
    return Series::generate(window.axis.steps(), [&](int step) {
      const double gain = charge_efficiency_ * power_[window.first + step] - driven_[window.first + step];
      const double before = starts[step] > 0 ? start : level;
      // A measured level above the limit falls only by what is driven.
      const double uncharged = before - driven_[window.first + step] * window.axis.step_hours();
      return level = std::max(uncharged, std::min(highest_, before + gain * window.axis.step_hours()));
    });
  }

  void plan_trips(const Record& record, const TimeAxis& axis) {
    if (record.number("min_level") > record.number("max_level"))
      refuse(record.place_of("min_level"), {"conflict", "min_level is above max_level.", "Swap them."});
    if (initial_ > highest_)
      refuse(record.place_of("initial"), {"conflict", "initial is above max_level.", "Lower it."});
    const Series away = record.series("away");
    const Series energy = record.number("count") * record.series("trip_energy");
    const Series due = size_ * record.series("departure_level");
    std::vector<double> driven(axis.steps());
    std::vector<double> lowest(axis.steps(), record.number("min_level") * size_);
    for (int first = 0; first < axis.steps(); first = axis.period_around(first).second) {
      for (const Trip& trip : trips_of(away, first, axis.period_around(first).second)) {
        for (int step = trip.first; step < trip.end; ++step)
          driven[step] = energy[trip.first] * away[step] / trip.steps_away / axis.step_hours();
        if (trip.first > first) lowest[trip.first - 1] = std::max(lowest[trip.first - 1], due[trip.first]);
      }
    }
    driven_ = Series(std::move(driven));

    const Series fullest = charged_at_once(Window(axis), initial_);
    for (int step = 0; step < axis.steps(); ++step) {
      if (fullest[step] >= lowest[step] - 1e-9 * size_) continue;
      refuse(record.place, {"conflict",
                            fmt::format("Even if it charges whenever it can, it holds {} at {}, but needs {}.",
                                        format::energy(fullest[step]), axis.zone().display(axis.at(step + 1)),
                                        format::energy(lowest[step])),
                            "Raise power, size or initial, or lower trip_energy or departure_level."});
    }
    // Backwards from each need, so that a plan that does not see it yet leaves it within reach.
    const Series ends = axis.period_ends();
    for (int step = axis.steps() - 1; step >= 0; --step) {
      const double needed =
          ends[step] > 0
              ? initial_
              : lowest[step + 1] + (driven_[step + 1] - charge_efficiency_ * power_[step + 1]) * axis.step_hours();
      lowest[step] = std::min(fullest[step], std::max(lowest[step], needed));
    }
    lowest_ = Series(std::move(lowest));
  }

  int bus_;
  double size_;
  Series power_;
  double charge_efficiency_;
  double discharge_efficiency_;
  double highest_;
  double initial_;
  double cost_;
  bool on_arrival_;
  bool feeds_;
  Series driven_;
  Series lowest_;
};

}  // namespace

AssetType vehicle_type() {
  const std::vector<Field> own{
      {.name = "bus", .kind = Kind::bus, .required = true, .meaning = "Where it is plugged in."},
      {.name = "count",
       .kind = Kind::whole,
       .range = ranges::not_negative,
       .fallback = "1",
       .meaning = "Vehicles that come and go together. The other keys are for one."},
      {.name = "size",
       .measure = &measures::energy,
       .range = ranges::positive,
       .required = true,
       .meaning = "Of the battery."},
      {.name = "power",
       .measure = &measures::power,
       .range = ranges::not_negative,
       .required = true,
       .meaning = "Of the charger, at the bus."},
      {.name = "away",
       .kind = Kind::series,
       .measure = &measures::share,
       .range = ranges::share,
       .required = true,
       .meaning = "1 while it is not plugged in, or that share of a step. Steps in a row above 0 are one trip."},
      {.name = "trip_energy",
       .kind = Kind::series,
       .measure = &measures::energy,
       .range = ranges::not_negative,
       .required = true,
       .meaning = "What a trip takes from the battery. A series is read at the departure."},
      {.name = "departure_level",
       .kind = Kind::series,
       .measure = &measures::share,
       .range = ranges::share,
       .fallback = "0",
       .meaning = "Due when it leaves, as a share of the size. It always takes enough for the trip."},
      {.name = "charging",
       .kind = Kind::word,
       .fallback = "price",
       .words = {"arrival", "price", "bidirectional"},
       .meaning = "At once at full power, when it is cheapest, or that and feeding back."},
      {.name = "initial",
       .measure = &measures::share,
       .range = ranges::share,
       .meaning = "The level before each period, and after it if that can be reached. By default `max_level`."},
      {.name = "cost",
       .measure = &measures::energy_price,
       .range = ranges::not_negative,
       .fallback = "0",
       .meaning = "Per unit fed back, for wear."},
  };
  return {{"vehicle", "An electric car or a fleet. What it drives counts as demand.",
           own + fields_of(storage_type(), "charge_efficiency discharge_efficiency min_level max_level")},
          read_asset<Vehicle>};
}

}  // namespace gridwright
