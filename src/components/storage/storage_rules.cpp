#include "components/storage/storage_rules.hpp"

#include <fmt/core.h>

#include "components/presets/presets.hpp"
#include "core/text.hpp"
#include "model/block_builder.hpp"
#include "model/data/devices.hpp"
#include "model/formulations/contributions.hpp"

namespace gridwright {
namespace {

std::vector<Field> watched_fields() {
  std::vector<Field> fields{
      {.name = "availability_of",
       .kind = Kind::text,
       .role = FieldRole::asset_names,
       .meaning = "Watches the availability of this source."},
      {.name = "series", .kind = Kind::series, .measure = &measures::share, .meaning = "Watches plain numbers."},
      {.name = "price", .kind = Kind::series, .measure = &measures::energy_price, .meaning = "Watches a price."},
      {.name = "power", .kind = Kind::series, .measure = &measures::power, .meaning = "Watches a power."},
  };
  for (auto field = fields.begin(); field != fields.end(); ++field) {
    for (auto earlier = fields.begin(); earlier != field; ++earlier) field->excludes.push_back(earlier->name);
  }
  return fields;
}

}  // namespace

std::vector<Field> StorageRules::fields() {
  static const Section bar{
      "discharge bar",
      "The times at which a storage may not discharge.",
      watched_fields() +
          std::vector<Field>{
              {.name = "above", .kind = Kind::amount, .meaning = "Barred while what is watched is above this."},
              {.name = "below", .kind = Kind::amount, .meaning = "Barred while it is below this."},
          },
      {"availability_of", "series", "price", "power"}};
  return {
      {.name = "charge_from",
       .kind = Kind::texts,
       .role = FieldRole::asset_names,
       .meaning = "It charges no more than these assets feed into its bus in the same step."},
      {.name = "no_discharge_while", .kind = Kind::map, .section = &bar, .meaning = "Bars discharge at some times."},
  };
}

StorageRules::StorageRules(const Record& storage, int bus, const ReadContext& context)
    : bus_(bus),
      least_charge_(storage.optional("min_charge_power").value_or(0)),
      least_discharge_(storage.optional("min_discharge_power").value_or(0)),
      priority_(storage["priority"]),
      sources_(named_feeders(storage["charge_from"], bus, storage.name, context)) {
  const Record& bar = storage["no_discharge_while"];
  if (bar.is_map) calculate(bar, context, [&] { read_bar(bar, context); });
}

void StorageRules::read_bar(const Record& bar, const ReadContext& context) {
  if (!bar.has("above") && !bar.has("below")) refuse({}, {"missing-key", "This needs above or below.", "Add one."});
  Series watched;
  const Measure* measure = &measures::share;
  for (const Field& field : watched_fields()) {
    if (field.kind != Kind::series || !bar.has(field.name)) continue;
    watched = bar.series(field.name);
    measure = field.measure;
  }
  if (const Record& source = bar["availability_of"]; source.given) {
    const Asset* found = context.find_asset(source.word);
    const std::optional<Series> availability = found != nullptr ? found->availability() : std::nullopt;
    if (!availability) {
      refuse(source.place, {"unknown-asset", fmt::format("There is no source {} with a size.", quote(source.word)),
                            "Name a source, or a pv, wind or hydro plant."});
    }
    watched = *availability;
  }
  const auto threshold = [&](std::string_view key, double fallback) {
    if (!bar.has(key)) return fallback;
    const Quantity quantity = parse_quantity(bar.text(key));
    return Conversion(quantity.unit, *measure, context.economics.currency)(quantity.number);
  };
  const double above = threshold("above", infinity);
  const double below = threshold("below", -infinity);
  barred_ = watched.map([&](double value) { return value > above || value < below ? 1 : 0; });
}

void StorageRules::check_for_rule(const Place& place) const {
  if (least_charge_ + least_discharge_ > 0) refuse_rule(place, "A rule cannot keep a storage's least power.");
}

/// The surplus is the heat that the power block cannot take. That is the heat above its full load, or all the heat if
/// there is too little to run on.
void StorageRules::store_only_surplus(BlockBuilder& builder, const Expression& charge) const {
  const Series heat = available_power(builder, priority_.text("field"), bus_);
  const Series block = available_power(builder, priority_.text("block"), static_cast<int>(priority_.number("bus")));
  const Series surplus = Series::combine(heat, block, [&](double given, double output) {
    return given < output * priority_.number("least_input")
               ? given
               : std::max(0.0, given - output * priority_.number("full_input"));
  });
  builder.require("surplus", charge <= surplus);
}

void StorageRules::build(BlockBuilder& builder, const Expression& charge, const Expression& discharge,
                         bool is_exclusive) const {
  Expression resting;
  for (const auto& [name, flow, least] :
       {std::tuple("charge", &charge, least_charge_), std::tuple("discharge", &discharge, least_discharge_)}) {
    if (least == 0) continue;
    const Expression idle = builder.binary(fmt::format("{}_idle", name));
    builder.exclude(*flow, idle);
    builder.require(fmt::format("min_{}", name), *flow >= least * (1.0 - idle));
    resting += idle;
  }
  if (is_exclusive && resting.terms.size() == 2) builder.require("one_way", resting >= 1.0);
  if (priority_.given && builder.boundary().policy.stores_only_surplus) store_only_surplus(builder, charge);
  if (const Series barred = builder.cut(barred_); !barred.is(0))
    builder.require("no_discharge", discharge <= 0.0, barred);
  // The part from each source is a variable of its own, because another storage may draw on that source too.
  Expression rest = charge;
  for (std::size_t index = 1; index < sources_.size(); ++index) {
    const Expression part = builder.variable("from_" + sources_[index]);
    draw_from(builder, sources_[index], bus_, part);
    rest -= part;
  }
  if (sources_.size() > 1) builder.require("from_" + sources_.front(), rest >= 0.0);
  if (!sources_.empty()) draw_from(builder, sources_.front(), bus_, rest);
}

}  // namespace gridwright
