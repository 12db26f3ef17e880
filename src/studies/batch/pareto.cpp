#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "input/sections/sections.hpp"
#include "results/round_off.hpp"
#include "studies/batch/runner.hpp"
#include "studies/batch/variation.hpp"
#include "studies/diagnosis/explain.hpp"
#include "studies/formulation.hpp"
#include "studies/limits.hpp"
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

std::vector<Point> along_path(const ParetoPlan& plan, const Runner& runner) {
  if (plan.from.empty() || plan.to.empty())
    refuse({"--limit"}, {"missing-key", "The ends of this front cannot be worked out.", "Give --from and --to."});
  const Quantity from = at({"--from"}, [&] { return parse_quantity(plan.from); });
  const Quantity to = at({"--to"}, [&] { return parse_quantity(plan.to); });
  if (from.unit != to.unit && from.number != 0 && to.number != 0)
    refuse({"--to"}, {"wrong-unit", "The ends have different units.", "Write both in the same."});
  std::vector<Point> points;
  for (const double value : spaced(from.number, to.number, plan.points)) {
    const std::string text = quantity_text(value, to.number == 0 ? from.unit : to.unit);
    points.push_back({{text}, [&, text] { return runner.vary({plan.limit + "=" + text}); }});
  }
  return points;
}

/// A front along one of the scenario's `limits`, which takes the place of the one that is written.
class LimitFront {
 public:
  LimitFront(const System& base, const std::string& name, int type)
      : free_(base), limit_{static_cast<Limit::Type>(type), name} {
    const auto written =
        std::find_if(free_.limits.begin(), free_.limits.end(), [&](const Limit& each) { return each.name == name; });
    if (written == free_.limits.end()) return;
    limit_ = *written;
    free_.limits.erase(written);
  }

  /// The figure of the cheapest system; absent if there is none.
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

  [[nodiscard]] double tightest(double loosest, const Options& options) const {
    Limit ideal = limit_;
    ideal.set_target(is_share() ? 1 : 0);
    const Model model = formulate(free_);
    const std::optional<double> best = best_if_missed(ideal, model, Control(options));
    // The very edge of what is possible is a single point, which rounding can miss.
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
    return {{label}, [this, value] {
              System system = free_;
              system.limits.push_back(limit_);
              system.limits.back().set_target(value);
              return system;
            }};
  }

  [[nodiscard]] const System& free() const { return free_; }
  [[nodiscard]] bool is_share() const { return limit_.is_share(); }

 private:
  System free_;
  Limit limit_;
};

}  // namespace

Batch run_pareto(const SharedSystem& base, const ParetoPlan& plan, const StudyOptions& options) {
  if (plan.points < 2) refuse({"--points"}, {"out-of-range", "A front needs at least 2 points.", "Ask for more."});
  check_point_count(plan.points);
  Runner runner(Batch::Kind::pareto, {base}, options);
  runner.batch.labels = {plan.limit};
  std::vector<std::string> names = scenario_section().find("limits")->section->keys();
  std::erase(names, FirmCapacity::field().name);
  const std::string name = plan.limit.substr(plan.limit.starts_with("limits.") ? 7 : 0);
  const auto known = std::find(names.begin(), names.end(), name);
  if (known == names.end()) {
    if (!contains(plan.limit, "."))
      refuse({"--limit"}, {"unknown-word", quote(name) + " is neither a limit nor a path.", suggest(name, names)});
    runner.run(along_path(plan, runner));
    return std::move(runner.batch);
  }

  const LimitFront front(*base, name, static_cast<int>(known - names.begin()));
  const std::optional<double> end = plan.to.empty() ? std::nullopt : std::optional(front.read(plan.to, "--to"));
  const std::optional<double> from = plan.from.empty() ? front.loosest(options) : front.read(plan.from, "--from");
  if (!from) {
    runner.run({{{"none"}, [&] { return front.free(); }}});
    return std::move(runner.batch);
  }
  const double to = end ? *end : front.tightest(*from, options);
  const bool has_room = (front.is_share() ? to - *from : *from - to) > 1e-7 * std::abs(to) || end;
  if (!has_room) runner.batch.remark = "The cheapest system is already as good as this limit can ask.";
  std::vector<Point> points;
  for (const double value : has_room ? spaced(*from, to, plan.points) : std::vector<double>())
    points.push_back(front.point(parse_number(fmt::format("{:.6g}", value)).value_or(value)));
  // As a limit, the best possible value could be missed by rounding.
  if (!has_room) points.push_back({front.point(*from).labels, [&] { return front.free(); }});
  runner.run(points);
  return std::move(runner.batch);
}

}  // namespace gridwright
