#include "output/reference/reference.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "input/sections/sections.hpp"
#include "input/series/recipe_reader.hpp"
#include "input/technologies.hpp"

namespace gridwright {
namespace {

std::string link(const Section& section) {
  return fmt::format("[{}](#{})", section.name, replace_all(section.name, " ", "-"));
}

std::string code_list(const std::vector<std::string_view>& words) {
  std::vector<std::string> marked;
  marked.reserve(words.size());
  for (const std::string_view word : words) marked.push_back(fmt::format("`{}`", word));
  return list_of(marked, "or");
}

std::string amount(const Field& field) {
  const Measure& measure = *field.measure;
  std::string text = replace_all(measure.bare, "¤", "EUR");
  if (text.empty()) text = measure.example.empty() ? "number" : "share";
  if (!measure.per.empty()) text += fmt::format("/{}", measure.per);
  const std::string range = field.range.text();
  return range.empty() ? text : fmt::format("{}, {}", text, range);
}

std::string plain_form(const Field& field) {
  switch (field.kind) {
    case Kind::number: return amount(field);
    case Kind::whole: return "whole " + amount(field);
    case Kind::series: return "~ " + amount(field);
    case Kind::flag: return "true or false";
    case Kind::share_or_flag: return "true, false or a share";
    case Kind::text: return "text";
    case Kind::texts: return "text, or a list of texts";
    case Kind::amounts: return "one or a list of " + amount(field);
    case Kind::pattern: return "list or map of numbers";
    case Kind::word: return code_list(field.words);
    case Kind::bus: return "a bus";
    case Kind::map: return link(*field.section);
    case Kind::list: return "list of " + link(*field.section);
    case Kind::bus_series: return "bus: ~ " + amount(field);
    case Kind::series_by_name: return "name: ~ " + amount(field);
    case Kind::trend: return amount(field) + "; or year: index";
    case Kind::named_series: return "name: " + link(series_section());
    case Kind::open_map: return "map";
    case Kind::numbers: return "list of numbers";
    case Kind::amount: return "number, in the field's unit";
    case Kind::named: break;
  }
  std::vector<std::string> links;
  for (const Section* variant : field.variants) links.push_back(link(*variant));
  return links.empty() ? "name: " + link(*field.section) : "name: a map whose `type` is " + list_of(links, "or");
}

std::string row(Field field, const Section& section) {
  std::erase_if(field.excludes, [&](std::string_view key) { return section.find(key) == nullptr; });
  std::string takes = plain_form(field);
  const bool holds_section = field.kind == Kind::map || field.kind == Kind::list || field.kind == Kind::named;
  if (field.section != nullptr && !holds_section) takes += "; or " + link(*field.section);
  if (!field.words.empty() && field.kind != Kind::word) takes += "; or " + code_list(field.words);
  std::string meaning(field.meaning);
  if (!field.needs.empty()) meaning += fmt::format(" Needs {}.", code_list(field.needs));
  if (!field.excludes.empty()) meaning += fmt::format(" Not with {}.", code_list(field.excludes));
  return fmt::format("| `{}` | {} | {} | {} |\n", field.name, takes, field.required ? "required" : field.fallback,
                     meaning);
}

}  // namespace

std::vector<const Section*> documented_sections() {
  std::vector<const Section*> sections = all_sections();
  sections.insert(sections.end(), {&screening_section(), screening_section().find("technologies")->section});
  return sections;
}

std::string reference_markdown() {
  std::string text =
      "# Scenario reference\n\n"
      "Every key of a scenario. `make docs` writes this page from the tables that also validate scenarios.\n"
      "The unit given is that of a bare number, with EUR for the scenario's currency. "
      "A `~` marks a field that may [vary in time](scenarios.md#series).\n";
  for (const Section* section : documented_sections()) {
    text += fmt::format("\n## {}\n\n{}", section->name, section->meaning);
    if (!section->needs.empty()) text += fmt::format(" Needs {}.", code_list(section->needs));
    text += "\n\n| Key | Takes | Default | Meaning |\n|---|---|---|---|\n";
    for (const Field& field : section->fields) text += row(field, *section);
  }
  return text;
}

}  // namespace gridwright
