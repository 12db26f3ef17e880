#include "output/json.hpp"

#include <fmt/core.h>

#include "core/schema/quantity.hpp"

namespace gridwright {

std::string to_text(const Json& json) { return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n"; }

Json json_number(std::optional<double> value) {
  return value ? Json(parse_number(fmt::format("{:.12g}", *value + 0.0)).value_or(*value)) : Json();
}

Json json_texts(const std::vector<Diagnostic>& diagnostics) {
  Json list = Json::array();
  for (const Diagnostic& diagnostic : diagnostics) list.push_back(diagnostic.text());
  return list;
}

std::string to_line(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

Json json_diagnostics(const std::vector<Diagnostic>& diagnostics) {
  Json list = Json::array();
  for (const auto& [code, file, line, field, message, fix] : diagnostics)
    list.push_back(
        {{"code", code}, {"file", file}, {"line", line}, {"field", field}, {"message", message}, {"fix", fix}});
  return list;
}

std::vector<Diagnostic> diagnostics_in(const Json& list) {
  std::vector<Diagnostic> diagnostics;
  for (const Json& each : list)
    diagnostics.push_back(
        {each.at("code"), each.at("file"), each.at("line"), each.at("field"), each.at("message"), each.at("fix")});
  return diagnostics;
}

std::string utc_text(Instant instant) { return Zone().iso(instant).substr(0, 19) + "Z"; }

}  // namespace gridwright
