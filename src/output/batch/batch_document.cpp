#include "output/batch/batch_document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/text.hpp"
#include "output/batch/batch_charts.hpp"
#include "output/batch/batch_table.hpp"
#include "output/batch/path_labels.hpp"
#include "output/labels.hpp"
#include "output/result/result_document.hpp"
#include "output/result/result_tables.hpp"

namespace gridwright {
namespace {

/// Interpolates linearly between the sorted values.
double quantile(const std::vector<double>& ordered, double share) {
  const double place = share * static_cast<double>(ordered.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(ordered[below], ordered[std::min(below + 1, ordered.size() - 1)], place - std::floor(place));
}

/// Reduces a table of inputs to the rows in which it differs from `first`.
void keep_differences(page::Table& table, const page::Table& first) {
  const auto text = [](const std::vector<page::Cell>& row, std::size_t column) {
    return std::get<std::string>(row[column]);
  };
  std::map<std::string, std::string> values;
  for (const std::vector<page::Cell>& row : first.rows) values[text(row, 0)] = text(row, 1);
  std::erase_if(table.rows, [&](const std::vector<page::Cell>& row) {
    const auto same = values.extract(text(row, 0));
    return same && same.mapped() == text(row, 1);
  });
  for (const auto& [key, value] : values) table.rows.push_back({key, "absent"});
  table.note = fmt::format("Where it differs from {}.", first.title);
}

/// Compares the first and the last point that have an answer.
std::string front_sentence(const Batch& batch) {
  const auto is_usable = [](const BatchRow& row) { return row.is_usable(); };
  const BatchRow& first = *std::find_if(batch.rows.begin(), batch.rows.end(), is_usable);
  const BatchRow& last = *std::find_if(batch.rows.rbegin(), batch.rows.rend(), is_usable);
  const auto cost = [&](const BatchRow& row) {
    return page::text_of({row.figure("annual_cost"), "¤/a"}, batch.currency);
  };
  const std::string& limit = batch.labels.front();
  if (!batch.remark.empty())
    return fmt::format("{} It costs {}, with {} at {}.", batch.remark, cost(first), limit, first.labels.front());
  if (&first == &last) return fmt::format("With {} at {} the cost is {}.", limit, first.labels.front(), cost(first));
  const std::string move = fmt::format("Moving {} from {} to {}", limit, first.labels.front(), last.labels.front());
  if (cost(first) == cost(last)) return fmt::format("{} leaves the cost at {}.", move, cost(first));
  return fmt::format("{} {} the cost from {} to {}.", move,
                     last.figure("annual_cost") > first.figure("annual_cost") ? "raises" : "lowers", cost(first),
                     cost(last));
}

/// Sets the summary sentence and the headline figures. `ranked` holds the usable rows, cheapest first.
void conclude(const Batch& batch, const std::vector<const BatchRow*>& ranked, const std::string& measure,
              page::Document& document) {
  const std::string unit = batch.layout == Batch::Layout::cost_ranges ? "¤/kWh" : "¤/a";
  const auto shown = [&](double value) { return page::text_of({value, unit}, batch.currency); };
  std::vector<double> costs;
  costs.reserve(ranked.size());
  for (const BatchRow* row : ranked) costs.push_back(row->figure(measure).value_or(0));
  const auto figure = [&](std::string label, double value) {
    document.figures.push_back({std::move(label), "", {value, unit}});
  };
  const auto name = [&](const BatchRow* row) { return join(row->labels, ", "); };
  const std::vector<page::Chart>& charts = document.chapters.front().charts;
  if (batch.layout == Batch::Layout::distribution) {
    document.answer = fmt::format("In 80% of the samples{} the annual cost lies between {} and {}.",
                                  ranked.size() < batch.rows.size() ? " that have an answer," : "",
                                  shown(quantile(costs, 0.1)), shown(quantile(costs, 0.9)));
    for (const int percent : {10, 50, 90})
      figure(fmt::format("{}% cost less than", percent), quantile(costs, percent / 100.0));
    return;
  }
  if (batch.layout == Batch::Layout::tornado && !charts.empty()) {
    const page::Chart& tornado = charts.front();
    const auto end = [&](const page::Curve& curve) {
      return fmt::format("{} at {}", page::text_of({curve.values.front(), unit}, batch.currency), curve.name);
    };
    document.answer = fmt::format("The cost of {} depends most on {}: it is {} and {}.", shown(tornado.baseline),
                                  tornado.categories.front(), end(tornado.curves[0]), end(tornado.curves[1]));
    figure("Unchanged", tornado.baseline);
  } else if (batch.layout == Batch::Layout::front) {
    document.answer = front_sentence(batch);
  } else if (batch.layout == Batch::Layout::strategies && batch.rows.back().is_usable()) {
    document.answer =
        fmt::format("With full foresight the cost is {}.", shown(batch.rows.back().figure(measure).value_or(0)));
    for (const bool of_windows : {true, false}) {
      const auto best = std::find_if(ranked.begin(), ranked.end(), [&](const BatchRow* each) {
        return each != &batch.rows.back() && name(each).starts_with("window") == of_windows;
      });
      if (best == ranked.end()) continue;
      document.answer += fmt::format(" The best {}{} adds {}.", of_windows ? "plan, " : "rule, ", name(*best) + ",",
                                     shown((*best)->figure("extra_cost").value_or(0)));
    }
  } else if (batch.layout == Batch::Layout::cost_ranges) {
    document.answer = fmt::format("At best, {} is the cheapest, at {}.", name(ranked.front()), shown(costs.front()));
    return;
  } else {
    document.answer = fmt::format("The cheapest is {}, at {}.", name(ranked.front()), shown(costs.front()));
    if (ranked.size() > 1)
      document.answer += fmt::format(" The dearest is {}, at {}.", name(ranked.back()), shown(costs.back()));
  }
  figure("Lowest cost", costs.front());
  figure("Highest cost", costs.back());
}

/// It names what is varied by its path, as the command line takes it.
page::Document document_with_paths(const Batch& batch) {
  page::Document document{.title = batch.name.empty() ? capitalised(batch.title) : batch.name + ": " + batch.title,
                          .currency = batch.currency,
                          .answer = "No point has an answer.",
                          .assets = batch.assets,
                          .chapters = {{"Results", batch_charts(batch), {brief_table(batch)}}}};
  for (const SharedSystem& system : batch.systems) {
    page::Table table = input_table(*system);
    if (!document.inputs.empty()) keep_differences(table, document.inputs.front());
    document.inputs.push_back(std::move(table));
  }
  const std::string basis = batch.systems.empty() ? page::basis::levelised : levelised_basis(*batch.systems.front());
  document.chapters.front().set_default_basis(basis);
  if (!batch.systems.empty()) apply_report_settings(*batch.systems.front(), document);
  for (const Diagnostic& warning : batch.warnings) document.warnings.push_back(warning.text());
  const std::string measure = batch.layout == Batch::Layout::cost_ranges ? "min_cost" : "annual_cost";
  std::vector<const BatchRow*> ranked;
  for (const BatchRow& row : batch.rows) {
    if (row.is_usable()) ranked.push_back(&row);
  }
  if (ranked.empty()) return document;
  std::stable_sort(ranked.begin(), ranked.end(), [&](const BatchRow* one, const BatchRow* other) {
    return one->figure(measure) < other->figure(measure);
  });
  conclude(batch, ranked, measure, document);
  for (page::Figure& figure : document.figures) {
    if (figure.amount.unit.starts_with("¤/")) figure.basis = basis;
  }
  if (ranked.size() < batch.rows.size())
    document.answer += fmt::format(" There is no answer at {} of the {} points.", batch.rows.size() - ranked.size(),
                                   batch.rows.size());
  const auto unproven =
      std::count_if(ranked.begin(), ranked.end(), [](const BatchRow* row) { return row->status == "feasible"; });
  if (unproven > 0 && batch.layout != Batch::Layout::strategies)
    document.answer +=
        fmt::format(" The cost is not proven optimal at {} of the {} points.", unproven, batch.rows.size());
  if (std::any_of(batch.systems.begin(), batch.systems.end(),
                  [](const SharedSystem& system) { return !system->info.synthetic.empty(); }))
    document.answer += " This rests on synthetic data.";
  for (const Diagnostic& warning : batch.warnings) {
    if (warning.code == "short-horizon") document.answer += " " + warning.message;
  }
  return document;
}

}  // namespace

page::Document document_of(const Batch& batch) {
  page::Document document = document_with_paths(batch);
  spell_out_paths(batch, document);
  return document;
}

std::string batch_text(const Batch& batch) {
  constexpr std::size_t most_rows = 60;
  page::Document document = document_with_paths(batch);
  page::Table& table = document.chapters.front().tables.front();
  table.title = table.columns.front();
  std::string ending = table.note.empty() ? "" : "\n" + printable(table.note) + "\n";
  if (table.rows.size() > most_rows) {
    ending = fmt::format("  and {} more, which --out writes in full\n{}", table.rows.size() - most_rows, ending);
    table.rows.resize(most_rows);
  }
  return fmt::format("{}\n\n{}\n\n{}{}", printable(document.title), printable(document.answer),
                     page::text_of(table, batch.currency), ending);
}

}  // namespace gridwright
