#include "readers/formats/json_lists.hpp"

#include <algorithm>

#include "readers/time/moment.hpp"

namespace gridwright::json_lists {
namespace {

/// Finds the longest list in a document, and the way to it.
class ListFinder {
 public:
  struct Step {
    const Json* parent;
    std::string key;  ///< Empty in a list.
  };

  explicit ListFinder(const Json& root) { search(root); }

  const Json* longest = nullptr;
  std::vector<Step> way;

 private:
  void search(const Json& json) {
    if ((json.is_array() || is_keyed_by_time(json)) && json.size() > (longest == nullptr ? 0 : longest->size())) {
      longest = &json;
      way = steps_;
    }
    for (auto item = json.begin(); json.is_structured() && item != json.end(); ++item) {
      if (!item->is_structured()) continue;
      steps_.push_back({&json, json.is_object() ? item.key() : ""});
      search(*item);
      steps_.pop_back();
    }
  }

  std::vector<Step> steps_;
};

}  // namespace

bool is_keyed_by_time(const Json& json) {
  if (!json.is_object() || json.empty()) return false;
  const std::string& key = json.begin().key();
  return parse_moment(key) || is_unix_time(key) || parse_compact_moment(key);
}

std::vector<JsonList> find_lists(const Json& root) {
  const ListFinder found(root);
  if (found.longest == nullptr) return {};
  std::string name = "value";
  for (const ListFinder::Step& step : found.way) name = step.key.empty() ? name : step.key;
  const auto outer = std::find_if(found.way.rbegin(), found.way.rend(),
                                  [](const ListFinder::Step& step) { return step.parent->is_array(); });
  if (outer == found.way.rend())
    return {{&root, found.way.empty() ? nullptr : found.way.back().parent, found.longest, name}};
  std::vector<JsonList> lists;
  for (const Json& item : *outer->parent) {
    JsonList own{&item, nullptr, &item, name};
    for (auto step = outer.base(); step != found.way.end() && own.list != nullptr; ++step) {
      own.parent = own.list;
      own.list = own.parent->is_object() && own.parent->contains(step->key) ? &(*own.parent)[step->key] : nullptr;
    }
    if (own.list != nullptr && own.list->type() == found.longest->type() && !own.list->empty()) lists.push_back(own);
  }
  return lists;
}

}  // namespace gridwright::json_lists
