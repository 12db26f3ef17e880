#include <fmt/core.h>

#include <algorithm>

#include "components/presets/presets.hpp"
#include "core/format.hpp"
#include "model/block_builder.hpp"
#include "model/data/devices.hpp"
#include "model/data/ledger.hpp"
#include "model/formulations/deviation.hpp"
#include "model/formulations/state_of_charge.hpp"

namespace gridwright {
namespace {

/// Consecutive steps in each of which the vehicle is away for at least some time.
struct Trip {
  int first = 0;
  int end = 0;
  double steps_away = 0;
};

/// A trip can wrap from the end of a period to its start. Both of its parts then get the whole trip's length.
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

/// An electric vehicle or a fleet: a battery that is unplugged at times, and that its trips drain.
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

  void build_operation(BlockBuilder& builder) const override {
    const TimeSlice& slice = builder.slice();
    const Series power = builder.cut(power_);
    const Series driven = builder.cut(driven_);
    const Expression charge = builder.variable("charge", power, tie_break::stored);
    const Expression discharge = feeds_ ? builder.variable("discharge", power, tie_break::stored) : Expression();
    const auto attach = [&](const std::string& column, FlowRole role, const Expression& flow) {
      builder.report(column, flow);
      builder.connect(column, role, bus_);
      track_plan(builder, column);
    };
    attach("charge", FlowRole::charge, charge);
    if (feeds_) {
      attach("discharge", FlowRole::discharge, discharge);
      builder.exclude(charge, discharge);
    }
    builder.cost_per_hour(Cost::running, cost_ * discharge);
    builder.report("driven", driven, Dimension::power, FlowRole::own_use);
    builder.count(EnergyTotal::demand, bus_, driven);
    builder.count(EnergyTotal::waste, bus_, charge - discharge - driven);

    const Series fullest = charged_at_once(slice, std::max(0.0, builder.initial_value("level").value_or(initial_)));
    const double due = lowest_[slice.first] + (driven[0] - charge_efficiency_ * power[0]) * slice.axis.step_hours();
    add_short_term_level(builder,
                         {.size = size_,
                          .gain = charge_efficiency_ * charge - 1 / discharge_efficiency_ * discharge - driven,
                          // A level that a low measurement has put out of reach is not required.
                          .lowest = on_arrival_ ? fullest : minimum(builder.cut(lowest_), fullest),
                          .highest = Expression(on_arrival_ ? fullest : highest_),
                          .initial = Expression(initial_),
                          .expected_start = {std::max(0.0, due), highest_},
                          .inputs = {charge}},
                         {fullest_, initial_, lowest_, highest_, on_arrival_});
  }

  void account(Ledger& ledger) const override {
    const Series discharge = ledger.flow(FlowRole::discharge);
    ledger.count(EnergyTotal::demand, bus_, ledger.series("driven"));
    ledger.count(EnergyTotal::waste, bus_, ledger.series("charge") - discharge - ledger.series("driven"));
    ledger.book_hourly(Cost::running, cost_ * discharge);
  }

  void describe(Devices& devices) const override {
    devices.stores.push_back({.name = name,
                              .from = bus_,
                              .to = bus_,
                              .initial = initial_,
                              .lowest = on_arrival_ ? fullest_ : lowest_,
                              .highest = highest_,
                              .most_charge = power_,
                              .most_discharge = feeds_ ? power_ : 0,
                              .charge_efficiency = charge_efficiency_,
                              .discharge_efficiency = discharge_efficiency_,
                              .drain = driven_});
  }

 private:
  /// The level if it charges whenever it can, which no other way of charging exceeds.
  [[nodiscard]] Series charged_at_once(const TimeSlice& slice, double start) const {
    const Series starts = slice.axis.period_starts();
    double level = start;
    return Series::generate(slice.axis.steps(), [&](int step) {
      const double gain = charge_efficiency_ * power_[slice.first + step] - driven_[slice.first + step];
      const double before = starts[step] > 0 ? start : level;
      // A measured level above the limit falls only by what is driven.
      const double uncharged = before - driven_[slice.first + step] * slice.axis.step_hours();
      return level = std::max(uncharged, std::min(highest_, before + gain * slice.axis.step_hours()));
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

    fullest_ = charged_at_once(TimeSlice(axis), initial_);
    for (int step = 0; step < axis.steps(); ++step) {
      if (fullest_[step] >= lowest[step] - 1e-9 * size_) continue;
      refuse(record.place, {"conflict",
                            fmt::format("Even if it charges whenever it can, it holds {} at {}, but needs {}.",
                                        format::energy(fullest_[step]), axis.zone().display(axis.end_of(step)),
                                        format::energy(lowest[step])),
                            "Raise power, size or initial, or lower trip_energy or departure_level."});
    }
    // The lowest levels are worked out backwards from each departure, so that a short plan leaves it within reach.
    const Series ends = axis.period_ends();
    for (int step = axis.steps() - 1; step >= 0; --step) {
      const double needed =
          ends[step] > 0
              ? initial_
              : lowest[step + 1] + (driven_[step + 1] - charge_efficiency_ * power_[step + 1]) * axis.step_hours();
      lowest[step] = std::min(fullest_[step], std::max(lowest[step], needed));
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
  Series fullest_;  ///< The level over the horizon if the vehicle charges whenever it can.
};

}  // namespace

AssetType vehicle_type() {
  const std::vector<Field> own{
      {.name = "bus",
       .kind = Kind::bus,
       .direction = Direction::both,
       .required = true,
       .meaning = "Where it is plugged in."},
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
  std::vector<Field> battery = fields_of(storage_type(), "charge_efficiency discharge_efficiency min_level max_level");
  for (Field& field : battery) field.kind = Kind::number;
  return {.section = {"vehicle", "An electric car or a fleet. What it drives counts as demand.", own + battery},
          .category = AssetCategory::storage,
          .read = read_asset<Vehicle>,
          .carriers = {{"bus", carriers::electricity}},
          .presentation = {.icon = "car", .icon_colour = "green", .starter = R"({"size": "60 kWh", "power": "11 kW",
                                          "away": {"daily": {"08:00": 1, "17:00": 0}}, "trip_energy": "10 kWh"})"}};
}

}  // namespace gridwright
