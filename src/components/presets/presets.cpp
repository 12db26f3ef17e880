#include "components/presets/presets.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "core/text.hpp"

namespace gridwright {

std::vector<Field> fields_of(const AssetType& type, std::string_view names) {
  std::vector<Field> fields;
  for (const std::string_view name : split(names, ' ')) {
    const Field* field = type.section.find(name);
    if (field == nullptr)
      throw std::logic_error(fmt::format("The key '{}' is not declared in the section '{}'.", name, type.section.name));
    fields.push_back(*field);
  }
  return fields;
}

std::vector<Field> renewable_fields() {
  std::vector<Field> fields = fields_of(
      source_type(),
      "availability curtailable min_output cost escalation production_incentive capacity_payment emissions forecast");
  for (Field& field : fields)
    std::erase_if(field.needs, [](std::string_view key) { return key == "size" || key == "availability"; });
  fields.front().range = ranges::share;
  fields.front().meaning = "The share of the plant that is in service.";
  return fields;
}

Field single_bus_field() {
  return {.name = "bus",
          .kind = Kind::bus,
          .direction = Direction::both,
          .required = true,
          .meaning = "Where it charges and discharges."};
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

std::unique_ptr<Asset> renewable_source(const Record& preset, const Series& yield, const ReadContext& context) {
  Record source = core_record(preset);
  source.set("availability", yield * source.series("availability"));
  source.set("renewable", 1);
  return read_core(source, context);
}

Record core_record(const Record& record, std::string_view core) {
  const AssetType* type = find_asset_type(core);
  if (type == nullptr) throw std::logic_error(fmt::format("There is no core type '{}'.", core));
  Record complete{.name = record.name,
                  .place = record.place,
                  .given = record.given,
                  .is_map = record.is_map,
                  .refused = record.refused,
                  .section = &type->section};
  for (const Field& field : type->section.fields) {
    const Record* own = record.find(field.name);
    complete.children.push_back(own != nullptr ? *own : default_entry(field, record.place));
  }
  for (const Field& field : type->section.internal) {
    if (const Record* own = record.find(field.name)) complete.children.push_back(*own);
  }
  return complete;
}

Record core_record(const Record& preset) { return core_record(preset, type_of(preset)->core); }

std::unique_ptr<Asset> read_core(const Record& record, const ReadContext& context) {
  return type_of(record)->read(record, context);
}

}  // namespace gridwright
