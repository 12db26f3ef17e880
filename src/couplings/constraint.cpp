#include "couplings/constraint.hpp"

#include <fmt/core.h>

#include <cmath>
#include <set>

#include "core/text.hpp"
#include "couplings/reserve_activation.hpp"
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
           .words = {"step", "day", "horizon", "year"},
           .needs = {"flows"},
           .meaning =
               "It holds in each step, for the energy of each day, for that of the horizon, or for that scaled to "
               "a year."},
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
  const std::string& over = terms_.text("over");
  // The low firmness makes an explanation name the constraint before a bus that it leaves short.
  const Condition condition{.failure = "cannot be kept",
                            .fix = "Loosen it.",
                            .dimension = over == "step" ? Dimension::power : Dimension::energy,
                            .firmness = 1e-5 * (over == "year" ? builder.axis().year_share() : 1)};
  const int first_row = model.program().row_count();
  if (over == "step") {
    bound_each_step(builder, terms_.name, flows + sizes, condition);
  } else {
    if (terms_.has("max")) bound_sum(builder, terms_.name + "_max", flows, terms_.series("max")[0] - sizes, condition);
    if (terms_.has("min"))
      bound_sum(builder, terms_.name + "_min", -1.0 * flows, sizes - terms_.series("min")[0], condition);
  }
  report_limit(builder, {"constraints." + terms_.name, "unit"}, first_row);
  model.annotations.limits.back().is_two_sided_sum = over != "step" && terms_.has("min") && terms_.has("max");
  if (over == "step" && !builder.boundary().reserves.empty()) hold_under_activation(builder, sizes, condition);
}

void Constraint::bound_each_step(BlockBuilder& builder, const std::string& name, const Expression& sum,
                                 const Condition& condition) const {
  const Series holds = terms_.has("flows") ? 1 : builder.axis().only(0);
  const auto side = [&](std::string_view key, double absent) {
    return Series::combine(builder.cut(bound(key, absent)), holds,
                           [&](double value, double here) { return here > 0 ? value : absent; });
  };
  builder.require_between(name, sum, side("min", -infinity), side("max", infinity), condition);
}

/// The energy of `flows` is at most `most`. That of representative periods is scaled to the horizon.
void Constraint::bound_sum(BlockBuilder& builder, const std::string& name, const Expression& flows,
                           const Expression& most, const Condition& condition) const {
  if (terms_.text("over") == "day") return limit_daily_energy(builder, {name, flows, most, condition, true});
  const TimeAxis& axis = builder.axis();
  const TimeAxis& horizon = builder.slice().horizon;
  const double years = terms_.text("over") == "year" ? 1 : horizon.year_share();
  const Series hours = axis.step_hours() * axis.weights();
  if (!builder.slice().is_partial)
    return builder.require_sum(name, years / axis.year_share() * hours * flows, 0, axis.steps(), 0.0 <= most,
                               condition);
  const double allowed_per_hour = horizon.year_share() / years / (horizon.steps() * horizon.step_hours());
  require_margin(builder, name, hours * (allowed_per_hour * most - flows), nullptr);
}

void Constraint::hold_under_activation(BlockBuilder& builder, const Expression& sizes,
                                       const Condition& condition) const {
  std::set<std::string> owners;
  for (const Flows::Flow& flow : builder.model().flows.all()) {
    if (terms_["flows"].find(flow.column.title()) != nullptr) owners.insert(flow.column.owner);
  }
  for (const Activation direction : {Activation::up, Activation::down}) {
    const std::string name = terms_.name + (direction == Activation::up ? "_reserve_up" : "_reserve_down");
    Named flows = flows_at_full_activation(builder, name, direction, owners);
    if (flows.empty()) continue;
    flows.merge(flows_by_name(builder.model()));
    bound_each_step(builder, name, weighted_sum(terms_["flows"], flows, builder) + sizes, condition);
  }
}

}  // namespace gridwright
