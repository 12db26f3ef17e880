#include "couplings/constraint.hpp"

#include <fmt/core.h>

#include <cmath>

#include "core/text.hpp"
#include "model/model.hpp"

namespace gridwright {
namespace {

using Named = std::map<std::string, Expression>;

void check_names(const Record& entries, const Named& known, std::string_view kind, Diagnostics& diagnostics) {
  std::vector<std::string> names;
  for (const auto& each : known) names.push_back(each.first);
  for (const Record& entry : entries.children) {
    if (!known.contains(entry.name))
      diagnostics.fault(entry.place, {"unknown-name", fmt::format("There is no {} {}.", kind, quote(entry.name)),
                                      suggest(entry.name, names)});
  }
}

Expression weighted_sum(const Record& entries, const Named& known, const Model& model) {
  Expression sum;
  for (const Record& entry : entries.children) {
    if (!known.contains(entry.name))
      refuse(entry.place, {"not-applicable", "This study does not model that column.", "Optimize the whole horizon."});
    sum += model.cut(entry.as_series()) * known.at(entry.name);
  }
  return sum;
}

}  // namespace

Field Constraint::field() {
  static const Section section{
      "constraint",
      "Bounds on a weighted sum of flows and sizes. All numbers are bare.",
      {
          {.name = "flows", .kind = Kind::series_by_name, .meaning = "Weights by column of the dispatch."},
          {.name = "sizes", .kind = Kind::series_by_name, .meaning = "Weights by name of a size."},
          {.name = "over",
           .kind = Kind::word,
           .fallback = "step",
           .words = {"step", "horizon", "year"},
           .needs = {"flows"},
           .meaning = "It holds in each step, for the energy of the horizon, or for that energy scaled to a year."},
          {.name = "min", .kind = Kind::series, .meaning = "The least that the sum may be."},
          {.name = "max", .kind = Kind::series, .meaning = "The most that it may be."},
          {.name = "equals", .kind = Kind::series, .excludes = {"min", "max"}, .meaning = "What it has to be."},
      },
      {"min", "max", "equals"}};
  return {.name = "constraints", .kind = Kind::named, .section = &section, .meaning = "Linear conditions of your own."};
}

Constraint::Constraint(const Record& record, Diagnostics& diagnostics) : terms_(record) {
  if (!record.is_map || !record.is_sound()) return;
  if (record["flows"].children.empty() && record["sizes"].children.empty())
    diagnostics.fault(record.place, {"missing-key", "This needs flows or sizes.", "Add flows: {pv.output: 1}."});
  if (record.has("equals")) {
    for (const char* key : {"min", "max"}) terms_.set(key, record.series("equals"));
  }
  if ((bound("min", -infinity) - bound("max", infinity)).highest() > 0)
    diagnostics.fault(record.place_of("min"), {"conflict", "min is above max.", "Swap them."});
  if (record.text("over") == "step" && record.has("flows")) return;
  std::vector<Record> once = record["sizes"].children;
  for (const char* key : {"min", "max", "equals"}) once.push_back(record[key]);
  for (const Record& entry : once) {
    if (entry.given && entry.as_series().lowest() < entry.as_series().highest())
      diagnostics.fault(entry.place,
                        {"wrong-shape", "This varies in time, but the constraint holds only once.", "Give a number."});
  }
}

void Constraint::check(const Model& model, Diagnostics& diagnostics) const {
  check_names(terms_["flows"], model.reported_traces(), "flow", diagnostics);
  check_names(terms_["sizes"], model.reported_sizes(), "size", diagnostics);
}

void Constraint::build(Model& model) const {
  model.enter("constraints", terms_.place);
  const Expression flows = weighted_sum(terms_["flows"], model.reported_traces(), model);
  const Expression sizes = weighted_sum(terms_["sizes"], model.reported_sizes(), model);
  const Series lowest = model.cut(bound("min", -infinity));
  const Series highest = model.cut(bound("max", infinity));
  // It is named before a bus that it leaves short.
  const Condition condition{.failure = "cannot be kept",
                            .fix = "Loosen it.",
                            .dimension = terms_.text("over") == "step" ? Dimension::power : Dimension::energy,
                            .firmness = 1e-5 * (terms_.text("over") == "year" ? model.axis().year_share() : 1)};
  const TimeAxis& axis = model.axis();
  const int first_row = model.program().row_count();
  if (terms_.text("over") == "step") {
    const Series holds = terms_.has("flows") ? 1 : axis.only(0);
    const auto where = [&](const Series& side, double absent) {
      return Series::combine(side, holds, [&](double value, double here) { return here > 0 ? value : absent; });
    };
    model.require_between(terms_.name, flows + sizes, where(lowest, -infinity), where(highest, infinity), condition);
  } else if (model.window().is_part) {
    refuse(terms_.place_of("over"), {"not-applicable", "A sum over the horizon cannot be kept window by window.",
                                     "Use over: step, annual_limit, or one of the limits."});
  } else {
    // Sum of weight x step x flow x scale + sizes, within the bounds. A sample stands for the whole horizon.
    const double share = axis.year_share();
    const double scale = (terms_.text("over") == "year" ? 1 : model.window().whole.year_share()) / share;
    const Expression rate = scale * flows + 1 / (axis.steps() * axis.step_hours()) * sizes;
    if (terms_.has("max")) model.limit_energy(terms_.name + "_max", rate, highest[0] / share, condition);
    if (terms_.has("min")) model.limit_energy(terms_.name + "_min", -1.0 * rate, -lowest[0] / share, condition);
  }
  model.watch({"constraints." + terms_.name, "unit"}, first_row);
}

}  // namespace gridwright
