#include "output/batch/batch_charts.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "output/batch/batch_table.hpp"

namespace gridwright {
namespace {

using page::Chart;
using page::Curve;

const page::Axis cost_axis{"Annual cost", "¤/a"};
constexpr std::size_t most_curves = 10;

Curve curve_of(const Batch& batch, std::string name, const std::string& figure) {
  Curve curve{std::move(name)};
  for (const BatchRow& row : batch.rows) curve.values.push_back(row.find_figure(figure));
  return curve;
}

Curve& curve_named(Chart& chart, const std::string& name) {
  const auto found =
      std::find_if(chart.curves.begin(), chart.curves.end(), [&](const Curve& curve) { return curve.name == name; });
  return found != chart.curves.end() ? *found : chart.curves.emplace_back(Curve{name});
}

/// The labels of a column as positions on an axis. The result is empty unless all are numbers in one unit.
std::vector<double> positions_of(const Batch& batch, std::size_t column, page::Axis& axis) {
  std::vector<double> positions;
  axis.label = batch.labels[column];
  for (const BatchRow& row : batch.rows) {
    const std::optional<page::Amount> amount = label_amount(row.labels[column]);
    if (!amount || (!positions.empty() && amount->unit != axis.unit)) return {};
    positions.push_back(amount->value.value_or(0));
    axis.unit = amount->unit;
  }
  return positions;
}

/// Adds one chart of the sizes in kW and one of those in kWh. Both are copies of `frame`.
void add_size_charts(const Batch& batch, Chart frame, const std::vector<double>& positions,
                     std::vector<Chart>& charts) {
  for (const char* unit : {"kW", "kWh"}) {
    frame.title = unit == std::string_view("kW") ? "Sizes: power" : "Sizes: storage";
    frame.y = {"Size", unit};
    frame.curves.clear();
    for (const Indicator& column : figure_columns(batch)) {
      if (!column.name.starts_with("sizes.") || column.unit != unit) continue;
      Curve curve = curve_of(batch, column.label, column.name);
      curve.positions = positions;
      frame.add(std::move(curve));
    }
    charts.push_back(frame);
  }
}

/// The figures that a planner weighs beside the annual cost, where they differ between the points.
std::vector<Indicator> side_figures(const Batch& batch) {
  std::vector<Indicator> columns = figure_columns(batch);
  std::erase_if(columns, [&](const Indicator& column) {
    return (column.name != "finance.investment" && column.name != "kpis.cost_of_generation" &&
            column.name != "kpis.trade_revenue") ||
           !varies(batch, column.name);
  });
  return columns;
}

/// Revenue is before tax, so it does not take the basis of the costs beside it.
Chart frame_of(const std::string& kind, const page::Axis& x, const Indicator& figure) {
  Chart chart{kind, figure.label, x, {figure.label, figure.unit}};
  if (figure.name == "kpis.trade_revenue") chart.basis = page::basis::levelised;
  return chart;
}

Chart bars_of(const Batch& batch, const Indicator& figure) {
  Chart chart = frame_of("bars", {join(batch.labels, ", ")}, figure);
  for (const BatchRow& row : batch.rows) chart.categories.push_back(join(row.labels, ", "));
  chart.add(curve_of(batch, figure.label, figure.name));
  return chart;
}

std::vector<Chart> side_by_side(const Batch& batch) {
  Chart frame{"stack", "", {join(batch.labels, ", ")}};
  for (const BatchRow& row : batch.rows) frame.categories.push_back(join(row.labels, ", "));
  const auto by_asset = [&](std::string title, page::Axis y, const std::string& figure) {
    Chart chart = frame;
    chart.title = std::move(title);
    chart.y = std::move(y);
    for (const auto& [name, type] : batch.assets) chart.add(curve_of(batch, name, "assets." + name + figure));
    return chart;
  };
  std::vector<Chart> charts{by_asset("Annual cost by asset", cost_axis, ".annual_cost"),
                            by_asset("Energy mix", {"Energy share", "share"}, ".kpis.energy_share")};
  frame.kind = "bars";
  add_size_charts(batch, frame, {}, charts);
  charts.push_back(bars_of(batch, {"finance.npv", "Net present value", "¤"}));
  for (const Indicator& figure : side_figures(batch)) charts.push_back(bars_of(batch, figure));
  return charts;
}

/// A figure over the first label, with a line for each combination of the others.
Chart along_first_label(const Batch& batch, Chart chart, const std::string& figure,
                        const std::vector<double>& positions) {
  for (std::size_t index = 0; index < positions.size() && chart.curves.size() <= most_curves; ++index) {
    const std::vector<std::string>& labels = batch.rows[index].labels;
    Curve& curve =
        curve_named(chart, labels.size() == 1 ? chart.y.label : join({labels.begin() + 1, labels.end()}, ", "));
    curve.positions.push_back(positions[index]);
    curve.values.push_back(batch.rows[index].find_figure(figure));
  }
  if (chart.curves.size() > most_curves) {
    chart.kind = "points";
    chart.curves = {curve_of(batch, chart.y.label, figure)};
    chart.curves.front().positions = positions;
  } else if (batch.labels.size() > 1) {
    chart.note = "A line for each value of " + list_of({batch.labels.begin() + 1, batch.labels.end()}, "and") + ".";
  }
  return chart;
}

/// The distinct labels of a column, in the order of the rows.
std::vector<std::string> values_in(const Batch& batch, std::size_t column, std::size_t most) {
  std::vector<std::string> values;
  for (const BatchRow& row : batch.rows) {
    if (values.size() <= most && std::find(values.begin(), values.end(), row.labels[column]) == values.end())
      values.push_back(row.labels[column]);
  }
  return values;
}

/// Heat maps of the cost and of each figure that varies. There are none unless the points are a grid over two labels.
std::vector<Chart> heat_maps(const Batch& batch) {
  constexpr std::size_t most_values = 100;
  if (batch.labels.size() != 2) return {};
  const std::vector<std::string> across = values_in(batch, 0, most_values);
  const std::vector<std::string> up = values_in(batch, 1, most_values);
  if (std::min(across.size(), up.size()) < 2 || std::max(across.size(), up.size()) > most_values ||
      across.size() * up.size() != batch.rows.size())
    return {};
  std::vector<Indicator> figures{{"annual_cost", cost_axis.label, cost_axis.unit}};
  for (const Indicator& column : figure_columns(batch)) {
    if (column.name.starts_with("sizes.") && varies(batch, column.name) && figures.size() <= most_curves)
      figures.push_back({column.name, "Size of " + column.label, column.unit});
  }
  for (const Indicator& figure : side_figures(batch)) figures.push_back(figure);
  std::vector<Chart> charts;
  for (const Indicator& figure : figures) {
    Chart& chart = charts.emplace_back(frame_of("heat map", {batch.labels[0]}, figure));
    chart.categories = across;
    chart.rows = batch.labels[1];
    for (const std::string& value : up)
      chart.curves.push_back({value, std::vector<std::optional<double>>(across.size())});
    for (const BatchRow& row : batch.rows) {
      const auto column = std::find(across.begin(), across.end(), row.labels[0]) - across.begin();
      curve_named(chart, row.labels[1]).values[column] = row.find_figure(figure.name);
    }
  }
  return charts;
}

std::vector<Chart> along_labels(const Batch& batch) {
  if (std::vector<Chart> maps = heat_maps(batch); !maps.empty()) return maps;
  constexpr std::size_t most_bars = 40;
  page::Axis x;
  const std::vector<double> positions = positions_of(batch, 0, x);
  if (positions.empty()) return batch.rows.size() <= most_bars ? side_by_side(batch) : std::vector<Chart>();
  std::vector<Chart> charts{along_first_label(
      batch, {"lines", batch.layout == Batch::Layout::front ? "The front" : "Annual cost", x, cost_axis}, "annual_cost",
      positions)};
  add_size_charts(batch, {batch.labels.size() == 1 ? "lines" : "points", "", x}, positions, charts);
  for (const Indicator& figure : side_figures(batch))
    charts.push_back(along_first_label(batch, frame_of("lines", x, figure), figure.name, positions));
  return charts;
}

std::vector<Chart> of_foresight(const Batch& batch) {
  return {bars_of(batch, {"extra_cost", "Cost above full foresight", "¤/a"}),
          bars_of(batch, {"kpis.trade_revenue", "Net revenue from trade", "¤/a"}),
          bars_of(batch, {"kpis.self_sufficient_hours", "Self-sufficient hours", "share"})};
}

std::vector<Chart> of_samples(const Batch& batch) {
  std::vector<Chart> charts{{"histogram", "Annual cost", {}, cost_axis},
                            {"histogram", "Net present value", {}, {"Net present value", "¤"}}};
  charts[0].add(curve_of(batch, "Annual cost", "annual_cost"));
  charts[1].add(curve_of(batch, "Net present value", "finance.npv"));
  for (std::size_t column = 0; column < std::min(batch.labels.size(), most_curves); ++column) {
    Chart scatter{"points", "Annual cost against " + batch.labels[column], {}, cost_axis};
    Curve curve = curve_of(batch, cost_axis.label, "annual_cost");
    curve.positions = positions_of(batch, column, scatter.x);
    if (!curve.positions.empty()) scatter.add(std::move(curve));
    charts.push_back(std::move(scatter));
  }
  return charts;
}

std::vector<Chart> of_sensitivity(const Batch& batch) {
  const double base = batch.rows.front().figure("annual_cost").value_or(0);
  Chart lines{"lines", "Annual cost as each field changes", {"Change", "share"}, cost_axis};
  for (auto row = batch.rows.begin() + 1; row != batch.rows.end(); ++row) {
    Curve& curve = curve_named(lines, row->labels[0]);
    const double change = label_amount(row->labels[1]).value_or(page::Amount()).value.value_or(0);
    if (change > 0 && curve.positions.back() < 0) {
      curve.positions.push_back(0);
      curve.values.emplace_back(base);
    }
    curve.positions.push_back(change);
    curve.values.push_back(row->figure("annual_cost"));
  }
  if (lines.curves.empty()) return {};
  const auto swing = [&](const Curve& curve) {
    return std::abs(curve.values.front().value_or(base) - base) + std::abs(curve.values.back().value_or(base) - base);
  };
  std::stable_sort(lines.curves.begin(), lines.curves.end(),
                   [&](const Curve& one, const Curve& other) { return swing(one) > swing(other); });
  Chart tornado{"tornado", "What moves the annual cost",
                {"Field"}, cost_axis,
                {},        {{batch.rows[1].labels[1]}, {"+" + batch.rows.back().labels[1]}},
                "",        base};
  for (const Curve& curve : lines.curves) {
    tornado.categories.push_back(curve.name);
    tornado.curves[0].values.push_back(curve.values.front());
    tornado.curves[1].values.push_back(curve.values.back());
  }
  if (lines.curves.size() > most_curves) lines.note = "The fields that matter most.";
  lines.curves.resize(std::min(lines.curves.size(), most_curves));
  return {tornado, lines};
}

std::vector<Chart> of_screening(const Batch& batch) {
  Chart chart{"ranges",
              "Levelised cost",
              {"Technology"},
              {"Levelised cost", "¤/kWh"},
              {},
              {curve_of(batch, "Lowest", "min_cost"), curve_of(batch, "Highest", "max_cost")}};
  for (const BatchRow& row : batch.rows) chart.categories.push_back(row.labels.front());
  return {chart};
}

std::vector<Chart> of_layout(const Batch& batch) {
  switch (batch.layout) {
    case Batch::Layout::curves:
    case Batch::Layout::front: return along_labels(batch);
    case Batch::Layout::distribution: return of_samples(batch);
    case Batch::Layout::tornado: return of_sensitivity(batch);
    case Batch::Layout::side_by_side: return side_by_side(batch);
    case Batch::Layout::cost_ranges: return of_screening(batch);
    case Batch::Layout::strategies: return of_foresight(batch);
  }
  return {};
}

}  // namespace

std::vector<Chart> batch_charts(const Batch& batch) {
  std::vector<Chart> charts = of_layout(batch);
  std::erase_if(charts, [](const Chart& chart) { return chart.curves.empty(); });
  return charts;
}

}  // namespace gridwright
