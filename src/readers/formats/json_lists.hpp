#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

/// Where the data stand in a JSON document.
namespace gridwright::json_lists {

// Its objects are sorted maps: with keys in the file's order, a year of stamps as keys takes quadratic time.
using Json = nlohmann::json;

bool is_keyed_by_time(const Json& json);

/// A list of data, with what stands around it.
struct JsonList {
  const Json* item;    ///< What describes it.
  const Json* parent;  ///< May be null.
  const Json* list;
  std::string name;  ///< The last key on the way to it.
};

/// The longest list, and those that stand in the same place in the other items of a list around it. Empty if the
/// document has no list.
std::vector<JsonList> find_lists(const Json& root);

}  // namespace gridwright::json_lists
