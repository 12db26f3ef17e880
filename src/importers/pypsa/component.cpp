#include "importers/pypsa/component.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/bounds.hpp"
#include "core/text.hpp"
#include "importers/pypsa/attributes.hpp"

namespace gridwright::importers::pypsa {
namespace {

/// In kW, a larger number of MW would be past the limit of a scenario.
constexpr double largest_number = most::magnitude / 1000;

void check_finite(double value, const Place& place) {
  if (std::abs(value) >= largest_number)
    refuse(place, {"out-of-range", fmt::format("This has to be a number below {:g}.", largest_number), "Correct it."});
}

bool holds_default(const std::string& attribute, const CsvTable& table, int row, int column) {
  double value = missing;
  try {
    value = table.number(row, column);
  } catch (const InputError&) {
    // It is compared as a text.
  }
  return is_default(attribute, table.cell(row, column), value);
}

}  // namespace

const ListFiles::Varying* Component::varying(const std::string& attribute) const {
  const auto found = files_.series.find(attribute);
  return found != files_.series.end() && found->second.table.column(name_) > 0 ? &found->second : nullptr;
}

Place Component::place(const std::string& attribute) const {
  if (const ListFiles::Varying* own = varying(attribute)) return {own->table.file(), 1, attribute};
  return files_.table.place(row_, attribute);
}

std::string Component::peek(const std::string& attribute) const {
  const int column = files_.table.column(attribute);
  return column > 0 ? std::string(files_.table.cell(row_, column)) : "";
}

std::string Component::text(const std::string& attribute) {
  read_.insert(attribute);
  return peek(attribute);
}

bool Component::flag(const std::string& attribute, bool fallback) {
  const std::string given = text(attribute);
  if (given.empty()) return fallback;
  if (!is_among(lower(given), "true 1 1.0 false 0 0.0"))
    refuse(place(attribute), {"wrong-shape", quote(given) + " is neither true nor false.", "Write True or False."});
  return is_among(lower(given), "true 1 1.0");
}

double Component::bound(const std::string& attribute, double fallback) {
  read_.insert(attribute);
  const int column = files_.table.column(attribute);
  const double value = column > 0 ? files_.table.number(row_, column) : missing;
  if (std::isnan(value)) return fallback;
  return std::abs(value) >= largest_number ? std::copysign(infinity, value) : value;
}

double Component::number(const std::string& attribute, double fallback) {
  const double value = bound(attribute, fallback);
  check_finite(value, files_.table.place(row_, attribute));
  return value;
}

Series Component::series(const std::string& attribute, double fallback) {
  const ListFiles::Varying* own = varying(attribute);
  if (own == nullptr) return number(attribute, fallback);
  read_.insert(attribute);
  const auto& [table, rows] = *own;
  const int column = table.column(name_);
  std::vector<double> values;
  for (const int row : rows) {
    const double value = values.emplace_back(table.number(row, column));
    if (std::isnan(value) && !std::isnan(fallback))
      refuse(table.place(row, name_), {"gap", "This series has a gap.", "Fill it in."});
    if (std::abs(value) >= largest_number) check_finite(value, table.place(row, name_));
  }
  return files_.snapshots.spread(values);
}

double Component::steady(const std::string& attribute, double fallback) {
  const Series values = series(attribute, fallback);
  if (values.is_constant()) return values[0];
  omit(attribute, "It cannot vary in time, so its mean is taken.");
  double sum = 0;
  for (int step = 0; step < files_.snapshots.steps(); ++step) sum += values[step];
  return sum / files_.snapshots.steps();
}

void Component::omit(const std::string& attribute, const std::string& reason) {
  read_.insert(attribute);
  omitted_.push_back({attribute, reason});
}

void Component::leave_out(const std::string& attribute, const std::string& reason) {
  omitted_ = {{attribute, reason}};
  is_left_out_ = true;
}

bool Component::is_set(const std::string& attribute) const {
  if (const ListFiles::Varying* own = varying(attribute)) {
    const int column = own->table.column(name_);
    return !std::all_of(own->rows.begin(), own->rows.end(),
                        [&](int row) { return holds_default(attribute, own->table, row, column); });
  }
  const int column = files_.table.column(attribute);
  return column > 0 && !holds_default(attribute, files_.table, row_, column);
}

std::vector<Omission> Component::omissions() const {
  std::vector<Omission> all = omitted_;
  if (is_left_out_) return all;
  std::set<std::string> attributes(columns().begin() + 1, columns().end());
  for (const auto& each : files_.series) attributes.insert(each.first);
  for (const std::string& attribute : attributes) {
    if (read_.contains(attribute) || is_output(list(), attribute) || !is_set(attribute)) continue;
    const bool has_effect = !is_descriptive(list(), attribute) && !is_among(attribute, ignored_);
    all.push_back({attribute, has_effect ? "A scenario has no such key here, so the result may differ." : "",
                   has_effect && !is_known(attribute)});
  }
  return all;
}

}  // namespace gridwright::importers::pypsa
