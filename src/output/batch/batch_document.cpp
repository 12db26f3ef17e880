#include "output/batch/batch_document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/text.hpp"
#include "output/batch/batch_charts.hpp"
#include "output/batch/batch_table.hpp"
#include "output/result/result_document.hpp"

namespace gridwright {
namespace {

/// With linear interpolation between ordered values.
double quantile(const std::vector<double>& ordered, double share) {
  const double place = share * static_cast<double>(ordered.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(ordered[below], ordered[std::min(below + 1, ordered.size() - 1)], place - std::floor(place));
}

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

/// Sets the answer and the figures from the usable points, cheapest first.
void conclude(const Batch& batch, const std::vector<const BatchRow*>& ranked, const std::string& measure,
              page::Document& document) {
  const std::string unit = batch.kind == Batch::Kind::lcoe ? "¤/kWh" : "¤/a";
  const auto shown = [&](double value) { return page::text_of({value, unit}, batch.currency); };
  std::vector<double> costs;
  costs.reserve(ranked.size());
  for (const BatchRow* finding : ranked) costs.push_back(finding->figure(measure).value_or(0));
  const auto figure = [&](std::string label, double value) {
    document.figures.push_back({std::move(label), "", {value, unit}});
  };
  const auto name = [&](const BatchRow* finding) { return join(finding->labels, ", "); };
  const std::vector<page::Chart>& charts = document.chapters.front().charts;
  if (batch.kind == Batch::Kind::monte_carlo) {
    document.answer = fmt::format("In 80% of the samples{} the annual cost lies between {} and {}.",
                                  ranked.size() < batch.findings.size() ? " that have an answer," : "",
                                  shown(quantile(costs, 0.1)), shown(quantile(costs, 0.9)));
    for (const int percent : {10, 50, 90})
      figure(fmt::format("{}% cost less than", percent), quantile(costs, percent / 100.0));
    return;
  }
  if (batch.kind == Batch::Kind::sensitivity && !charts.empty()) {
    const page::Chart& tornado = charts.front();
    const auto end = [&](const page::Curve& curve) {
      return fmt::format("{} at {}", page::text_of({curve.values.front(), unit}, batch.currency), curve.name);
    };
    document.answer = fmt::format("The cost of {} depends most on {}: it is {} and {}.", shown(tornado.baseline),
                                  tornado.categories.front(), end(tornado.curves[0]), end(tornado.curves[1]));
    figure("Unchanged", tornado.baseline);
  } else if (batch.kind == Batch::Kind::pareto && ranked.size() > 1) {
    document.answer = fmt::format("Moving {} from {} to {} raises the cost from {} to {}.", batch.labels.front(),
                                  name(ranked.front()), name(ranked.back()), shown(costs.front()), shown(costs.back()));
  } else if (batch.kind == Batch::Kind::foresight && batch.findings.back().is_usable()) {
    document.answer =
        fmt::format("With full foresight the cost is {}.", shown(batch.findings.back().figure(measure).value_or(0)));
    for (const bool of_windows : {true, false}) {
      const auto best = std::find_if(ranked.begin(), ranked.end(), [&](const BatchRow* each) {
        return each != &batch.findings.back() && name(each).starts_with("window") == of_windows;
      });
      if (best == ranked.end()) continue;
      document.answer += fmt::format(" The best {}{} adds {}.", of_windows ? "plan, " : "rule, ", name(*best) + ",",
                                     shown((*best)->figure("extra_cost").value_or(0)));
    }
  } else if (batch.kind == Batch::Kind::lcoe) {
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

}  // namespace

page::Document document_of(const Batch& batch) {
  static constexpr std::array<std::string_view, 7> titles{"sweep",
                                                          "Monte Carlo",
                                                          "sensitivity",
                                                          "comparison",
                                                          "cost against a limit",
                                                          "levelised costs",
                                                          "what foresight is worth"};
  const std::string kind(titles[static_cast<std::size_t>(batch.kind)]);
  page::Document document{.title = batch.name.empty() ? capitalised(kind) : batch.name + ": " + kind,
                          .currency = batch.currency,
                          .answer = "No point has an answer.",
                          .assets = batch.assets,
                          .chapters = {{"Results", batch_charts(batch), {brief_table(batch)}}}};
  for (const SharedSystem& system : batch.systems) {
    page::Table table = input_table(*system);
    if (!document.inputs.empty()) keep_differences(table, document.inputs.front());
    document.inputs.push_back(std::move(table));
  }
  for (const Diagnostic& warning : batch.warnings) document.warnings.push_back(warning.text());
  const std::string measure = batch.kind == Batch::Kind::lcoe ? "min_cost" : "annual_cost";
  std::vector<const BatchRow*> ranked;
  for (const BatchRow& finding : batch.findings) {
    if (finding.is_usable()) ranked.push_back(&finding);
  }
  if (ranked.empty()) return document;
  std::stable_sort(ranked.begin(), ranked.end(), [&](const BatchRow* one, const BatchRow* other) {
    return one->figure(measure) < other->figure(measure);
  });
  conclude(batch, ranked, measure, document);
  if (ranked.size() < batch.findings.size())
    document.answer += fmt::format(" There is no answer at {} of the {} points.", batch.findings.size() - ranked.size(),
                                   batch.findings.size());
  if (std::any_of(batch.systems.begin(), batch.systems.end(),
                  [](const SharedSystem& system) { return !system->info.synthetic.empty(); }))
    document.answer += " This rests on synthetic data.";
  for (const Diagnostic& warning : batch.warnings) {
    if (warning.code == "short-horizon") document.answer += " " + warning.message;
  }
  return document;
}

std::string batch_text(const Batch& batch) {
  constexpr std::size_t most_rows = 60;
  page::Document document = document_of(batch);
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
