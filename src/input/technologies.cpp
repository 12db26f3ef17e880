#include "input/technologies.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "components/money.hpp"
#include "core/text.hpp"
#include "input/project_archive.hpp"
#include "input/yaml/overrides.hpp"
#include "input/yaml/record_reader.hpp"

namespace gridwright {
namespace {

struct Input {
  Field field;
  double Technology::*member;
};

const std::vector<Input>& inputs() {
  static constexpr Measure hours{"a number of hours a year", "h", "h/a", "a"};
  const auto range = [](std::string_view name, const Measure& measure, Range allowed, bool required,
                        std::string_view meaning) {
    return Field{.name = name,
                 .kind = Kind::amounts,
                 .measure = &measure,
                 .range = allowed,
                 .required = required,
                 .meaning = meaning};
  };
  static const std::vector<Input> table{
      {range("capex", measures::power_price, ranges::not_negative, true, "The investment."), &Technology::capex},
      {range("opex", measures::yearly_power_price, ranges::not_negative, false, "The yearly cost."), &Technology::opex},
      {range("life", measures::years, lifetimes, true, "Over which `capex` is repaid."), &Technology::life},
      {range("full_load_hours", hours, {0, 8784, true}, true, "A year's output over the size."),
       &Technology::full_load_hours},
      {range("cost", measures::energy_price, ranges::any, false, "Per unit of output."), &Technology::cost},
      {range("fuel", measures::energy_price, ranges::any, false, "Per unit of input."), &Technology::fuel},
      {range("emissions", measures::emission_factor, ranges::any, false, "Per unit of input."), &Technology::emissions},
      {range("efficiency", measures::share, {0, 10, true}, false, "Output over input; 1 if absent."),
       &Technology::efficiency},
      {range("discount_rate", measures::yearly_share, {-0.5, 1}, false, "The real interest rate."),
       &Technology::discount_rate},
      {range("carbon_price", measures::mass_price, ranges::not_negative, false, "Paid on emissions."),
       &Technology::carbon_price},
  };
  return table;
}

/// The cost is monotone in each input, so its extremes lie at the corners of the inputs' ranges.
Screening::Entry read_entry(const Record& record, const Record& common, Diagnostics& diagnostics) {
  std::vector<Technology> corners(1);
  for (const Input& input : inputs()) {
    const bool is_common = !record.has(input.field.name) && common.section->find(input.field.name) != nullptr;
    const Record& given = (is_common ? common : record)[input.field.name];
    if (given.children.size() > 2) {
      diagnostics.fault(given.place,
                        {"wrong-shape", "This has more than two values.", "Write one, or [lowest, highest]."});
    } else if (given.given) {
      std::vector<Technology> grown;
      for (Technology corner : corners) {
        for (const Record& end : given.children) {
          corner.*input.member = end.value;
          grown.push_back(corner);
        }
      }
      if (!grown.empty()) corners = std::move(grown);
    }
  }
  const auto [cheapest, dearest] = std::minmax_element(
      corners.begin(), corners.end(),
      [](const Technology& one, const Technology& other) { return one.levelised_cost() < other.levelised_cost(); });
  return {record.name, *cheapest, *dearest};
}

}  // namespace

const Section& screening_section() {
  static const Section technology = [] {
    Section section{"technology", "Costs per kW of output. Each key takes one value, or the two ends of a range."};
    for (const Input& input : inputs()) section.fields.push_back(input.field);
    return section;
  }();
  static const Section section{
      "screening",
      "The top level of a file for `gridwright lcoe`. Its `discount_rate` and `carbon_price` hold where a technology "
      "has none.",
      {
          {.name = "name", .kind = Kind::text, .meaning = "Heads the results."},
          {.name = "currency", .kind = Kind::text, .fallback = "EUR", .meaning = "The code of the currency."},
          *technology.find("discount_rate"),
          *technology.find("carbon_price"),
          {.name = "benchmark", .kind = Kind::text, .meaning = "The technology against which the others break even."},
          {.name = "technologies",
           .kind = Kind::named,
           .required = true,
           .section = &technology,
           .meaning = "What is compared."},
      }};
  return section;
}

Screening read_screening(const std::string& path, const std::vector<std::string>& overrides) {
  Diagnostics diagnostics;
  Node root = read_document(scenario_path_in(path), diagnostics);
  if (root.find("technologies") == nullptr) {
    refuse({path, root.line},
           {"wrong-shape", "This has no map of technologies.", "`gridwright lcoe --help` shows one."});
  }
  apply_overrides(root, overrides, diagnostics);
  RecordReader reader(diagnostics);
  if (const Node* currency = root.find("currency")) reader.currency = trim(currency->text);
  const Record record = reader.read_map(root, screening_section(), "");
  Screening screening{record.text("name"), reader.currency, record.text("benchmark")};
  std::vector<std::string> names;
  for (const Record& technology : record["technologies"].children) {
    screening.entries.push_back(read_entry(technology, record, diagnostics));
    names.push_back(technology.name);
  }
  if (names.empty())
    diagnostics.fault(record.place_of("technologies"), {"missing-key", "There are no technologies.", "Add one."});
  if (record.has("benchmark") && std::find(names.begin(), names.end(), screening.benchmark) == names.end()) {
    diagnostics.fault(record.place_of("benchmark"),
                      {"unknown-word", fmt::format("There is no technology {}.", quote(screening.benchmark)),
                       suggest(screening.benchmark, names)});
  }
  diagnostics.throw_if_faulty();
  screening.warnings = diagnostics.warnings();
  return screening;
}

}  // namespace gridwright
