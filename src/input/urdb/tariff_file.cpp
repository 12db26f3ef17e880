#include "input/urdb/tariff_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "input/assets/written_type.hpp"
#include "input/urdb/translation.hpp"

namespace gridwright {
namespace {

/// The API wraps rates in `items`.
const Node& single_rate(const Node& document) {
  const Node* items = document.is_list() ? &document : document.find("items");
  if (items == nullptr) return document;
  if (items->children.size() != 1) {
    refuse(items->place("items"),
           {"bad-tariff", fmt::format("The file holds {} tariffs, not one.", items->children.size()),
            "Download a single one by its label, with getpage."});
  }
  return items->children.front();
}

Node parsed(const std::string& keys, const std::string& path) {
  if (keys.empty()) return {Node::Shape::map};
  Node map = parse_document(keys, path);
  forget_lines(map);
  return map;
}

/// The scenario may have further demand charges and blocks, under other names.
void add_import_keys(Node& terms, Node keys) {
  for (Node& entry : keys.children) {
    Node* own = terms.find(entry.key);
    if (own == nullptr) {
      terms.children.push_back(std::move(entry));
    } else if (is_among(entry.key, "demand_charges blocks") && own->is_map()) {
      add_import_keys(*own, std::move(entry));
    } else {
      refuse({}, {"conflict", fmt::format("The tariff file gives {0}, and so does the scenario.", entry.key),
                  "Remove one. Further prices per kWh go under levies."});
    }
  }
}

/// The terms for generation are often a programme of their own, so the scenario's overrule the file's.
void add_export_keys(Node& grid, Node keys, urdb::Rate& rate) {
  if (keys.children.empty()) return;
  if (grid.find("export") == nullptr) grid.children.push_back({Node::Shape::map, grid.line, grid.file, "export"});
  const Node* market = grid.find("market");
  const bool trades = market != nullptr && !is_among(lower(trim(market->text)), "false no off");
  Node& terms = *grid.find("export");
  const bool has_rule = trades || terms.find("netting") != nullptr || terms.find("gross") != nullptr;
  for (Node& entry : keys.children) {
    if (entry.key == "price" ? terms.find("price") == nullptr : !has_rule) {
      terms.children.push_back(std::move(entry));
    } else if (entry.key == "price") {
      rate.warn("energyratestructure", "Its rates for selling give way to export.price.", "Remove that to use them.");
    } else {
      rate.warn("dgrules", "Its rule for generation gives way to the scenario's.", "Remove that to use it.");
    }
  }
}

void expand(Node& grid, const Place& place, DataFiles& files, const std::string& currency, Diagnostics& diagnostics) {
  if (currency != "USD")
    refuse({}, {"wrong-currency", fmt::format("The tariff is in USD, but the scenario is in {}.", currency),
                "Set economics.currency to USD."});
  const std::string path = files.path(grid.find("import")->find("tariff")->text, place);
  const Node document = read_document(path, diagnostics);
  const Node& record = single_rate(document);
  const auto is_price = [](const Node& entry) {
    return entry.is_list() ? lower(entry.key).ends_with("structure") && !entry.children.empty()
                           : is_among(lower(entry.key), "fixedchargefirstmeter fixedmonthlycharge");
  };
  if (std::none_of(record.children.begin(), record.children.end(), is_price)) {
    refuse(record.place(""), {"bad-tariff", "This has neither energyratestructure nor a demand structure.",
                              "Use the JSON of the Utility Rate Database's API, with detail=full."});
  }
  urdb::Rate rate(record, diagnostics);
  const urdb::Structure energy =
      rate.structure("energyratestructure", {"energyweekdayschedule", "energyweekendschedule"});
  if (energy.is_free())
    rate.warn("energyratestructure", "The tariff has no rate for energy.", "If a supplier bills it, add its price.");
  std::string keys = urdb::energy_keys(rate, energy);
  keys += urdb::demand_keys(rate);
  keys += urdb::fixed_keys(rate);
  add_import_keys(*grid.find("import"), parsed(keys, path));
  add_export_keys(grid, parsed(urdb::export_keys(rate, energy), path), rate);
  rate.warn_of_unused_fields();
}

bool is_grid(const Node& asset) {
  const AssetType* type = written_type(asset);
  return type != nullptr && type->category == AssetCategory::grid;
}

}  // namespace

bool reaches_into_tariff(const Node& scenario, std::string_view path) {
  const Node* assets = scenario.find("assets");
  return assets != nullptr && std::any_of(assets->children.begin(), assets->children.end(), [&](const Node& asset) {
           const Node* terms = is_grid(asset) ? asset.find("import") : nullptr;
           return terms != nullptr && terms->find("tariff") != nullptr &&
                  (trim(path).starts_with("assets." + asset.key + ".import.") ||
                   trim(path).starts_with("assets." + asset.key + ".export."));
         });
}

void expand_tariffs(Node& scenario, DataFiles& files, const std::string& currency, Diagnostics& diagnostics) {
  Node* assets = scenario.find("assets");
  if (assets == nullptr) return;
  for (Node& asset : assets->children) {
    Node* terms = is_grid(asset) ? asset.find("import") : nullptr;
    if (terms == nullptr || terms->find("tariff") == nullptr || !terms->find("tariff")->is_scalar()) continue;
    const Place place = terms->find("tariff")->place(fmt::format("assets.{}.import.tariff", asset.key));
    try {
      expand(asset, place, files, currency, diagnostics);
    } catch (const InputError& error) {
      diagnostics.adopt(error, place);
    }
    if (const Node* time = scenario.find("time"); time == nullptr || time->find("zone") == nullptr) {
      diagnostics.warn(place, {"tariff-zone", "The tariff's hours are local, but the scenario runs in UTC.",
                               "Set time.zone, such as America/Los_Angeles."});
    }
  }
}

}  // namespace gridwright
