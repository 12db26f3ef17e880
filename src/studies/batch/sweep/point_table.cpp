#include "studies/batch/sweep/point_table.hpp"

#include "input/yaml/overrides.hpp"

namespace gridwright {

KeyTable read_point_table(const std::string& path, const System& base) {
  KeyTable table = read_key_table(path, {"points", "a path as for --set", "description"});
  for (std::string& key : table.keys) key = spelt_as_in(base.info.origin->tree, key, false);
  table.check_unique_keys();
  return table;
}

}  // namespace gridwright
