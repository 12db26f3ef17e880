#include "output/page.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/format.hpp"
#include "core/text.hpp"
#include "output/text_table.hpp"

namespace gridwright::page {

namespace {

std::string with_basis(const std::string& text, const std::string& basis) {
  return basis.empty() ? text : text + ", " + basis;
}

}  // namespace

std::string Table::heading() const { return with_basis(title, basis); }

void Table::drop_blank_columns() {
  for (auto column = std::ssize(columns) - 1; column > 0; --column) {
    const bool blank = std::all_of(rows.begin(), rows.end(), [&](const std::vector<Cell>& row) {
      const Amount* amount = std::get_if<Amount>(&row[column]);
      return amount != nullptr ? !amount->value : std::get<std::string>(row[column]).empty();
    });
    if (!blank) continue;
    columns.erase(columns.begin() + column);
    for (std::vector<Cell>& row : rows) row.erase(row.begin() + column);
  }
}

void Chart::add(Curve curve) {
  if (std::any_of(curve.values.begin(), curve.values.end(),
                  [](std::optional<double> value) { return value.value_or(0) != 0; }))
    curves.push_back(std::move(curve));
}

void Table::set_default_basis(const std::string& fallback) {
  const auto has_rate = [](const std::vector<Cell>& row) {
    return std::any_of(row.begin(), row.end(), [](const Cell& cell) {
      return std::holds_alternative<Amount>(cell) && std::get<Amount>(cell).unit.starts_with("¤/");
    });
  };
  if (basis.empty() && std::any_of(rows.begin(), rows.end(), has_rate)) basis = fallback;
}

void Chapter::set_default_basis(const std::string& basis) {
  for (Table& table : tables) table.set_default_basis(basis);
  for (Chart& chart : charts) {
    if (chart.basis.empty() && (chart.y.unit.starts_with("¤/") || chart.x.unit.starts_with("¤/"))) chart.basis = basis;
  }
}

Table table_of(const std::vector<Figure>& figures) {
  Table table{"In short", {"Figure", "Value"}};
  for (const Figure& figure : figures) table.rows.push_back({with_basis(figure.label, figure.basis), figure.amount});
  return table;
}

std::string unit_text(const std::string& unit, const std::string& currency) {
  return unit == "share" ? "" : replace_all(unit, "¤", currency);
}

std::string text_of(const Amount& amount, const std::string& currency) {
  if (!amount.value) return "-";
  const double value = *amount.value;
  const bool yearly = amount.unit.ends_with("/a");
  const std::string stem = amount.unit.substr(0, amount.unit.size() - (yearly ? 2 : 0));
  const std::string ending = yearly ? "/a" : "";
  if (stem == "kW") return format::power(value) + ending;
  if (stem == "kWh") return format::energy(value) + ending;
  if (stem == "kg") return format::mass(value) + ending;
  if (stem == "¤") return format::money(value, currency) + ending;
  if (stem == "share") return format::percent(value);
  if (stem == "¤/kg") return fmt::format("{} {}/t", format::number(1000 * value), currency);
  if (stem == "1") return format::number(value) + ending;
  return std::string(trim(format::number(value, stem == "years" ? 3 : 4) + " " + unit_text(amount.unit, currency)));
}

std::string text_of(const Table& table, const std::string& currency) {
  std::vector<std::vector<std::string>> rows{table.columns};
  rows.front().front() = table.heading();
  if (table.columns.size() == 2 && (table.columns[1] == "Value" || table.columns[1] == "Cost")) rows.front().pop_back();
  for (const std::vector<Cell>& cells : table.rows) {
    std::vector<std::string>& row = rows.emplace_back();
    for (const Cell& cell : cells)
      row.push_back(std::holds_alternative<Amount>(cell) ? text_of(std::get<Amount>(cell), currency)
                                                         : std::get<std::string>(cell));
  }
  return text_table(rows);
}

}  // namespace gridwright::page
