#include "input/assets/tariff_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <set>

#include "core/text.hpp"
#include "input/assets/written_type.hpp"

namespace gridwright {
namespace {

struct Tier {
  double up_to = infinity;
  double price = 0;
  bool per_day = false;
};
using Tiers = std::vector<Tier>;
/// The index of the tariff period for each month and hour. The first 24 hours are a weekday's, and the rest a weekend
/// day's.
using Schedule = std::array<std::array<std::size_t, 48>, 12>;

std::string tiers_text(const Tiers& tiers, double less) {
  std::vector<std::string> items;
  for (const Tier& tier : tiers) {
    const std::string end = &tier == &tiers.back() ? "" : fmt::format("up_to: {}, ", tier.up_to);
    items.push_back(fmt::format("{{{}price: {:.10g}}}", end, std::round((tier.price - less) * 1e10) / 1e10));
  }
  return "[" + join(items, ", ") + "]";
}

/// A series with `value(month, period)` at each hour.
std::string pattern_text(const Schedule& schedule, const std::function<double(std::size_t, std::size_t)>& value) {
  std::vector<std::string> months;
  for (std::size_t month = 0; month < schedule.size(); ++month) {
    std::array<std::vector<std::string>, 2> days;
    for (std::size_t hour = 0; hour < 48; ++hour)
      days[hour / 24].push_back(fmt::format("{:.10g}", value(month, schedule[month][hour])));
    months.push_back(fmt::format("{{mon-fri: [{}], sat-sun: [{}]}}", join(days[0], ","), join(days[1], ",")));
  }
  return "{monthly: [" + join(months, ", ") + "]}";
}

/// Writes one URDB rate as the keys of a grid's `import`.
class RateReader {
 public:
  RateReader(const Node& rate, Diagnostics& diagnostics) : rate_(rate), diagnostics_(diagnostics) {}

  std::string text() {
    if (!has("energyratestructure") && !has("demandratestructure") && !has("flatdemandstructure")) {
      refuse(rate_.place(""), {"bad-tariff", "This has neither energyratestructure nor a demand structure.",
                               "Use the JSON of the Utility Rate Database's API, with detail=full."});
    }
    warn_of_omissions();
    return energy() + demand() + standing();
  }

 private:
  [[nodiscard]] bool has(std::string_view key) const {
    const Node* node = rate_.find(key);
    return node != nullptr && (node->is_scalar() ? parse_number(node->text) != 0.0 : !node->children.empty());
  }

  [[noreturn]] static void fail(const Node& node, std::string_view key, const std::string& message,
                                const std::string& fix = "Download the tariff again, or correct it.") {
    refuse(node.place(std::string(key)), {"bad-tariff", message, fix});
  }

  static double number(const Node* node, std::string_view key, double fallback) {
    if (node == nullptr || node->shape == Node::Shape::nothing) return fallback;
    const std::optional<double> value = parse_number(trim(node->text));
    if (!value) fail(*node, key, quote(node->text) + " is not a number.");
    return *value;
  }

  [[nodiscard]] const Node& list(std::string_view key, std::size_t length) const {
    const Node* node = rate_.find(key);
    if (node == nullptr || !node->is_list() || node->children.size() != length)
      fail(node != nullptr ? *node : rate_, key, fmt::format("This has to be a list of {} months.", length));
    return *node;
  }

  [[nodiscard]] std::vector<Tiers> structure(std::string_view key) const {
    std::vector<Tiers> periods;
    for (const Node& period : list(key, rate_.find(key)->children.size()).children) {
      if (!period.is_list() || period.children.empty()) fail(period, key, "A period has to be a list of tiers.");
      Tiers& tiers = periods.emplace_back();
      for (const Node& tier : period.children) {
        const Node* rate = tier.find("rate");
        if (rate != nullptr ? !rate->is_scalar() : tier.find("adj") == nullptr && tier.find("unit") == nullptr)
          fail(tier, key, "A tier has no rate.");
        const std::string unit = tier.find("unit") != nullptr ? tier.find("unit")->text : "kWh";
        if (period.children.size() > 1 && unit != "kWh" && unit != "kWh daily" && unit != "kW")
          fail(tier, key, fmt::format("Tiers in {} cannot be modelled.", quote(unit)),
               "Write the tariff with blocks in kWh.");
        sells_ = sells_ || number(tier.find("sell"), key, 0) != 0;
        tiers.push_back({number(tier.find("max"), key, infinity),
                         number(rate, key, 0) + number(tier.find("adj"), key, 0), unit == "kWh daily"});
        if (&tier != &period.children.back() && std::isinf(tiers.back().up_to))
          fail(tier, key, "A tier below the last has no max.");
      }
    }
    return periods;
  }

