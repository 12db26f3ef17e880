#include "input/yaml/record_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/text.hpp"
#include "input/yaml/overrides.hpp"
#include "input/yaml/plausibility.hpp"

namespace gridwright {
namespace {

std::vector<std::string> strings(const std::vector<std::string_view>& views) { return {views.begin(), views.end()}; }

std::optional<double> parse_flag(const std::string& text) {
  const std::string word = lower(trim(text));
  if (word == "true" || word == "yes" || word == "on") return 1;
  if (word == "false" || word == "no" || word == "off") return 0;
  return std::nullopt;
}

const Node* first_given(const Node& map, const std::vector<std::string_view>& keys) {
  for (const std::string_view key : keys) {
    if (const Node* found = map.find(key)) return found;
  }
  return nullptr;
}

[[noreturn]] void refuse_shape(const Node& node, std::string_view wanted, const std::string& fix) {
  std::string found = node.is_scalar() ? "is " + quote(node.text) : "is empty";
  if (node.is_list() || node.is_map()) found = node.is_list() ? "is a list" : "is a map";
  refuse({}, {"wrong-shape", fmt::format("This {}, but has to be {}.", found, wanted), fix});
}

std::string unknown_key_fix(const Node& entry, const Section& section) {
  if (entry.shape == Node::Shape::nothing && contains(entry.key, ":")) return "Put a space after the colon.";
  if (entry.shape == Node::Shape::nothing && !entry.key.empty() && is_digit(entry.key.front())) {
    return "A comma ends a value, so use a decimal point and no thousands marks.";
  }
  for (const Field& field : section.fields) {
    if (field.section != nullptr && field.section->find(entry.key) != nullptr) {
      return fmt::format("It belongs inside {0}, as in {0}: {{{1}: ...}}.", field.name, entry.key);
    }
  }
  return suggest(entry.key, section.keys());
}

/// Whether a key is absent only because it was misspelt. The misspelling is reported already.
bool is_misspelt(const Node& map, const Section& section, const std::vector<std::string_view>& keys) {
  return std::any_of(map.children.begin(), map.children.end(), [&](const Node& entry) {
    return section.find(entry.key) == nullptr && suggest(entry.key, strings(keys)).starts_with("Did");
  });
}

}  // namespace

Problem out_of_range(double value, const Field& field, bool has_unit) {
  const bool percent = contains(field.measure->example, "%") && !has_unit && field.range.holds(value / 100);
  return {"out-of-range", fmt::format("{:.10g} is out of range: it has to be {}.", value, field.range.text()),
          percent ? fmt::format("Did you mean {:.10g}%?", value) : "Check its sign and unit."};
}

void RecordReader::check_keys(const Node& node, const Section& section, const std::string& path) {
  const auto lacks = [&](const std::vector<std::string_view>& keys) {
    return !keys.empty() && first_given(node, keys) == nullptr && !is_misspelt(node, section, keys);
  };
  for (const Node& entry : node.children) {
    const Place place = entry.place(child_path(path, entry.key));
    const Field* field = section.find(entry.key);
    if (field == nullptr) {
      diagnostics_.fault(place, {"unknown-key", fmt::format("{} is not a key of {}.", quote(entry.key), section.name),
                                 unknown_key_fix(entry, section)});
    } else if (const Node* other = first_given(node, field->excludes)) {
      diagnostics_.fault(place, {"not-applicable", fmt::format("{} does not apply beside {}.", entry.key, other->key),
                                 "Keep one of the two."});
    } else if (lacks(field->needs)) {
      const std::string needed = list_of(strings(field->needs), "or");
      diagnostics_.fault(place, {"not-applicable", fmt::format("{} does not apply without {}.", entry.key, needed),
                                 fmt::format("Add {}, or remove {}.", needed, entry.key)});
    }
  }
  for (const Field& field : section.fields) {
    if (!field.required || !lacks({field.name})) continue;
    diagnostics_.fault(node.place(path), {"missing-key", fmt::format("{} is missing.", field.name),
                                          fmt::format("Add {}: {}", field.name, field.meaning)});
  }
  if (lacks(section.needs)) {
    diagnostics_.fault(
        node.place(path),
        {"missing-key", fmt::format("This needs {}.", list_of(strings(section.needs), "or")), "Add one."});
  }
}

Record RecordReader::read_map(const Node& node, const Section& section, const std::string& path) {
  const int faults_before = diagnostics_.fault_count();
  check_keys(node, section, path);
  Record record{.name = node.key,
                .place = node.place(path),
                .given = true,
                .is_map = true,
                .refused = diagnostics_.fault_count() > faults_before,
                .section = &section};
  record.children.reserve(section.fields.size());
  for (const Field& field : section.fields) record.children.push_back(read_entry(node, field, path));
  return record;
}

Record RecordReader::read_entry(const Node& map, const Field& field, const std::string& path) {
  const std::string own_path = child_path(path, field.name);
  if (const Node* node = map.find(field.name)) return read_value(*node, field, own_path);
  return default_entry(field, map.place(own_path));
}

Record RecordReader::read_value(const Node& node, const Field& field, const std::string& path) {
  Record record{.name = node.key, .place = node.place(path), .given = true, .section = inner_section(field)};
  try {
    read_form(node, field, record);
  } catch (const InputError& error) {
    diagnostics_.adopt(error, record.place);
    record.refused = true;
  }
  record.role = field.role;
  return record;
}

void RecordReader::read_form(const Node& node, const Field& field, Record& record) {
  if (node.factor != 1 && field.kind != Kind::series) refuse({}, not_multipliable());
  if (field.kind == Kind::number || field.kind == Kind::series) note_price(node, field, record.place.field);
  // These kinds are read by the code that uses them.
  if (field.kind == Kind::open_map || field.kind == Kind::named_series || field.kind == Kind::numbers ||
      field.kind == Kind::pattern)
    return;
  if (node.shape == Node::Shape::nothing && field.kind != Kind::named) {
    refuse({}, {"wrong-shape", "This has no value.",
                "Give it one, or remove the key. What belongs to it has to be indented further."});
  }
  if (field.kind == Kind::list || field.kind == Kind::named || field.kind == Kind::bus_series ||
      field.kind == Kind::series_by_name) {
    read_collection(node, field, record);
  } else if (field.kind == Kind::texts || field.kind == Kind::amounts) {
    read_items(node, field, record);
  } else if (field.kind == Kind::series) {
    record.values = read_series(node, field, record.place.field);
  } else if (field.kind == Kind::trend && node.is_map()) {
    read_trend(node, record);
  } else if (node.is_map() && field.section != nullptr) {
    record = read_map(node, *field.section, record.place.field);
  } else if (field.kind == Kind::map) {
    refuse_shape(node, "a map", fmt::format("Its keys are {}.", list_of(field.section->keys(), "and")));
  } else if (node.is_scalar()) {
    read_scalar(node, field, record);
  } else {
    refuse_shape(node, "a single value", "This field cannot vary in time.");
  }
}

void RecordReader::note_price(const Node& node, const Field& field, const std::string& path) {
  if (contains(field.measure->bare, "¤") && std::find(prices.begin(), prices.end(), path) == prices.end() &&
      parse_number(node.text.substr(0, node.text.find(' '))) != 0.0)
    prices.push_back(path);
}

void RecordReader::read_trend(const Node& node, Record& record) {
  if (node.children.size() < 2)
    refuse_shape(node, "a rate, or an index for at least two years", "Write it as 2%, or as {2025: 100, 2040: 130}.");
  for (const Node& point : node.children) {
    const std::string path = child_path(record.place.field, point.key);
    if (const double year = parse_number(point.key).value_or(0); year < 1900 || year > 3000)
      diagnostics_.fault(point.place(path),
                         {"out-of-range", quote(point.key) + " is not a calendar year.", "Write it as 2030."});
    record.children.push_back(read_value(point, {.range = ranges::positive}, path));
  }
}

void RecordReader::read_items(const Node& node, const Field& field, Record& record) {
  if (node.is_map() || (node.is_list() && node.children.empty()))
    refuse_shape(node, "a list of at least one value", "Write it as [a, b].");
  Field item = field;
  item.kind = field.kind == Kind::texts ? Kind::text : Kind::number;
  for (const Node& child : node.is_list() ? node.children : std::vector{node})
    record.children.push_back(read_value(child, item, record.place.field));
  record.word = record.children.front().word;
}

void RecordReader::read_scalar(const Node& node, const Field& field, Record& record) const {
  const std::string word = lower(trim(node.text));
  const std::optional<double> flag = parse_flag(word);
  if (field.kind == Kind::text || field.kind == Kind::amount) {
    record.word = node.text;
  } else if (field.kind == Kind::bus) {
    record.value = bus_index(node.text);
  } else if (std::find(field.words.begin(), field.words.end(), word) != field.words.end()) {
    record.word = word;
  } else if (field.kind == Kind::word ||
             (!field.words.empty() && field.kind != Kind::flag && !word.empty() && is_letter(word.front()))) {
    refuse({}, {"unknown-word", quote(node.text) + " has no meaning here.", suggest(word, strings(field.words))});
  } else if (flag && (field.kind == Kind::flag || field.kind == Kind::share_or_flag)) {
    record.value = *flag;
  } else if (field.kind == Kind::flag) {
    std::vector<std::string> choices = strings(field.words);
    choices.insert(choices.begin(), {"true", "false"});
    refuse_shape(node, list_of(choices, "or"), "Write one of these.");
  } else {
    read_quantity(node.text, field, record);
  }
}

void RecordReader::read_quantity(const std::string& text, const Field& field, Record& record) const {
  const Quantity quantity = parse_quantity(text);
  record.has_other_measure = field.other_measure != nullptr && !quantity.unit.empty() &&
                             parse_unit(quantity.unit).exponents == parse_unit(field.other_measure->bare).exponents;
  const Conversion conversion(quantity.unit, record.has_other_measure ? *field.other_measure : *field.measure,
                              currency);
  const double value = conversion(quantity.number);
  if (!field.range.holds(value)) refuse({}, out_of_range(value, field, !quantity.unit.empty()));
  if (field.kind == Kind::whole && value != std::round(value)) {
    refuse({}, {"out-of-range", quote(text) + " is not a whole number.", "Round it."});
  }
  if (const auto warning = magnitude_warning(value, field, currency)) diagnostics_.warn(record.place, *warning);
  check_thousands(text, field, record.place);
  record.value = value;
  record.per_years = conversion.per_years();
}

void RecordReader::check_thousands(const std::string& text, const Field& field, const Place& place) const {
  // Of all prices per kWh, only the price of storage capacity can be in the thousands.
  const bool is_capacity = field.may_be_high && field.measure == &measures::energy_price;
  if (const auto warning = thousands_warning(text, is_capacity ? measures::money : *field.measure))
    diagnostics_.warn(place, *warning);
}

double RecordReader::read_number(const std::string& text, const Measure& measure) const {
  const Quantity quantity = parse_quantity(text);
  return Conversion(quantity.unit, measure, currency)(quantity.number);
}

double RecordReader::bus_index(const std::string& name) const {
  const auto found = std::find(buses.begin(), buses.end(), name);
  if (found == buses.end()) {
    refuse({}, {"unknown-bus", fmt::format("There is no bus {}.", quote(name)),
                buses.empty() ? "Declare it under buses." : suggest(name, buses)});
  }
  return static_cast<double>(found - buses.begin());
}

void RecordReader::read_collection(const Node& node, const Field& field, Record& record) {
  if (field.kind == Kind::list && (!node.is_list() || node.children.empty())) {
    refuse_shape(node, "a list of at least one map",
                 fmt::format("Each has the keys {}.", list_of(field.section->keys(), "and")));
  }
  if (field.kind != Kind::list && (node.is_list() || node.is_scalar()))
    refuse_shape(node, "a map by name", "Write each as name: ...");
  for (const Node& child : node.children) {
    const std::string path =
        child.origin
            ? *child.origin
            : child_path(record.place.field, node.is_list() ? std::to_string(record.children.size()) : child.key);
    Record entry{.name = child.key, .place = child.place(path), .given = true, .section = field.section};
    try {
      if (node.is_map() && trim(child.key).empty()) refuse({}, {"bad-name", "The name is empty.", "Give it one."});
      if (field.kind == Kind::bus_series || field.kind == Kind::series_by_name) {
        entry.values = read_series(child, field, path);
        note_price(child, field, path);
        if (field.kind == Kind::bus_series) entry.value = bus_index(child.key);
      } else if (child.factor != 1) {
        refuse({}, not_multipliable());
      } else if (child.is_scalar() || child.is_list()) {
        refuse_shape(child, "a map", "Write it as {key: value, ...}, and check the indentation.");
      } else {
        entry = field.variants.empty() ? read_map(child, *field.section, path) : read_variant(child, field, path);
      }
    } catch (const InputError& error) {
      diagnostics_.adopt(error, entry.place);
      entry.refused = true;
    }
    record.children.push_back(std::move(entry));
  }
}

Record RecordReader::read_variant(const Node& node, const Field& field, const std::string& path) {
  const Node* type = node.find("type");
  std::vector<std::string> names;
  for (const Section* variant : field.variants) {
    if (type != nullptr && lower(trim(type->text)) == variant->name) {
      Section typed = *variant;
      typed.fields.push_back({.name = "type", .kind = Kind::word, .words = {variant->name}});
      Record record = read_map(node, typed, path);
      record.section = variant;
      return record;
    }
    names.emplace_back(variant->name);
  }
  if (type == nullptr)
    refuse({}, {"missing-key", "type is missing.", fmt::format("Choose from {}.", list_of(names, "or"))});
  refuse(type->place(child_path(path, "type")),
         {"unknown-word", quote(type->text) + " is not a type.", suggest(type->text, names)});
}

}  // namespace gridwright
