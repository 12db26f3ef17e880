#include "core/schema/fields.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace gridwright {

std::string Range::text() const {
  std::vector<std::string> parts;
  if (lowest > -infinity) parts.push_back(fmt::format("{} {}", excludes_lowest ? "above" : "at least", lowest));
  if (highest < infinity) parts.push_back(fmt::format("at most {}", highest));
  return join(parts, " and ");
}

const Field* Section::find(std::string_view key) const {
  for (const Field& field : fields) {
    if (field.name == key) return &field;
  }
  return nullptr;
}

std::vector<std::string> Section::keys() const {
  std::vector<std::string> names;
  names.reserve(fields.size());
  for (const Field& field : fields) names.emplace_back(field.name);
  return names;
}

const Section* inner_section(const Field& field) {
  return field.kind == Kind::list || field.kind == Kind::named ? nullptr : field.section;
}

std::vector<Field> operator+(std::vector<Field> left, const std::vector<Field>& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

}  // namespace gridwright
