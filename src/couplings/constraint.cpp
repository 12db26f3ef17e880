#include "couplings/constraint.hpp"

#include <fmt/core.h>

#include <cmath>

#include "core/text.hpp"
#include "model/block_builder.hpp"
#include "model/block_model.hpp"
#include "model/formulations/budget.hpp"

namespace gridwright {
namespace {

using Named = std::map<std::string, Expression>;

Named flows_by_name(const BlockModel& model) {
  Named all;
  for (const Flows::Flow& flow : model.flows.all()) all[flow.column.title()] = flow.expression;
  return all;
}

Named sizes_by_name(const BlockModel& model) {
  Named all;
  for (const BlockModel::ReportedSize& each : model.sizes) all[each.size.name] = 1 / each.rating * each.capacity->total;
  return all;
}

void check_names(const Record& entries, const Named& known, std::string_view kind, Diagnostics& diagnostics) {
  std::vector<std::string> names;
  for (const auto& each : known) names.push_back(each.first);
  for (const Record& entry : entries.children) {
    if (!known.contains(entry.name))
      diagnostics.fault(entry.place, {"unknown-name", fmt::format("There is no {} {}.", kind, quote(entry.name)),
                                      suggest(entry.name, names)});
  }
}

Expression weighted_sum(const Record& entries, const Named& known, const BlockBuilder& builder) {
  Expression sum;
  for (const Record& entry : entries.children) {
    if (!known.contains(entry.name))
      refuse(entry.place, {"not-applicable", "This study does not model that column.", "Optimize the whole horizon."});
    sum += builder.cut(entry.as_series()) * known.at(entry.name);
  }
  return sum;
}

}  // namespace

Field Constraint::field() {
  static const Section section{
      "constraint",
      "Bounds on a weighted sum of flows and sizes. All numbers are bare.",
      {
          {.name = "flows",
           .kind = Kind::series_by_name,
           .role = FieldRole::asset_keys,
           .meaning = "Weights by column of the dispatch."},
          {.name = "sizes",
           .kind = Kind::series_by_name,
           .role = FieldRole::asset_keys,
           .meaning = "Weights by name of a size."},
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

Constraint::Constraint(const Record& terms, Diagnostics& diagnostics) : terms_(terms) {
  // A study may have written the record itself, with only the keys that it needs.
  terms_.section = field().section;
  const Record record = terms_;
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

void Constraint::check(const BlockModel& model, Diagnostics& diagnostics) const {
  check_names(terms_["flows"], flows_by_name(model), "flow", diagnostics);
  check_names(terms_["sizes"], sizes_by_name(model), "size", diagnostics);
}

void Constraint::build(BlockModel& model) const {
  BlockBuilder builder(model, "constraints", terms_.place);
  const Expression flows = weighted_sum(terms_["flows"], flows_by_name(model), builder);
  const Expression sizes = weighted_sum(terms_["sizes"], sizes_by_name(model), builder);
  const Series lowest = builder.cut(bound("min", -infinity));
  const Series highest = builder.cut(bound("max", infinity));
  // The low firmness makes an explanation name the constraint before a bus that it leaves short.
  const Condition condition{.failure = "cannot be kept",
                            .fix = "Loosen it.",
                            .dimension = terms_.text("over") == "step" ? Dimension::power : Dimension::energy,
                            .firmness = 1e-5 * (terms_.text("over") == "year" ? builder.axis().year_share() : 1)};
  const TimeAxis& axis = builder.axis();
  const int first_row = model.program().row_count();
  if (terms_.text("over") == "step") {
    const Series holds = terms_.has("flows") ? 1 : axis.only(0);
    const auto where = [&](const Series& side, double absent) {
      return Series::combine(side, holds, [&](double value, double here) { return here > 0 ? value : absent; });
    };
    builder.require_between(terms_.name, flows + sizes, where(lowest, -infinity), where(highest, infinity), condition);
  } else if (builder.slice().is_partial) {
    refuse(terms_.place_of("over"), {"not-applicable", "A sum over the horizon cannot be kept window by window.",
                                     "Use over: step, annual_limit, or one of the limits."});
  } else {
    // min <= sum of weight x step x flows x scale + sizes <= max. Representative periods are scaled to the horizon.
    const double share = axis.year_share();
    const double scale = (terms_.text("over") == "year" ? 1 : builder.slice().horizon.year_share()) / share;
    const Expression rate = scale * flows + 1 / (axis.steps() * axis.step_hours()) * sizes;
    const Expression energy = axis.step_hours() * axis.weights() * rate;
    if (terms_.has("max"))
      builder.require_sum(terms_.name + "_max", energy, 0, axis.steps(), Expression() <= highest[0], condition);
    if (terms_.has("min"))
      builder.require_sum(terms_.name + "_min", -1.0 * energy, 0, axis.steps(), Expression() <= -lowest[0], condition);
  }
  report_limit(builder, {"constraints." + terms_.name, "unit"}, first_row);
}

}  // namespace gridwright
