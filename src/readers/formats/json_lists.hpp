#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

/// Where the data stand in a JSON document.
namespace gridwright::json_lists {

// This type sorts its keys. The one that keeps the file's order takes quadratic time if a year of stamps are the keys.
using Json = nlohmann::json;

bool is_keyed_by_time(const Json& json);

/// A list of data, with what stands around it.
struct JsonList {
  const Json* item;    ///< The object that describes the list.
  const Json* parent;  ///< May be null.
  const Json* list;
  std::string name;  ///< The last key on the way to it.
};

/// Finds the longest list. If it lies in an item of an outer list, the matching lists of the other items are returned
/// too. Empty if the document has no list.
std::vector<JsonList> find_lists(const Json& root);

}  // namespace gridwright::json_lists
