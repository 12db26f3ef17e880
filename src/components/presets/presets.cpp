#include "components/presets/presets.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace gridwright {

std::vector<Field> fields_of(const AssetType& type, std::string_view names) {
  std::vector<Field> fields;
  for (const std::string_view name : split(names, ' ')) fields.push_back(*type.section.find(name));
  return fields;
}

std::vector<Field> renewable_fields() {
  std::vector<Field> fields = fields_of(source_type(), "availability curtailable cost escalation emissions forecast");
  for (Field& field : fields)
    std::erase_if(field.needs, [](std::string_view key) { return key == "size" || key == "availability"; });
  fields.front().range = ranges::share;
  fields.front().meaning = "The share of the plant that is in service.";
  return fields;
}

Field single_bus_field() {
  return {.name = "bus", .kind = Kind::bus, .required = true, .meaning = "Where it charges and discharges."};
}

const Weather& weather_for(const ReadContext& context) {
  if (context.weather == nullptr) {
    refuse({}, {"missing-weather", "This needs weather, and the scenario has none.",
                "Add weather: {file: ...}, or weather: {synthetic: true, latitude: ..., longitude: ...}."});
  }
  context.uses_weather = true;
  return *context.weather;
}

Series temperature_or_air(const Record& record, std::string_view key, const ReadContext& context) {
  if (record.has(key)) return record.series(key);
  const Weather& weather = weather_for(context);
  if (weather.temperature.empty())
    refuse({}, {"missing-weather", "The weather has no air temperature.",
                fmt::format("Use a file that has one, or give {}.", key)});
  return weather.lay(weather.temperature, context.axis);
}

void calculate(const Record& record, const ReadContext& context, const std::function<void()>& work) {
  if (!context.is_sound || !record.is_sound()) return;
  try {
    work();
  } catch (const InputError& error) {
    context.diagnostics.adopt(error, record.place);
  }
}

std::unique_ptr<Asset> renewable_source(Record record, const Series& yield, const ReadContext& context) {
  record.set("availability", yield * (record.has("availability") ? record.series("availability") : 1));
  record.set_default("curtailable", 1);
  record.set_default("renewable", 1);
  record.set_default("min_output", 0);
  return source_type().read(record, context);
}

Record as_storage(Record record) {
  for (const char* key : {"loss", "min_level", "inflow", "cost", "end_value"}) record.set_default(key, 0);
  for (const char* key : {"max_level", "charge_efficiency", "discharge_efficiency"}) record.set_default(key, 1);
  return record;
}

}  // namespace gridwright
