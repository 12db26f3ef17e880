#include <cmath>

#include "components/asset_type.hpp"
#include "core/text.hpp"
#include "input/sections/sections.hpp"
#include "input/series/recipe_reader.hpp"
#include "output/json.hpp"
#include "output/reference/reference.hpp"

namespace gridwright {
namespace {

std::string definition(const Section& section) { return replace_all(section.name, " ", "_"); }
Json refer(const std::string& name) { return {{"$ref", "#/definitions/" + name}}; }
Json by_name(const Json& each) { return {{"type", "object"}, {"additionalProperties", each}}; }

Json one_given(const std::vector<std::string_view>& keys) {
  Json choices = Json::array();
  for (const std::string_view key : keys) choices.push_back({{"required", {key}}});
  return {{"anyOf", choices}};
}

Json bare_number(const Field& field) {
  Json schema{{"type", field.kind == Kind::whole ? "integer" : "number"}};
  if (std::isfinite(field.range.lowest))
    schema[field.range.excludes_lowest ? "exclusiveMinimum" : "minimum"] = field.range.lowest;
  if (std::isfinite(field.range.highest)) schema["maximum"] = field.range.highest;
  return schema;
}

/// With `if` and `then` in place of `anyOf`, an editor reports only the faults against the type that the asset names.
Json variants(const Field& field) {
  Json schema{{"type", "object"}, {"required", {"type"}}};
  for (const Section* variant : field.variants) {
    schema["properties"]["type"]["enum"].push_back(variant->name);
    schema["allOf"].push_back({{"if", {{"properties", {{"type", {{"const", variant->name}}}}}, {"required", {"type"}}}},
                               {"then", refer(definition(*variant))}});
  }
  return schema;
}

std::vector<Json> forms(const Field& field) {
  const Json text{{"type", {"string", "number"}}};
  const Json flag{{"type", "boolean"}};
  switch (field.kind) {
    case Kind::number:
    case Kind::whole:
    case Kind::amount: return {bare_number(field), refer("quantity")};
    case Kind::series: return {bare_number(field), refer("varying")};
    case Kind::flag: return {flag};
    case Kind::share_or_flag: return {flag, bare_number(field), refer("quantity")};
    case Kind::text:
    case Kind::bus: return {text};
    case Kind::list: return {{{"type", "array"}, {"minItems", 1}, {"items", refer(definition(*field.section))}}};
    case Kind::named:
      return {by_name(field.variants.empty() ? Json{{"anyOf", {refer(definition(*field.section)), {{"type", "null"}}}}}
                                             : variants(field))};
    case Kind::trend: return {bare_number(field), refer("quantity"), by_name({{"type", "number"}})};
    case Kind::bus_series:
    case Kind::series_by_name:
    case Kind::named_series: return {by_name({{"anyOf", {bare_number(field), refer("varying")}}})};
    case Kind::texts: return {text, {{"type", "array"}, {"items", text}}};
    case Kind::open_map: return {{{"type", "object"}}};
    case Kind::pattern: return {{{"type", {"array", "object"}}}};
    case Kind::amounts:
      if (field.words.empty()) return {refer("numbers")};
      return {bare_number(field), refer("quantity"), refer("numbers")};
    case Kind::numbers: return {refer("numbers")};
    case Kind::word:
    case Kind::map: break;
  }
  return {};
}

std::string_view direction_name(Direction direction) {
  switch (direction) {
    case Direction::draws: return "draws";
    case Direction::feeds: return "feeds";
    case Direction::both: return "both";
    case Direction::none: break;
  }
  return "none";
}

/// Empty for the roles that only the engine needs.
std::string_view role_name(FieldRole role) {
  switch (role) {
    case FieldRole::size: return "size";
    case FieldRole::orientation: return "orientation";
    case FieldRole::asset_names: return "asset_names";
    case FieldRole::asset_keys: return "asset_keys";
    case FieldRole::path_keys: return "path_keys";
    case FieldRole::path_keys_by_name: return "path_keys_by_name";
    default: return "";
  }
}

/// The annotation `x-asset`, from which the web application learns how to draw and add an asset of this type.
Json asset_annotation(const AssetType& type) {
  const Presentation& shown = type.presentation;
  Json annotation{{"category", name_of(type.category)}};
  for (const auto& [key, text] : {std::pair("core", type.core), std::pair("label", shown.label),
                                  std::pair("icon", shown.icon), std::pair("colour", shown.icon_colour)}) {
    if (!text.empty()) annotation[key] = text;
  }
  annotation["card_keys"] = shown.card_keys;
  annotation["starter"] = Json::parse(shown.starter);
  for (const auto& [key, carrier] : type.carriers) annotation["carriers"][std::string(key)] = carrier;
  if (shown.needs_feeder) annotation["needs_feeder"] = true;
  for (const FileInput& input : shown.file_inputs) {
    Json& added = annotation["file_inputs"].emplace_back(
        Json{{"path", input.path}, {"label", input.label}, {"kind", input.kind}});
    if (!input.unless.empty()) added["unless"] = input.unless;
  }
  return annotation;
}

Json field_schema(const Field& field) {
  std::vector<Json> choices = forms(field);
  if (field.section != nullptr && field.kind != Kind::list && field.kind != Kind::named)
    choices.push_back(refer(definition(*field.section)));
  if (!field.words.empty()) choices.push_back({{"enum", field.words}});
  std::string description(field.meaning);
  if (!field.measure->bare.empty())
    description += " A bare number is in " + replace_all(field.measure->bare, "¤", "currency") + ".";
  if (!field.fallback.empty()) description += " Default: " + std::string(field.fallback) + ".";
  Json schema{{"description", description}, {"anyOf", choices}};
  if (field.kind == Kind::bus || field.kind == Kind::bus_series) schema["x-bus"] = direction_name(field.direction);
  if (const std::string_view role = role_name(field.role); !role.empty()) schema["x-role"] = role;
  if (is_among(field.measure->example, "% %/a %/h") && field.measure->bare.empty()) schema["x-share"] = true;
  if (!field.measure->per.empty()) schema["x-per"] = field.measure->per;
  if (!field.open_keys.empty()) schema["x-keys"] = field.open_keys;
  return schema;
}

/// `type` is null unless the section is that of an asset type.
Json section_schema(const Section& section, const AssetType* type) {
  Json schema{{"description", section.meaning}, {"type", "object"}, {"additionalProperties", false}};
  if (type != nullptr) schema["properties"]["type"] = {{"const", section.name}};
  for (const Field& field : section.fields) {
    const std::string name(field.name);
    schema["properties"][name] = field_schema(field);
    if (field.required) schema["required"].push_back(name);
    if (!field.needs.empty()) schema["dependencies"][name] = one_given(field.needs);
    if (!field.excludes.empty()) schema["dependencies"][name]["not"] = one_given(field.excludes);
  }
  if (!section.needs.empty()) schema.update(one_given(section.needs));
  if (!section.usual.empty()) schema["x-usual"] = section.usual;
  if (type != nullptr) schema["x-asset"] = asset_annotation(*type);
  return schema;
}

}  // namespace

std::string schema_json() {
  // A scenario that extends another may leave out or remove any key, so only scenarios without `extend` are checked.
  Json schema{{"$schema", "http://json-schema.org/draft-07/schema#"},
              {"title", "Gridwright scenario"},
              {"type", "object"},
              {"if", {{"required", {"extend"}}}},
              {"else", refer("scenario")}};
  Json& definitions = schema["definitions"];
  definitions["quantity"] = {
      {"description", "A number with a unit."}, {"type", "string"}, {"pattern", R"(^\s*[-+]?\.?[0-9])"}};
  definitions["numbers"] = {{"type", "array"}, {"minItems", 1}, {"items", {{"type", {"number", "string", "null"}}}}};
  definitions["varying"] = {{"anyOf", {{{"type", "string"}}, refer("numbers"), refer(definition(series_section()))}}};
  for (const KnownCarrier& carrier : known_carriers())
    schema["x-carriers"][std::string(carrier.name)] = split(carrier.synonyms, ' ');
  for (const Section* section : documented_sections()) {
    const AssetType* type = find_asset_type(section->name);
    definitions[definition(*section)] =
        section_schema(*section, type != nullptr && &type->section == section ? type : nullptr);
  }
  return to_text(schema);
}

}  // namespace gridwright
