#include "service/http/openapi.hpp"

#include <fmt/core.h>

#include <set>

#include "core/bounds.hpp"
#include "core/io/embedded.hpp"
#include "core/text.hpp"
#include "input/yaml/document.hpp"
#include "service/http/http.hpp"
#include "service/http/refusal.hpp"

namespace gridwright {
std::vector<EmbeddedFile> api_description();
}

namespace gridwright::service {
namespace {

Json json_of(const Node& node) {
  if (node.is_scalar()) {
    const Json plain = Json::parse(node.text, nullptr, false);
    return plain.is_number() || plain.is_boolean() ? plain : Json(node.text);
  }
  Json json = node.is_list() ? Json::array() : Json::object();
  for (const Node& child : node.children) (node.is_list() ? json.emplace_back() : json[child.key]) = json_of(child);
  return json;
}

/// Checks the size of a JSON text before it is parsed into a tree. The tree searches keys linearly, so their number is
/// limited.
class SizeChecker : public nlohmann::json_sax<Json> {
 public:
  bool null() override { return count(); }
  bool boolean(bool /*value*/) override { return count(); }
  bool number_integer(number_integer_t /*value*/) override { return count(); }
  bool number_unsigned(number_unsigned_t /*value*/) override { return count(); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return count(); }
  bool string(string_t& /*value*/) override { return count(); }
  bool binary(binary_t& /*value*/) override { return count(); }
  bool start_object(std::size_t /*size*/) override { return open(); }
  bool start_array(std::size_t /*size*/) override { return open(); }
  bool end_object() override { return end_array(); }

  bool end_array() override {
    keys_.pop_back();
    return true;
  }

  bool key(string_t& name) override {
    if (!keys_.back().insert(name).second)
      throw Refusal(400, {"duplicate-key", fmt::format("The key {} stands twice.", quote(name)), "Remove one."});
    return within(keys_.back().size(), 10'000, "keys in an object");
  }

  bool parse_error(std::size_t position, const std::string& /*token*/, const Json::exception& /*error*/) override {
    throw Refusal(400, {"malformed", fmt::format("The body is not JSON in UTF-8, from byte {} on.", position),
                        "Send a YAML scenario as a text in the key scenario."});
  }

 private:
  static bool within(std::size_t amount, std::size_t limit, std::string_view what) {
    if (amount > limit)
      throw Refusal(413, {"past-limit", fmt::format("The body is past the limit of {} {}.", limit, what)});
    return true;
  }

  bool count() { return within(++values_, most::scenario_values, "values"); }

  bool open() {
    keys_.emplace_back();
    return count() && within(keys_.size(), most::nesting, "levels");
  }

  std::vector<std::set<std::string>> keys_;
  std::size_t values_ = 0;
};

bool has_type(const Json& value, const Json& type) {
  if (type == "integer") return value.is_number_integer();
  return type == value.type_name();
}

void check_object(const Json& value, const Json& schema, const std::string& field) {
  static const Json none = Json::object();
  const Json& properties = schema.contains("properties") ? schema["properties"] : none;
  for (const std::string name : schema.value("required", Json::array())) {
    if (!value.contains(name)) refuse({.field = child_path(field, name)}, {"missing-key", "This is needed."});
  }
  const Json others = schema.value("additionalProperties", Json(true));
  for (const auto& entry : value.items()) {
    const std::string path = child_path(field, entry.key());
    if (properties.contains(entry.key())) {
      check_shape(entry.value(), properties[entry.key()], path);
    } else if (others.is_object()) {
      check_shape(entry.value(), others, path);
    } else if (others == false) {
      std::vector<std::string> names;
      for (const auto& property : properties.items()) names.push_back(property.key());
      refuse({.field = path}, {"unknown-key", "There is no such key.", suggest(entry.key(), names)});
    }
  }
}

}  // namespace

const Json& openapi_document() {
  static const Json whole = [] {
    Json read = json_of(parse_document(std::string(api_description().front().text), "openapi.yaml"));
    read.erase("x-parts");
    return read;
  }();
  return whole;
}

Route find_route(const std::string& method, const std::string& path) {
  const std::vector<std::string_view> given = split(path, '/');
  for (const auto& entry : openapi_document()["paths"].items()) {
    const std::vector<std::string_view> wanted = split(entry.key(), '/');
    Route route;
    bool fits = wanted.size() == given.size();
    for (std::size_t index = 0; fits && index < wanted.size(); ++index) {
      const std::string_view part = wanted[index];
      if (part.starts_with('{'))
        route.parameters[std::string(part.substr(1, part.size() - 2))] = percent_decoded(given[index]);
      fits = part.starts_with('{') ? !given[index].empty() : part == given[index];
    }
    if (!fits) continue;
    for (const auto& operation : entry.value().items()) {
      if (operation.key() == lower(method == "HEAD" ? "GET" : method)) route.operation = &operation.value();
      route.methods += route.methods.empty() ? "" : ", ";
      for (const char letter : operation.key()) route.methods += static_cast<char>(std::toupper(letter));
    }
    return route;
  }
  return {};
}

Json parse_request(const std::string& text) {
  SizeChecker checker;
  Json::sax_parse(text, &checker);
  return Json::parse(text);
}

void check_shape(const Json& value, const Json& schema, const std::string& field) {
  if (schema.contains("$ref"))
    return check_shape(value, openapi_document()[Json::json_pointer(schema["$ref"].get<std::string>().substr(1))],
                       field);
  std::vector<std::string> types;
  for (const Json& choice : schema.value("anyOf", Json::array())) {
    if (has_type(value, choice["type"])) return check_shape(value, choice, field);
    types.push_back(choice["type"]);
  }
  if (types.empty() && !has_type(value, schema["type"])) types.push_back(schema["type"]);
  if (!types.empty())
    refuse({.field = field}, {"wrong-shape", fmt::format("This has to be of the type {}.", list_of(types, "or"))});
  if (schema.contains("enum") &&
      std::find(schema["enum"].begin(), schema["enum"].end(), value) == schema["enum"].end()) {
    const std::string word = value;
    refuse({.field = field}, {"unknown-word", quote(word) + " is not possible here.", suggest(word, schema["enum"])});
  }
  const auto bound = [&](const char* least, const char* greatest, double amount, std::string_view what) {
    for (const char* key : {least, greatest}) {
      if (!schema.contains(key) || (key == least ? amount >= schema[key] : amount <= schema[key])) continue;
      refuse({.field = field},
             {"out-of-range", fmt::format("This has to {} at {} {}{}.", what.empty() ? "be" : "have",
                                          key == least ? "least" : "most", schema[key].dump(), what)});
    }
  };
  if (value.is_number()) bound("minimum", "maximum", value, "");
  if (value.is_string())
    bound("minLength", "maxLength", character_count(value.get_ref<const std::string&>()), " characters");
  if (value.is_object()) check_object(value, schema, field);
  if (!value.is_array()) return;
  bound("minItems", "maxItems", value.size(), " items");
  for (const Json& item : value) check_shape(item, schema["items"], field);
}

}  // namespace gridwright::service
