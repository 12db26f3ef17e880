#include "core/schema/record.hpp"

#include <algorithm>
#include <cmath>

namespace gridwright {

const Record& Record::operator[](std::string_view key) const {
  static const Record blank;
  for (const Record& child : children) {
    if (child.name == key) return child;
  }
  return blank;
}

std::optional<double> Record::optional(std::string_view key) const {
  return has(key) ? std::optional(number(key)) : std::nullopt;
}

std::vector<std::string> Record::words() const {
  std::vector<std::string> found;
  found.reserve(children.size());
  for (const Record& child : children) found.push_back(child.word);
  return found;
}

bool Record::is_sound(bool with_series) const {
  return !refused && !(with_series && values && std::isnan((*values)[0])) &&
         std::all_of(children.begin(), children.end(),
                     [&](const Record& child) { return child.is_sound(with_series); });
}

Record& Record::entry(std::string_view key) {
  for (Record& child : children) {
    if (child.name == key) return child;
  }
  return children.emplace_back(Record{.name = std::string(key), .place = place});
}

void Record::set(std::string_view key, const Series& series) {
  Record& changed = entry(key);
  changed.given = true;
  changed.value = series[0];
  changed.values = std::make_shared<Series>(series);
}

void Record::set_default(std::string_view key, double fallback) {
  Record& changed = entry(key);
  if (!changed.given && std::isnan(changed.value)) changed.value = fallback;
}

}  // namespace gridwright