  static std::size_t period_index(const Node& node, std::string_view key, std::size_t count) {
    const double index = number(&node, key, -1);
    if (index < 0 || index >= static_cast<double>(count) || index != std::round(index))
      fail(node, key, fmt::format("{} is not one of the {} periods, counted from 0.", quote(node.text), count));
    return static_cast<std::size_t>(index);
  }

  [[nodiscard]] Schedule schedule(const std::string& prefix, std::size_t count) const {
    Schedule periods{};
    for (const std::size_t first : {0, 24}) {
      const std::string key = prefix + (first == 0 ? "weekdayschedule" : "weekendschedule");
      for (std::size_t month = 0; month < periods.size(); ++month) {
        const Node& hours = list(key, periods.size()).children[month];
        if (hours.children.size() != 24) fail(hours, key, "A month has to be a list of 24 hours.");
        for (std::size_t hour = 0; hour < 24; ++hour)
          periods[month][first + hour] = period_index(hours.children[hour], key, count);
      }
    }
    return periods;
  }

  /// The first tier becomes `price`. The later tiers become `blocks`, which hold only the difference from the first.
  [[nodiscard]] std::string energy() const {
    constexpr std::string_view key = "energyratestructure";
    if (!has(key)) return "";
    const std::vector<Tiers> periods = structure(key);
    const Schedule hours = schedule("energy", periods.size());
    if (sells_) omit(key, "Its rates for selling are left out.", "Give them as export.price.");
    std::map<std::string, std::set<std::size_t>> months_by_terms;
    for (std::size_t month = 0; month < hours.size(); ++month) {
      std::set<std::string> terms;
      for (const std::size_t period : hours[month]) {
        const Tiers& tiers = periods[period];
        terms.insert(tiers.size() == 1 ? ""
                                       : fmt::format("per_day: {}, tiers: {}", tiers.front().per_day,
                                                     tiers_text(tiers, tiers.front().price)));
      }
      if (terms.size() > 1) {
        fail(*rate_.find(key), key,
             fmt::format("In month {} the tiers differ by time of use, and the file does not say how energy is counted "
                         "towards them.",
                         month + 1),
             "Write the tariff with blocks and their `when`.");
      }
      if (!terms.begin()->empty()) months_by_terms[*terms.begin()].insert(month);
    }
    std::string text =
        "price: " +
        pattern_text(hours, [&](std::size_t, std::size_t period) { return periods[period].front().price; }) + "\n";
    if (!months_by_terms.empty()) text += "blocks:\n";
    for (const auto& entry : months_by_terms) {
      const std::set<std::size_t>& months = entry.second;
      text += fmt::format("  Tiers from month {}: {{{}, when: {}}}\n", *months.begin() + 1, entry.first,
                          pattern_text(hours, [&](std::size_t month, std::size_t) { return months.contains(month); }));
    }
    return text;
  }

  static std::string charges_text(std::string_view label, const std::vector<Tiers>& periods, const Schedule& hours) {
    std::string text;
    for (std::size_t index = 0; index < periods.size(); ++index) {
      const Tiers& tiers = periods[index];
      if (std::all_of(tiers.begin(), tiers.end(), [](const Tier& tier) { return tier.price == 0; })) continue;
      text += fmt::format("  {}{}: {{tiers: {}, when: {}}}\n", label,
                          periods.size() > 1 ? fmt::format(" period {}", index) : "", tiers_text(tiers, 0),
                          pattern_text(hours, [&](std::size_t, std::size_t period) { return period == index; }));
    }
    return text;
  }

