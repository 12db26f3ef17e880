#include "studies/batch/point_table.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "input/yaml/overrides.hpp"

namespace gridwright {
namespace {

bool lies_within(std::string_view path, std::string_view outer) {
  return path.starts_with(outer) && (path.size() == outer.size() || path[outer.size()] == '.');
}

}  // namespace

KeyTable read_point_table(const std::string& path, const System& base) {
  KeyTable table = read_key_table(path, {"points", "a path as for --set", "description"});
  for (std::string& key : table.keys) key = spelt_as_in(base.info.origin->tree, key, false);
  table.check_unique_keys();
  return table;
}

void place_in_table(std::vector<Diagnostic>& diagnostics, const KeyTable& table, std::size_t row) {
  for (Diagnostic& diagnostic : diagnostics) {
    for (std::size_t column = 0; column < table.keys.size(); ++column) {
      const std::string_view key = table.keys[column];
      const std::string_view path = trim(key.substr(0, key.find('*')));
      // A value that is multiplied keeps its own place, and a map that is set has keys of its own.
      const bool is_concerned =
          diagnostic.field == path || (diagnostic.file == override_source &&
                                       (lies_within(diagnostic.field, path) || lies_within(path, diagnostic.field)));
      if (!is_concerned || table.rows[row][column].empty() || (diagnostic.file != override_source && key == path))
        continue;
      diagnostic.file = table.file;
      diagnostic.line = table.lines[row];
    }
  }
}

}  // namespace gridwright
