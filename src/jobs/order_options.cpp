#include "jobs/order_options.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/bounds.hpp"
#include "core/diagnostics.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

constexpr std::array<std::string_view, 3> solver_names{"auto", "staged", "highs"};

/// One option, bound to its place in an order.
struct Binding {
  std::string name;
  std::function<void(const Json&)> read;
  Json value;
};

template <class Value>
Binding plain(const std::string& name, Value& value) {
  return {name, [&value](const Json& given) { given.get_to(value); }, value};
}

double amount(const Json& given, const Measure& measure) {
  return amount_in(given.is_number() ? given.dump() : given.get<std::string>(), measure);
}

Binding measured(const std::string& name, std::optional<double>& value, const Measure& measure) {
  return {name, [&value, measure](const Json& given) { value = amount(given, measure); },
          value ? Json(*value) : Json()};
}

Binding listed(const std::string& name, std::vector<double>& values, const Measure& measure) {
  const auto read = [&values, measure](const Json& given) {
    values.clear();
    if (given.is_string()) {
      for (const std::string_view part : split(given.get_ref<const std::string&>(), ','))
        values.push_back(amount_in(std::string(part), measure));
    } else {
      for (const Json& part : given) values.push_back(amount(part, measure));
    }
  };
  return {name, read, values};
}

std::vector<Binding> own_bindings(Order& order) {
  const Binding rule = plain("rule", order.strategy.rule);
  const Binding window = measured("window", order.strategy.window, measures::duration);
  const Binding commit = measured("commit", order.strategy.commit, measures::duration);
  const std::string& command = order.command;
  if (command == "simulate") return {rule, window, commit};
  if (command == "search")
    return {rule, window, commit, plain("designs", order.search.designs), plain("seed", order.search.seed)};
  if (command == "plan") return {plain("state", order.state), window, commit};
  if (command == "trade") return {plain("compare", order.trade.compare)};
  if (SweepPlan& plan = order.sweep; command == "sweep")
    return {plain("vary", plan.vary), plain("table", plan.table), plain("samples", plan.samples),
            plain("seed", plan.seed)};
  if (SensitivityPlan& plan = order.sensitivity; command == "sensitivity")
    return {plain("vary", plan.vary), listed("by", plan.by, measures::share), plain("frozen", plan.frozen)};
  if (ParetoPlan& plan = order.pareto; command == "pareto")
    return {plain("limit", plan.limit), plain("points", plan.points), plain("from", plan.from), plain("to", plan.to)};
  if (ForesightPlan& plan = order.foresight; command == "foresight") {
    const auto read = [&plan](const Json& given) { plan.rules.assign(given.begin(), given.end()); };
    return {{"rule", read, plan.rules},
            listed("window", plan.windows, measures::duration),
            measured("commit", plan.commit, measures::duration)};
  }
  return {};
}

std::vector<Binding> bindings(Order& order) {
  std::vector<Binding> all = own_bindings(order);
  all.push_back(plain("set", order.overrides));
  if (order.command == "check" || order.command == "lcoe") return all;
  const auto read_sizes = [&order](const Json& given) {
    if (given.is_string()) {
      order.sizes = given;
      return;
    }
    order.design = given.get<std::map<std::string, double>>();
    for (const auto& [name, total] : *order.design) {
      if (total < 0 || total > most::magnitude)
        refuse({}, {"not-a-number", quote(name) + " has no possible size.", "Write a bare number in kW or kWh."});
    }
  };
  Options& options = order.options;
  all.push_back({"sizes", read_sizes, order.sizes});
  all.push_back({"solver",
                 [&options](const Json& given) {
                   options.solver = static_cast<Solver>(index_of(solver_names, given.get<std::string>()));
                 },
                 solver_names[static_cast<int>(options.solver)]});
  all.push_back({"gap", [&options](const Json& given) { options.gap = amount(given, measures::share); }, options.gap});
  all.push_back(measured("time_limit", options.time_limit, seconds_measure));
  return all;
}

}  // namespace

Order order_of(const std::string& command, const Json& options) {
  Order order{.command = command};
  const std::vector<Binding> known = bindings(order);
  std::vector<std::string> names;
  names.reserve(known.size());
  for (const Binding& binding : known) names.push_back(binding.name);
  for (const auto& option : options.items()) {
    const Place place{.field = "options." + option.key()};
    const auto found = std::find(names.begin(), names.end(), option.key());
    if (found == names.end())
      refuse(place, {"not-applicable", fmt::format("{} has no such option.", command), suggest(option.key(), names)});
    try {
      at(place, [&] { known[found - names.begin()].read(option.value()); });
    } catch (const Json::type_error&) {
      refuse(place, {"wrong-shape", fmt::format("{} cannot take this as {}.", command, option.value().type_name()),
                     fmt::format("See gridwright {} --help.", command)});
    }
  }
  if (command == "pareto" && !options.contains("limit"))
    refuse({.field = "options.limit"},
           {"missing-key", "pareto needs a limit.", "Name a key of limits, or the path of a number."});
  if (command == "sweep" && options.contains("seed") && !options.contains("samples"))
    refuse({.field = "options.seed"},
           {"not-applicable", "Nothing is drawn without samples.", "Add samples, or remove seed."});
  return order;
}

Json options_of(const Order& order) {
  Order given = order;
  Order usual{.command = order.command};
  const std::vector<Binding> defaults = bindings(usual);
  Json options = Json::object();
  std::size_t index = 0;
  for (const Binding& binding : bindings(given)) {
    if (binding.value != defaults[index++].value) options[binding.name] = binding.value;
  }
  return options;
}

}  // namespace gridwright
