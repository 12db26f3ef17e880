#include "components/grid/bands.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/format.hpp"
#include "model/block_builder.hpp"
#include "model/data/ledger.hpp"
#include "model/formulations/meter.hpp"

namespace gridwright {
namespace {

/// A band ends this share below the next, so that rounding never decides which one is billed.
constexpr double clearance = 1e-5;

/// What has been bought in a billing year so far. Energy and hours are weighted.
struct Usage {
  double peak = 0;
  double energy = 0;
  double hours = 0;

  /// What the previous block has handed on, as a BlockBuilder or a Ledger sees it.
  template <class Reader>
  static Usage before(const Reader& reader, const BillingPeriod& year) {
    return {reader.initial_value("band_peak", year).value_or(0), reader.initial_value("band_energy", year).value_or(0),
            reader.initial_value("band_hours", year).value_or(0)};
  }

  void add(const TimeSlice& slice, const BillingPeriod& year, const Series& bought) {
    for (const auto& [first, end] : slice.ranges_in(year)) {
      for (int step = first; step < end; ++step) {
        const double step_hours = slice.axis.step_hours() * slice.axis.weights()[step];
        peak = std::max(peak, bought[step]);
        energy += step_hours * bought[step];
        hours += step_hours;
      }
    }
  }

  /// The usage hours of a whole year that goes on like this. Absent before anything is bought.
  [[nodiscard]] std::optional<double> yearly_hours(const BillingPeriod& year) const {
    return ratio(energy, peak * year.share * hours / year.hours());
  }
};

}  // namespace

Field Bands::field() {
  static constexpr Measure usage{"a number of hours a year", "h", "h/a", "a"};
  static const Section band{
      "band",
      "The network charges for a range of usage hours.",
      {
          {.name = "from",
           .measure = &usage,
           .range = {0, 8760},
           .fallback = "0",
           .meaning = "The fewest usage hours. It holds up to where the next band begins."},
          {.name = "price", .measure = &measures::energy_price, .fallback = "0", .meaning = "On all that is bought."},
          {.name = "peak_charge",
           .measure = &measures::yearly_power_price,
           .range = ranges::not_negative,
           .fallback = "0",
           .meaning = "On the highest import of each billing year."},
      }};
  return {.name = "bands",
          .kind = Kind::list,
          .section = &band,
          .meaning = "Further charges by usage hours, which are a year's imports over their peak."};
}

Bands::Bands(const Record& listed, Escalation escalation, const ReadContext& context)
    : escalation_(std::move(escalation)) {
  for (const Record& band : listed.children) {
    const double from = band.number("from");
    if (bands_.empty() ? from > 0 : from <= bands_.back().from) {
      context.diagnostics.fault(band.place_of("from"), {"conflict", "The bands do not rise from 0 h.",
                                                        "Leave from out in the first, and raise it in each other."});
    }
    bands_.push_back({from, band.number("price"), band.number("peak_charge")});
  }
  if (!bands_.empty()) years_ = billing_years(context.axis);
}

const Bands::Band& Bands::band_at(double usage_hours) const {
  return *std::find_if(bands_.rbegin(), bands_.rend(),
                       [&](const Band& each) { return usage_hours >= (1 - clearance / 2) * each.from; });
}

void Bands::add_peak_starts(std::vector<int>& starts) const {
  for (const BillingPeriod& year : years_) {
    for (const int step : year.starts()) starts.push_back(step);
  }
}

void Bands::build(BillTerms& bill, const Expression& bought) const {
  const TimeSlice& slice = bill.builder().slice();
  for (const BillingPeriod& year : years_) {
    if (slice.overlaps(year)) slice.is_partial ? extrapolate(bill, bought, year) : choose(bill, bought, year);
  }
}

/// A block that sees only a part of the year cannot choose the band. It takes the one that the year is heading for.
void Bands::extrapolate(BillTerms& bill, const Expression& bought, const BillingPeriod& year) const {
  BlockBuilder& builder = bill.builder();
  const Series inside = builder.slice().count_in(year);
  const Series hours = builder.slice().hours_in(year);
  const Usage so_far = Usage::before(builder, year);
  const Band& band = band_at(so_far.yearly_hours(year).value_or(infinity));
  const Expression peak = builder.decision(year.qualify("band_peak"), {.lower = so_far.peak});
  builder.require(year.qualify("band_peak"), bought <= peak, inside);
  bill.per_hour(Cost::imports, escalation_.levelised * band.price * inside * bought);
  builder.carry_over({"band_peak", StateVariable::Kind::highest, inside * bought, Dimension::power}, year);
  builder.carry_over({"band_energy", StateVariable::Kind::sum, hours * bought}, year);
  builder.carry_over({"band_hours", StateVariable::Kind::sum, hours, Dimension::duration}, year);
  bill.for_period(Cost::peaks, year, escalation_.levelised * band.peak_charge * year.share * peak);
}

/// Energy and peak are split over the bands, and a binary closes all bands but one.
void Bands::choose(BillTerms& bill, const Expression& bought, const BillingPeriod& year) const {
  BlockBuilder& builder = bill.builder();
  const TimeSlice& slice = builder.slice();
  const Series hours = slice.hours_in(year);
  const double years = slice.share_of(year);
  const Expression peak = builder.decision(year.qualify("band_peak"), {});
  builder.require(year.qualify("band_peak"), bought <= peak, hours);

  Expression peaks, energies, open, inflatable;
  for (std::size_t index = 0; index < bands_.size(); ++index) {
    const Band& band = bands_[index];
    const bool last = index + 1 == bands_.size();
    const std::string name = year.qualify(fmt::format("band{}", index + 1)) + "_";
    const Expression own_peak = builder.decision(name + "peak", {});
    const Expression mean = builder.decision(name + "mean", {});
    const Expression shut = builder.decision(name + "shut", {.upper = 1, .integer = true});
    const Expression energy = years / year.share * year.hours() * mean;
    builder.exclude(own_peak, shut);
    if (band.from > 0) builder.require_once(name + "from", energy >= band.from * years * own_peak);
    builder.require_once(name + "below", last ? mean <= own_peak
                                              : energy <= (1 - clearance) * bands_[index + 1].from * years * own_peak);
    bill.for_period(Cost::imports, year, escalation_.levelised * band.price * energy);
    bill.for_period(Cost::peaks, year, escalation_.levelised * band.peak_charge * years * own_peak);
    peaks += own_peak;
    energies += energy;
    open += 1.0 - shut;
    if (!last) inflatable += own_peak;
  }
  builder.require_once(year.qualify("band_peaks"), peaks == peak);
  builder.require_once(year.qualify("band_choice"), open == 1.0);
  builder.require_sum(year.qualify("band_energy"), hours * bought, 0, slice.axis.steps(), 0.0 - energies == 0.0);

  // Paying for a peak that never occurs could buy a way into a lower band. A second solve pins the peak to a step.
  if (const std::optional<Series> earlier = allow_underestimate(builder, "import")) {
    int highest = year.first_step();
    for (int step = highest; step < year.end_step(); ++step) {
      if (hours[step] > 0 && (*earlier)[step] > (*earlier)[highest]) highest = step;
    }
    builder.require_sum(year.qualify("band_peak_met"), bought, highest, highest + 1, 0.0 - inflatable >= 0.0);
  }
}

/// A block pays for what it adds to the year's bill. If that takes the year into another band, all before it is billed
/// again.
void Bands::account(Ledger& ledger, const Series& bought) const {
  for (const BillingPeriod& year : years_) {
    if (ledger.slice().ranges_in(year).empty()) continue;
    const auto book = [&](const Band& band, double energy, double peak) {
      const std::string name = band.from == 0 && bands_.size() > 1
                                   ? fmt::format("Band below {} h", format::number(bands_[1].from))
                                   : fmt::format("Band from {} h", format::number(band.from));
      const double for_energy = band.price * energy;
      const double for_peak = band.peak_charge * year.share * peak;
      ledger.book({Cost::imports, for_energy, escalation_, name + ", energy", year.name, energy, Dimension::energy,
                   ledger.by_month(year, for_energy)});
      ledger.book({Cost::peaks, for_peak, escalation_, name + ", peak", year.name, peak, Dimension::power,
                   ledger.by_month(year, for_peak)});
    };
    const Usage before = Usage::before(ledger, year);
    Usage after = before;
    after.add(ledger.slice(), year, bought);
    const Band& band = band_at(after.yearly_hours(year).value_or(0));
    const std::optional<double> hours_before = before.yearly_hours(year);
    if (hours_before && &band_at(*hours_before) != &band) {
      book(band_at(*hours_before), -before.energy, -before.peak);
      book(band, after.energy, after.peak);
    } else {
      book(band, after.energy - before.energy, after.peak - before.peak);
    }
  }
}

std::optional<double> usage_hours(const TimeSlice& slice, const Series& bought) {
  double energy = 0;
  double peaks = 0;
  for (const BillingPeriod& year : slice.years()) {
    Usage usage;
    usage.add(slice, year, bought);
    energy += usage.energy;
    peaks += slice.share_of(year) * usage.peak;
  }
  return ratio(energy, peaks);
}

}  // namespace gridwright
