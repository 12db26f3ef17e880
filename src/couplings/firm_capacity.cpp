#include "couplings/firm_capacity.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "model/block_builder.hpp"
#include "model/block_model.hpp"
#include "model/formulations/budget.hpp"

namespace gridwright {
namespace {

/// The steps that need a row. If only the demand varies, the row of its highest step implies all others.
Series deciding_steps(const Expression& margin, int steps) {
  const bool steady = std::all_of(margin.terms.begin(), margin.terms.end(), [](const Term& term) {
    return term.stride == 0 && !term.offsets && term.coefficient.is(term.coefficient[0]);
  });
  if (!steady) return 1;
  int tightest = 0;
  for (int step = 0; step < steps; ++step)
    tightest = margin.constant[step] < margin.constant[tightest] ? step : tightest;
  return Series::generate(steps, [&](int step) { return step == tightest ? 1 : 0; });
}

}  // namespace

Field FirmCapacity::field() {
  static const Section section{
      "firm capacity",
      "Backup that can carry a bus in every step, whether or not it runs.",
      {
          {.name = "bus", .kind = Kind::bus, .required = true, .meaning = "Whose demand is backed."},
          {.name = "assets",
           .kind = Kind::texts,
           .role = FieldRole::asset_names,
           .required = true,
           .meaning = "Those that count. Each needs a size, a power or a limit."},
          {.name = "share",
           .measure = &measures::share,
           .range = {0, 10},
           .fallback = "1",
           .meaning = "Of the demand in each step."},
          {.name = "power",
           .kind = Kind::series,
           .measure = &measures::power,
           .range = ranges::not_negative,
           .fallback = "0",
           .meaning = "Needed on top."},
          {.name = "duration",
           .measure = &measures::duration,
           .range = ranges::positive,
           .fallback = "1 h",
           .meaning = "A storage counts with the power that its level can hold for this long."},
          {.name = "spare_largest",
           .kind = Kind::flag,
           .fallback = "false",
           .meaning = "If true, it has to hold with any one of the assets out."},
      }};
  return {.name = "firm_capacity", .kind = Kind::map, .section = &section, .meaning = "Backup for a bus."};
}

FirmCapacity::FirmCapacity(const Record& record, const ReadContext& context)
    : place_(record.place),
      bus_(bus_of(record, "bus")),
      assets_(named_feeders(record["assets"], bus_, "", context)),
      share_(record.number("share")),
      power_(record.series("power")),
      hours_(record.number("duration")),
      spare_largest_(record.flag("spare_largest")) {
  for (const std::string& name : assets_) {
    const Asset* asset = context.find_asset(name);
    if (asset == nullptr || asset->is_rated(bus_)) continue;
    context.diagnostics.fault(record.place_of("assets"),
                              {"conflict", fmt::format("{} has no rating at this bus that could count.", quote(name)),
                               "Give it a size, a power or an import limit."});
  }
}

void FirmCapacity::build(BlockModel& model) const {
  BlockBuilder builder(model, "limits", place_);
  if (share_ == 0 && power_.is(0)) return report_limit(builder, {"firm_capacity", "kW"}, model.program().row_count());
  std::vector<Expression> firm;
  Expression margin = -share_ * model.flows.rate(EnergyTotal::demand, bus_) - builder.cut(power_);
  for (const std::string& name : assets_) {
    firm.push_back(builder.below_all("firm_" + name, model.coupling_terms.firm_powers(name, bus_, hours_)));
    margin += firm.back();
  }
  const int first_row = model.program().row_count();
  for (std::size_t index = 0; index < (spare_largest_ ? firm.size() : 1); ++index) {
    const Expression left = spare_largest_ ? margin - firm[index] : margin;
    builder.require(fmt::format("firm_capacity_{}", index), left >= 0.0, deciding_steps(left, builder.axis().steps()),
                    {.failure = spare_largest_ ? "falls short without " + assets_[index] : "falls short",
                     .fix = "Name more assets, or allow larger ones."});
  }
  report_limit(builder, {"firm_capacity", "kW"}, first_row);
}

}  // namespace gridwright
