#include "core/schema/record.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>
#include <utility>

namespace gridwright {
namespace {

const Field& declaration_in(const Record& record, std::string_view key) {
  if (record.section == nullptr)
    throw std::logic_error(fmt::format("The key '{}' was asked of '{}', which has no keys.", key, record.name));
  if (const Field* field = record.section->find(key)) return *field;
  for (const Field& field : record.section->internal) {
    if (field.name == key) return field;
  }
  throw std::logic_error(fmt::format("The key '{}' is not declared in the section '{}'.", key, record.section->name));
}

/// A blank entry keeps its section, so that the keys below an absent map are checked too.
const Record& blank_entry(const Section* section) {
  thread_local std::map<const Section*, Record> blanks;
  const auto [blank, is_new] = blanks.try_emplace(section);
  if (is_new) blank->second.section = section;
  return blank->second;
}

}  // namespace

const Record* Record::find(std::string_view wanted) const {
  for (const Record& child : children) {
    if (child.name == wanted) return &child;
  }
  return nullptr;
}

const Record& Record::operator[](std::string_view key) const {
  const Record* child = section != nullptr ? find(key) : nullptr;
  return child != nullptr ? *child : blank_entry(inner_section(declaration_in(*this, key)));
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
  if (section == nullptr) return children.emplace_back(Record{.name = std::string(key), .place = place});
  return children.emplace_back(default_entry(declaration_in(*this, key), place));
}

void Record::set(std::string_view key, const Series& series) {
  Record& changed = entry(key);
  changed.given = true;
  changed.value = series[0];
  changed.values = std::make_shared<Series>(series);
}

Record default_entry(const Field& field, Place place) {
  Record entry{
      .name = std::string(field.name), .place = std::move(place), .role = field.role, .section = inner_section(field)};
  const std::string_view text = field.fallback;
  if (text.empty()) return entry;
  if (field.kind == Kind::text || std::find(field.words.begin(), field.words.end(), text) != field.words.end()) {
    entry.word = text;
  } else if (text == "true" || text == "false") {
    entry.value = text == "true" ? 1 : 0;
  } else {
    const Quantity quantity = parse_quantity(text);
    entry.value = Conversion(quantity.unit, *field.measure, "")(quantity.number);
  }
  return entry;
}

}  // namespace gridwright
