#include "studies/batch/kinds/pareto.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "results/round_off.hpp"
#include "studies/diagnosis/explain.hpp"
#include "studies/formulation.hpp"
#include "studies/limit_results.hpp"
#include "studies/planning/optimize.hpp"

namespace gridwright {
namespace {

std::vector<double> spaced(double from, double to, int count) {
  std::vector<double> values;
  values.reserve(count);
  for (int index = 0; index < count; ++index) {
    const double share = index / (count - 1.0);
    values.push_back(difference(share * to, (share - 1) * from));
  }
  return values;
}

std::vector<Point> along_path(const ParetoPlan& plan) {
  if (plan.from.empty() || plan.to.empty())
    refuse({"--limit"}, {"missing-key", "The ends of this front cannot be worked out.", "Give --from and --to."});
  const Quantity from = at({"--from"}, [&] { return parse_quantity(plan.from); });
  const Quantity to = at({"--to"}, [&] { return parse_quantity(plan.to); });
  if (from.unit != to.unit && from.number != 0 && to.number != 0)
    refuse({"--to"}, {"wrong-unit", "The ends have different units.", "Write both in the same."});
  std::vector<Point> points;
  for (const double value : spaced(from.number, to.number, plan.points)) {
    const std::string text = quantity_text(value, to.number == 0 ? from.unit : to.unit);
    points.push_back({.labels = {text}, .overrides = {plan.limit + "=" + text}});
  }
  return points;
}

/// Finds the ends and the points of a front along one key of `limits`. A value in the scenario is ignored.
class LimitFront {
 public:
  LimitFront(System base, const std::string& name) : free_(std::move(base)), limit_(extract_limit(free_, name)) {}

  /// The limit's value in the cheapest system. It is absent if the scenario has no answer even without the limit.
  [[nodiscard]] std::optional<double> loosest(const Options& options) const {
    System watched = free_;
    watched.limits.push_back(limit_);
    watched.limits.back().is_imposed = false;
    Control control(options);
    const Outcome outcome = find_optimum(watched, control);
    const auto state = std::find_if(outcome.limits.begin(), outcome.limits.end(),
                                    [&](const LimitState& each) { return each.name == limit_.name; });
    if (state == outcome.limits.end()) return std::nullopt;
    return state->value.value_or(0);
  }

  /// The best value that any system reaches, whatever its cost.
  [[nodiscard]] double tightest(double loosest, const Options& options) const {
    Limit ideal = limit_;
    ideal.set_target(is_share() ? 1 : 0);
    const Model model = formulate(free_);
    const std::optional<double> best = best_if_missed(ideal, model.block(), Control(options));
    // At the exact extreme, round-off can make the program infeasible, so the front stops just before it.
    return best ? std::lerp(loosest, is_share() ? std::max(0.0, *best) : *best, 0.999) : ideal.value;
  }

  [[nodiscard]] double read(const std::string& text, const std::string& flag) const {
    const Measure& measure =
        is_share() ? measures::share
                   : (limit_.type == Limit::Type::net_zero ? measures::yearly_energy : measures::yearly_mass);
    return at({flag}, [&] {
      const Quantity quantity = parse_quantity(text);
      const double value = Conversion(quantity.unit, measure, "")(quantity.number);
      if (is_share() && !ranges::share.holds(value))
        refuse({}, {"out-of-range", "A share lies between 0 and 1.", "Write it as 80%."});
      return value;
    });
  }

  [[nodiscard]] Point point(double value) const {
    const std::string label = is_share() ? quantity_text(100 * value, "%") : quantity_text(value, limit_unit(limit_));
    return {.labels = {label}, .limit = limit_.name, .target = value};
  }

  [[nodiscard]] Point point_without_limit(std::vector<std::string> labels) const {
    return {.labels = std::move(labels), .limit = limit_.name};
  }

  [[nodiscard]] bool is_share() const { return limit_.is_share(); }

 private:
  System free_;  ///< The scenario without this limit.
  Limit limit_;
};

class ParetoStudy final : public BatchStudy {
 public:
  ParetoStudy(SharedSystem base, ParetoPlan plan) : base_(std::move(base)), plan_(std::move(plan)) {}

  [[nodiscard]] Batch start() const override {
    if (plan_.points < 2) refuse({"--points"}, {"out-of-range", "A front needs at least 2 points.", "Ask for more."});
    check_point_count(plan_.points);
    Batch batch = new_batch("pareto", "cost against a limit", Batch::Layout::front, {base_});
    batch.labels = {plan_.limit};
    return batch;
  }

  [[nodiscard]] std::vector<Point> next_points(Batch& batch, const Options& options) const override {
    if (!batch.rows.empty()) return {};
    const std::vector<std::string> names = limit_names();
    const std::string name = plan_.limit.substr(plan_.limit.starts_with("limits.") ? 7 : 0);
    if (std::find(names.begin(), names.end(), name) != names.end())
      return along_limit(LimitFront(*base_, name), batch, options);
    if (!contains(plan_.limit, "."))
      refuse({"--limit"}, {"unknown-word", quote(name) + " is neither a limit nor a path.", suggest(name, names)});
    return along_path(plan_);
  }

 private:
  [[nodiscard]] std::vector<Point> along_limit(const LimitFront& front, Batch& batch, const Options& options) const {
    if (base_->tree && (plan_.from.empty() || plan_.to.empty())) {
      refuse({"--limit"}, {"missing-key",
                           "With pathway or uncertainty the limit holds in each stage and scenario, so the ends of "
                           "this front cannot be worked out.",
                           "Give --from and --to."});
    }
    const std::optional<double> end = plan_.to.empty() ? std::nullopt : std::optional(front.read(plan_.to, "--to"));
    const std::optional<double> from = plan_.from.empty() ? front.loosest(options) : front.read(plan_.from, "--from");
    if (!from) return {front.point_without_limit({"none"})};
    const double to = end ? *end : front.tightest(*from, options);
    const bool has_room = (front.is_share() ? to - *from : *from - to) > 1e-7 * std::abs(to);
    if (!has_room && !end) {
      batch.remark = "The cheapest system is already as good as this limit can ask.";
      // Imposing the best possible value could be infeasible by round-off, so the limit is left out.
      return {front.point_without_limit(front.point(*from).labels)};
    }
    if (!has_room && plan_.from.empty())
      batch.remark = fmt::format("The cheapest system already meets the target of {}.", front.point(to).labels.front());
    std::vector<Point> points;
    for (const double value : spaced(*from, to, plan_.points))
      points.push_back(front.point(parse_number(fmt::format("{:.6g}", value)).value_or(value)));
    return points;
  }

  SharedSystem base_;
  ParetoPlan plan_;
};

}  // namespace

BatchStudyPointer pareto_study(SharedSystem base, ParetoPlan plan) {
  return std::make_unique<ParetoStudy>(std::move(base), std::move(plan));
}

}  // namespace gridwright
