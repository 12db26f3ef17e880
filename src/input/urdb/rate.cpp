#include "input/urdb/rate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/schema/quantity.hpp"
#include "core/text.hpp"

namespace gridwright::urdb {
namespace {

constexpr std::string_view descriptions =
    "label _id uri name ratename utility utilityname utility_info eiaid country sector servicetype description source "
    "sourceparent approved is_default isdefault startdate enddate effectivedate latest_update revisions supersedes "
    "supercedes basicinformationcomments energycomments demandcomments phasewiring voltagecategory";
constexpr std::string_view conditions_of_service =
    "peakkwcapacitymin peakkwcapacitymax peakkwcapacityhistory peakkwhusagemin peakkwhusagemax peakkwhusagehistory "
    "voltageminimum voltagemaximum";

bool says_nothing(const Node& node) {
  if (!node.is_scalar()) return std::all_of(node.children.begin(), node.children.end(), says_nothing);
  const std::string text = lower(trim(node.text));
  return text.empty() || text == "false" || parse_number(text) == 0.0;
}

double number_of(const Node* node, std::string_view key, double fallback) {
  if (node == nullptr || node->shape == Node::Shape::nothing) return fallback;
  const std::string text = lower(trim(node->text));
  if (text == "true" || text == "false") return text == "true" ? 1 : 0;
  const std::optional<double> value = parse_number(text);
  if (!value) Rate::fail(*node, key, quote(node->text) + " is not a number.");
  return *value;
}

const std::vector<Node>& twelve_months(const Node& node, std::string_view key) {
  if (!node.is_list() || node.children.size() != 12) Rate::fail(node, key, "This has to be a list of 12 months.");
  return node.children;
}

std::size_t period_index(const Node& node, std::string_view key, std::size_t count) {
  const double index = number_of(&node, key, -1);
  if (index < 0 || index >= static_cast<double>(count) || index != std::round(index))
    Rate::fail(node, key, fmt::format("{} is not one of the {} periods, counted from 0.", quote(node.text), count));
  return static_cast<std::size_t>(index);
}

bool has_prices(const Node& period) {
  return !period.is_list() || std::any_of(period.children.begin(), period.children.end(), [](const Node& tier) {
    return !tier.is_map() || std::any_of(tier.children.begin(), tier.children.end(), [](const Node& entry) {
      return !is_among(entry.key, "unit max") && (entry.shape == Node::Shape::nothing || !says_nothing(entry));
    });
  });
}

}  // namespace

bool Structure::is_free() const {
  return std::all_of(periods.begin(), periods.end(),
                     [](const Tiers& tiers) { return tiers.size() == 1 && tiers.front().price == 0; });
}

std::string Structure::pattern(const std::function<double(std::size_t, std::size_t)>& value) const {
  std::vector<std::string> months;
  for (std::size_t month = 0; month < schedule.size(); ++month) {
    std::array<std::vector<std::string>, 2> days;
    for (std::size_t hour = 0; hour < 48; ++hour)
      days[hour / 24].push_back(fmt::format("{:.10g}", value(month, schedule[month][hour])));
    months.push_back(fmt::format("{{mon-fri: [{}], sat-sun: [{}]}}", join(days[0], ","), join(days[1], ",")));
  }
  return "{monthly: [" + join(months, ", ") + "]}";
}

void Rate::fail(const Node& node, std::string_view key, const std::string& message, const std::string& fix) {
  refuse(node.place(std::string(key)), {"bad-tariff", message, fix});
}

const Node* Rate::find(std::string_view key) const {
  const auto found = std::find_if(record_.children.begin(), record_.children.end(),
                                  [&](const Node& entry) { return lower(entry.key) == key; });
  return found != record_.children.end() ? &*found : nullptr;
}

const Node* Rate::field(std::string_view key) {
  asked_.emplace(key);
  const Node* node = find(key);
  return node == nullptr || says_nothing(*node) ? nullptr : node;
}

double Rate::number(std::string_view key) { return number_of(field(key), key, 0); }

std::string Rate::text(std::string_view key) {
  const Node* node = field(key);
  return node != nullptr ? std::string(trim(node->text)) : "";
}

std::vector<double> Rate::by_month(std::string_view key) {
  std::vector<double> values;
  if (const Node* node = field(key)) {
    for (const Node& month : twelve_months(*node, key)) values.push_back(number_of(&month, key, 0));
  }
  return values;
}

void Rate::warn(std::string_view key, const std::string& message, const std::string& fix) {
  const Node* node = find(key);
  diagnostics_.warn((node != nullptr ? *node : record_).place(std::string(key)), {"tariff-omission", message, fix});
}

/// A tier with the prices of the one before it is joined to that.
Tiers Rate::tiers_of(const Node& period, std::string_view key) {
  if (!period.is_list() || period.children.empty()) fail(period, key, "A period has to be a list of tiers.");
  Tiers tiers;
  for (const Node& tier : period.children) {
    const Node* rate = tier.find("rate");
    if (!tier.is_map() || (rate != nullptr && !rate->is_scalar())) fail(tier, key, "A tier has no rate.");
    if (rate == nullptr && tier.find("adj") == nullptr)
      diagnostics_.warn(tier.place(std::string(key)), {"tariff-omission", "A tier has no rate, so it is free.",
                                                       "Check the utility's rate sheet, and add the rate."});
    for (const Node& entry : tier.children) {
      const bool is_known =
          is_among(entry.key, "rate adj max unit") || (entry.key == "sell" && key.starts_with("energy"));
      if (!is_known && !says_nothing(entry))
        warn(key, fmt::format("A tier's {} is left out.", quote(entry.key)),
             "Check whether it would change your bill.");
    }
    const Node* unit = tier.find("unit");
    const Tier read{number_of(tier.find("max"), key, infinity),
                    number_of(rate, key, 0) + number_of(tier.find("adj"), key, 0), number_of(tier.find("sell"), key, 0),
                    unit != nullptr ? lower(trim(unit->text)) : "", &tier};
    if (!tiers.empty() && read.sell != tiers.front().sell)
      warn(key, "Its rates for selling differ by tier, and the first tier's is used.",
           "Give your own as export.price.");
    if (!tiers.empty() && tiers.back().price == read.price) {
      tiers.back() = {read.up_to, read.price, tiers.back().sell, read.unit, read.node};
      continue;
    }
    if (!tiers.empty() && std::isinf(tiers.back().up_to))
      fail(*tiers.back().node, key, "A tier below the last has no max.");
    tiers.push_back(read);
  }
  tiers.back().up_to = infinity;
  return tiers;
}

Schedule Rate::schedule_of(const std::vector<std::string_view>& keys, std::size_t periods) {
  Schedule schedule{};
  for (const std::size_t first : {0, 24}) {
    const std::string_view key = first == 0 ? keys.front() : keys.back();
    const Node* node = find(key);
    if (periods == 1 && (node == nullptr || says_nothing(*node))) continue;
    const std::vector<Node>& months = twelve_months(node != nullptr ? *node : record_, key);
    for (std::size_t month = 0; month < months.size(); ++month) {
      const Node& hours = months[month];
      if (!hours.is_scalar() && hours.children.size() != 24) fail(hours, key, "A month has to be a list of 24 hours.");
      for (std::size_t hour = 0; hour < 24; ++hour)
        schedule[month][first + hour] = period_index(hours.is_scalar() ? hours : hours.children[hour], key, periods);
    }
  }
  return schedule;
}

Structure Rate::structure(std::string_view key, const std::vector<std::string_view>& schedules) {
  asked_.emplace(key);
  asked_.insert(schedules.begin(), schedules.end());
  Structure read{{Tiers(1)}};
  const Node* node = find(key);
  if (node == nullptr || node->children.empty()) return read;
  if (!node->is_list()) fail(*node, key, "This has to be a list of periods.");
  const std::vector<Node>& periods = node->children;
  // A structure without any price needs no schedule.
  const bool is_priced = std::any_of(periods.begin(), periods.end(), has_prices);
  if (!is_priced && !key.starts_with("energy")) return read;
  if (is_priced) read.schedule = schedule_of(schedules, periods.size());
  read.periods.assign(periods.size(), Tiers(1));
  std::set<std::size_t> used;
  for (const auto& month : read.schedule) used.insert(month.begin(), month.end());
  for (const std::size_t period : used) read.periods[period] = tiers_of(periods[period], key);
  return read;
}

void Rate::warn_of_unused_fields() {
  std::vector<std::string> conditions;
  for (const Node& entry : record_.children) {
    const std::string key = lower(entry.key);
    if (asked_.contains(key) || is_among(key, descriptions) || says_nothing(entry)) continue;
    if (is_among(key, conditions_of_service)) {
      conditions.push_back(key);
    } else {
      warn(key,
           key == "demandreactivepowercharge" ? "The tariff's charge for reactive power is left out."
                                              : "This field is not used.",
           "Check whether it would change your bill.");
    }
  }
  if (conditions.empty()) return;
  warn(conditions.front(), fmt::format("Who may take the tariff ({}) is not checked.", list_of(conditions, "and")),
       "Make sure that the site qualifies, also after the project.");
}

}  // namespace gridwright::urdb
