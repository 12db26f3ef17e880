#include "components/storage/level.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/format.hpp"

namespace gridwright {
namespace {

bool is_beyond(double distance, double bound) { return distance > 1e-6 * std::max(1.0, bound); }

void warn_of_level(Model& model, double measured, std::string_view side, double bound, std::string_view consequence) {
  model.warn({"level-outside",
              fmt::format("The level is {}, {} its bound of {}. {}", format::energy(measured), side,
                          format::energy(bound), consequence),
              "Check the measurement."});
}

/// By how much the level may stay below a bound that it starts under.
Expression recovery(Model& model, double measured, double bound) {
  if (!is_beyond(bound - measured, bound)) return {};
  warn_of_level(model, measured, "below", bound, "The plan leads it back as fast as it can.");
  Expression below = model.variable("below");
  model.penalise(1 / model.axis().step_hours() * below);
  return below;
}

/// By how much the level may stay above a bound that it starts over. The bound limits charging, so energy that is
/// already there need not be given away. A binary falls once, in the step in which the level is back inside.
Expression excess_allowed(Model& model, double measured, double bound, const std::vector<Expression>& inputs) {
  if (!is_beyond(measured - bound, bound)) return {};
  warn_of_level(model, measured, "above", bound, "It is not charged until it is below that.");
  const Expression is_above = model.binary("above");
  model.require("above", is_above <= model.earlier(is_above), 1.0 - model.axis().period_starts());
  for (const Expression& input : inputs) model.exclude(input, is_above);
  return (measured - bound) * is_above;
}

}  // namespace

Level::Linked Level::link(Model& model) const {
  const Sample& sample = *model.window().sample;
  const TimeAxis& axis = model.axis();
  const Expression course = model.signed_variable("course");
  model.require("level", course == retention * model.earlier(course) + axis.step_hours() * gain);
  std::vector<int> stretch_of(axis.steps());
  for (int step = 0; step < axis.steps(); ++step) stretch_of[step] = step / sample.length;
  const auto count = static_cast<int>(sample.chosen.size());
  const auto by_step = [&](const std::vector<Expression>& each) {
    return Expression(Term{each.front().terms.front().first, 1}).taken_from(stretch_of);
  };

  // How far each chosen stretch falls below its lowest level and rises above its highest, if it starts at 0.
  const std::vector<Expression> depths = model.decisions("depth", count, {.lower = -infinity});
  const std::vector<Expression> heights =
      highest ? model.decisions("height", count, {.lower = -infinity}) : std::vector<Expression>();
  model.require("min_level", course + by_step(depths) >= lowest);
  if (highest) model.require("max_level", course - by_step(heights) <= *highest);

  const std::vector<Expression> levels = model.decisions("start_level", static_cast<int>(sample.stands_for.size()) + 1);
  const double kept = std::pow(retention, sample.length);
  for (std::size_t index = 0; index < sample.stands_for.size(); ++index) {
    const int own = sample.stands_for[index];
    const Expression change(Term{course.terms.front().column((own + 1) * sample.length - 1), 0});
    model.require_once(fmt::format("link{}", index), levels[index + 1] == kept * levels[index] + change);
    model.require_once(fmt::format("floor{}", index), kept * levels[index] >= depths[own]);
    if (highest) model.require_once(fmt::format("ceiling{}", index), levels[index] + heights[own] <= 0.0);
  }
  model.require_once("first_level", levels.front() == (is_cyclic ? levels.back() : start));
  return {course + by_step(depths), levels.back()};
}

Expression Level::build(Model& model) const {
  const TimeAxis& axis = model.axis();
  const std::optional<double> carried = model.carried("level");
  Expression level = model.variable("level");
  const Expression before =
      is_cyclic ? model.earlier_in_cycle(level)
                : model.earlier(level) + axis.period_starts() * (carried ? std::max(0.0, *carried) : start);
  model.require("level", level == retention * before + axis.step_hours() * gain, 1,
                {.failure = "cannot keep its level between min_level and max_level",
                 .fix = "Give it more power, or widen its levels.",
                 .dimension = Dimension::energy,
                 .firmness = 2});
  if (highest) {
    const Expression above = carried ? excess_allowed(model, *carried, expected.highest, inputs) : Expression();
    model.require("max_level", level - above <= *highest, is_bounded);
  } else {
    model.open_end(level, "level", "size");
  }
  const Expression below = carried ? recovery(model, *carried, expected.lowest) : Expression();
  if (!lowest.is_known() || !lowest.constant.is(0)) model.require("min_level", level + below >= lowest, is_bounded);
  model.report("level", level, Dimension::energy);
  model.carry({"level", Carried::Kind::last, level, Dimension::energy, start.constant[0], size.constant[0]});
  return level;
}

}  // namespace gridwright
