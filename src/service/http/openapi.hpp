#pragma once

#include <map>
#include <string>

#include "output/json.hpp"

/// openapi.yaml, and the checking of requests against it.
namespace gridwright::service {

const Json& openapi_document();

struct Route {
  const Json* operation = nullptr;
  std::map<std::string, std::string> parameters;  ///< Those in the path, decoded.
  std::string methods;                            ///< All that the path has; empty if there is no such path.
};

Route find_route(const std::string& method, const std::string& path);

/// Throws a Refusal for malformed JSON, a repeated key, or nesting past the limit.
Json parse_request(const std::string& text);
/// Throws InputError, with the field, unless the value fits one of the contract's schemas.
void check_shape(const Json& value, const Json& schema, const std::string& field);

}  // namespace gridwright::service
