#pragma once

#include <map>
#include <string>

#include "output/json.hpp"

/// The OpenAPI document in openapi.yaml, and the routing and checking of requests by it.
namespace gridwright::service {

const Json& openapi_document();

/// The operation of the OpenAPI document that a request matches. `operation` is null if there is none.
struct Route {
  const Json* operation = nullptr;
  std::map<std::string, std::string> parameters;  ///< The path's parameters, percent-decoded.
  std::string methods;                            ///< The path's methods, or empty for an unknown path.
};

Route find_route(const std::string& method, const std::string& path);

/// Throws a Refusal for malformed JSON, a repeated key, or nesting past the limit.
Json parse_request(const std::string& text);
/// Checks a value against a schema of the document. Throws InputError with the field of the first mismatch.
void check_shape(const Json& value, const Json& schema, const std::string& field);

}  // namespace gridwright::service
