#include "output/batch/batch_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "input/sections/sections.hpp"
#include "output/json.hpp"
#include "output/result/dispatch_csv.hpp"

namespace gridwright {
namespace {

/// The unit that all labels of a column have; absent unless all are numbers.
std::optional<std::string> label_unit(const Batch& batch, std::size_t column) {
  std::optional<std::string> unit;
  for (const BatchRow& row : batch.rows) {
    const std::optional<page::Amount> amount = label_amount(row.labels[column]);
    if (!amount || amount->unit != unit.value_or(amount->unit)) return std::nullopt;
    unit = amount->unit;
  }
  return unit;
}

bool has_status(const Batch& batch) { return batch.layout != Batch::Layout::cost_ranges; }

}  // namespace

std::vector<Indicator> figure_columns(const Batch& batch) {
  std::vector<Indicator> columns;
  std::set<std::string> seen;
  for (const BatchRow& row : batch.rows) {
    for (auto figure = row.figures.begin(); figure != row.figures.end(); ++figure) {
      if (figure->name.starts_with(design_prefix) || !seen.insert(figure->name).second) continue;
      const auto before = figure == row.figures.begin()
                              ? columns.end()
                              : std::find_if(columns.begin(), columns.end(), [&](const Indicator& column) {
                                  return column.name == std::prev(figure)->name;
                                });
      columns.insert(before == columns.end() ? before : before + 1, {figure->name, figure->label, figure->unit});
    }
  }
  return columns;
}

bool varies(const Batch& batch, const std::string& name) {
  std::set<std::string> values;
  for (const BatchRow& row : batch.rows) {
    if (row.is_usable()) values.insert(fmt::format("{:.4g}", row.find_figure(name).value_or(0)));
  }
  return values.size() > 1;
}

std::optional<page::Amount> label_amount(const std::string& label) {
  const std::size_t end = std::min(label.find_first_of(" %"), label.size());
  const std::optional<double> number = parse_number(std::string_view(label).substr(0, end));
  const std::string unit(trim(std::string_view(label).substr(end)));
  if (!number || !find_unit(unit)) return std::nullopt;
  return unit == "%" ? page::Amount{*number / 100, "share"} : page::Amount{number, unit};
}

page::Table full_table(const Batch& batch) {
  page::Table table{"Points", batch.labels};
  const std::vector<Indicator> columns = figure_columns(batch);
  std::vector<bool> numeric;
  for (std::size_t column = 0; column < batch.labels.size(); ++column)
    numeric.push_back(label_unit(batch, column).has_value());
  if (has_status(batch)) table.columns.emplace_back("status");
  for (const Indicator& column : columns) table.columns.push_back(column.name);
  if (has_status(batch)) table.columns.emplace_back("message");
  for (const BatchRow& row : batch.rows) {
    std::vector<page::Cell>& cells = table.rows.emplace_back();
    for (std::size_t column = 0; column < numeric.size(); ++column)
      cells.push_back(numeric[column] ? label_amount(row.labels[column]).value_or(page::Amount())
                                      : page::Cell(row.labels[column]));
    if (has_status(batch)) cells.emplace_back(row.status);
    std::map<std::string_view, std::optional<double>> values;
    for (const Indicator& figure : row.figures) values[figure.name] = figure.value;
    for (const Indicator& column : columns) cells.emplace_back(page::Amount{values[column.name], column.unit});
    if (has_status(batch)) cells.emplace_back(row.message);
  }
  return table;
}

page::Table brief_table(const Batch& batch) {
  constexpr std::size_t most_sizes = 5;
  std::vector<Indicator> columns;
  std::size_t sizes = 0;
  for (const Indicator& column : figure_columns(batch)) {
    const bool is_size = column.name.starts_with("sizes.") && varies(batch, column.name) && ++sizes <= most_sizes;
    const bool is_key = (batch.layout == Batch::Layout::strategies
                             ? column.name == "extra_cost" || column.name == "kpis.self_sufficient_hours" ||
                                   column.name == "kpis.peak_import"
                             : column.name == "kpis.renewable_share" || column.name == "finance.npv") &&
                        varies(batch, column.name);
    const bool is_price =
        batch.layout == Batch::Layout::front && column.name.ends_with(batch.labels.front() + ".shadow_price");
    if (is_size || is_key || is_price || column.name == "annual_cost" || !has_status(batch)) columns.push_back(column);
    if (is_price) columns.back().label = "Shadow price";
  }
  const bool all_optimal =
      std::all_of(batch.rows.begin(), batch.rows.end(), [](const BatchRow& each) { return each.status == "optimal"; });
  page::Table table{"Points", batch.labels, {}, batch.remark};
  if (has_status(batch) && !all_optimal) table.columns.emplace_back("Status");
  for (const Indicator& column : columns) table.columns.push_back(column.label);
  for (const BatchRow& row : batch.rows) {
    std::vector<page::Cell>& cells = table.rows.emplace_back(row.labels.begin(), row.labels.end());
    if (has_status(batch) && !all_optimal) cells.emplace_back(row.status);
    for (const Indicator& column : columns) {
      page::Amount amount{row.find_figure(column.name), column.unit};
      if (column.label == "Shadow price" && column.unit == "¤/a" && amount.value)
        amount = {*amount.value / 100, "¤/a per point"};
      cells.emplace_back(std::move(amount));
    }
  }
  return table;
}

std::string batch_csv(const Batch& batch) {
  const page::Table table = full_table(batch);
  std::vector<std::string> fields;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    // Results are in bare units, but a varied value keeps the unit that it was given in.
    const std::string unit =
        column < batch.labels.size() ? page::unit_text(label_unit(batch, column).value_or(""), "") : "";
    fields.push_back(csv_text(table.columns[column] + (unit.empty() ? "" : " (" + unit + ")")));
  }
  std::string text = join(fields, ",") + "\n";
  for (const std::vector<page::Cell>& row : table.rows) {
    fields.clear();
    for (const page::Cell& cell : row) {
      const auto* amount = std::get_if<page::Amount>(&cell);
      fields.push_back(amount == nullptr ? csv_text(std::get<std::string>(cell))
                                         : (amount->value ? fmt::format("{:.12g}", *amount->value + 0.0) : ""));
    }
    text += join(fields, ",") + "\n";
  }
  return text;
}

std::string batch_json(const Batch& batch) {
  const page::Table table = full_table(batch);
  Json summary{{"format", format_version},   {"study", batch.study},
               {"name", batch.name},         {"status", batch.is_complete ? "complete" : "stopped"},
               {"currency", batch.currency}, {"units", Json::object()},
               {"points", Json::array()}};
  for (const std::vector<page::Cell>& row : table.rows) {
    Json& point = summary["points"].emplace_back(Json::object());
    for (std::size_t column = 0; column < row.size(); ++column) {
      const auto* amount = std::get_if<page::Amount>(&row[column]);
      point[table.columns[column]] =
          amount != nullptr ? json_number(amount->value) : Json(std::get<std::string>(row[column]));
      if (amount != nullptr && &row == &table.rows.front())
        summary["units"][table.columns[column]] = page::unit_text(amount->unit, batch.currency);
    }
  }
  summary["warnings"] = json_texts(batch.warnings);
  return to_text(summary);
}

}  // namespace gridwright