  [[nodiscard]] std::string demand() const {
    for (const char* key : {"demandunits", "flatdemandunit", "demandrateunit"}) {
      if (has(key) && rate_.find(key)->text != "kW" && (has("flatdemandstructure") || has("demandratestructure")))
        fail(*rate_.find(key), key, fmt::format("Demand is billed in {}.", quote(rate_.find(key)->text)),
             "Convert the charges to kW, and write kW here.");
    }
    std::string text;
    if (has("flatdemandstructure")) {
      const std::vector<Tiers> periods = structure("flatdemandstructure");
      Schedule hours{};
      for (std::size_t month = 0; month < hours.size(); ++month)
        hours[month].fill(
            period_index(list("flatdemandmonths", hours.size()).children[month], "flatdemandmonths", periods.size()));
      text += charges_text("Monthly demand", periods, hours);
    }
    if (has("demandratestructure")) {
      const std::vector<Tiers> periods = structure("demandratestructure");
      text += charges_text("Time-of-use demand", periods, schedule("demand", periods.size()));
    }
    return text.empty() ? "" : "demand_charges:\n" + text;
  }

  [[nodiscard]] std::string standing() const {
    const char* key = has("fixedchargefirstmeter") ? "fixedchargefirstmeter" : "fixedmonthlycharge";
    if (!has(key)) return "";
    const Node* unit = rate_.find("fixedchargeunits");
    if (unit != nullptr && unit->text != "$/month" && unit->text != "$/day" && unit->text != "$/year")
      fail(*unit, unit->key, quote(unit->text) + " is not $/day, $/month or $/year.");
    return fmt::format("standing_charge: {} {}\n", number(rate_.find(key), key, 0),
                       unit != nullptr ? unit->text : "$/month");
  }

  void omit(std::string_view key, const std::string& message, const std::string& fix) const {
    diagnostics_.warn(rate_.find(key)->place(std::string(key)), {"tariff-omission", message, fix});
  }

  void warn_of_omissions() const {
    static const std::map<std::string_view, std::string_view> parts{
        {"mincharge", "minimum charge"},
        {"minmonthlycharge", "minimum charge"},
        {"annualmincharge", "minimum charge"},
        {"lookbackpercent", "demand ratchet"},
        {"demandratchetpercentage", "demand ratchet"},
        {"coincidentratestructure", "coincident demand charge"},
        {"demandreactivepowercharge", "charge for reactive power"},
        {"fueladjustmentsmonthly", "monthly fuel adjustment"}};
    for (const auto& [key, part] : parts) {
      if (!has(key)) continue;
      const std::vector<Node>& items = rate_.find(key)->children;
      if (items.empty() ||
          std::any_of(items.begin(), items.end(), [](const Node& item) { return parse_number(item.text) != 0.0; }))
        omit(key, fmt::format("The tariff's {} is left out.", part), "Check whether it would change your bill.");
    }
  }

  const Node& rate_;
  Diagnostics& diagnostics_;
  mutable bool sells_ = false;
};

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

void expand(Node& terms, const Place& place, DataFiles& files, const std::string& currency, Diagnostics& diagnostics) {
  const Node name = *terms.find("tariff");
  if (currency != "USD")
    refuse({}, {"wrong-currency", fmt::format("The tariff is in USD, but the scenario is in {}.", currency),
                "Set economics.currency to USD."});
  const std::string path = files.path(name.text, place);
  const Node document = read_document(path, diagnostics);
  Node keys = parse_document(RateReader(single_rate(document), diagnostics).text(), path);
  forget_lines(keys);
  for (Node& entry : keys.children) {
    if (terms.find(entry.key) != nullptr) {
      refuse({}, {"conflict", fmt::format("The tariff file gives {0}, and so does the scenario.", entry.key),
                  "Remove one. Further prices per kWh go under levies."});
    }
    terms.children.push_back(std::move(entry));
  }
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
                  trim(path).starts_with("assets." + asset.key + ".import.");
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
      expand(*terms, place, files, currency, diagnostics);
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
