#include "input/state_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "input/sections/sections.hpp"
#include "input/sections/time_settings.hpp"

namespace gridwright {
namespace {

double read_value(const Node& node, const StateVariable& figure) {
  if (!node.is_scalar()) refuse({}, {"wrong-shape", "This has to be a single value.", "Write a number."});
  if (figure.dimension == Dimension::state) {
    const std::string word = lower(trim(node.text));
    if (word == "true" || word == "false") return word == "true" ? 1 : 0;
    const double number = parse_number(word).value_or(missing);
    if (number != 0 && number != 1)
      refuse({}, {"wrong-shape", quote(node.text) + " is neither true nor false.", "Write one of these."});
    return number;
  }
  const Quantity quantity = parse_quantity(node.text);
  if (quantity.unit == "%" && figure.full > 0) return quantity.number / 100 * figure.full;
  const Measure& other = figure.dimension == Dimension::duration ? measures::duration : measures::number;
  const Measure& measure = figure.dimension == Dimension::power
                               ? measures::power
                               : (figure.dimension == Dimension::energy ? measures::energy : other);
  const double value = Conversion(quantity.unit, measure, "")(quantity.number);
  // A measured level may be below zero, and the plan then recovers from it. A credit may be overdrawn too.
  if (value < -1e-6 && figure.name != "level" && figure.dimension != Dimension::count)
    refuse({}, {"out-of-range", "This may not be negative.", "Check its sign."});
  return value;
}

}  // namespace

StateFile::StateFile(const std::string& path, const TimeAxis& axis) : root_(read_document(path, diagnostics_)) {
  const std::vector<std::string> keys{"format", "time", "assets", "limits"};
  for (const Node& entry : root_.children) {
    if (root_.is_map() && std::find(keys.begin(), keys.end(), entry.key) == keys.end())
      diagnostics_.fault(entry.place(entry.key),
                         {"unknown-key", quote(entry.key) + " is not a key of a state.", suggest(entry.key, keys)});
  }
  if (const Node* format = root_.find("format"); format != nullptr && parse_number(format->text) != format_version)
    diagnostics_.fault(
        format->place("format"),
        {"newer-format", fmt::format("This Gridwright reads format {}.", format_version), "Update Gridwright."});
  const Node* time = root_.find("time");
  if (time == nullptr || !time->is_scalar())
    diagnostics_.fault({path},
                       {"missing-key", "time is missing.", "Add when it was measured, as in time: 2025-06-02 14:00."});
  diagnostics_.throw_if_faulty();
  if (time != nullptr) step_ = read_step_at(time->text, time->place("time"), axis);
}

void StateFile::read_owner(const Node& owner, const std::string& path, const std::vector<StateVariable>& figures,
                           State& state) {
  std::set<std::string> owners;
  std::vector<std::string> names;
  for (const StateVariable& figure : figures) {
    owners.insert(figure.owner);
    if (figure.owner == owner.key) names.push_back(figure.name);
  }
  if (names.empty() && (owner.key != "limits" || !owner.children.empty())) {
    return diagnostics_.fault(owner.place(path),
                              {"unknown-asset", fmt::format("There is no asset {} with a state.", quote(owner.key)),
                               owners.empty() ? "Remove it." : suggest(owner.key, {owners.begin(), owners.end()})});
  }
  if (!owner.is_map())
    return diagnostics_.fault(owner.place(path),
                              {"wrong-shape", "This has to be a map.", "Its keys are " + list_of(names, "and") + "."});
  for (const Node& entry : owner.children) {
    const auto figure = std::find_if(figures.begin(), figures.end(), [&](const StateVariable& each) {
      return each.owner == owner.key && each.name == entry.key;
    });
    try {
      if (figure == figures.end())
        refuse({},
               {"unknown-key", quote(entry.key) + " is no part of its state at this time.", suggest(entry.key, names)});
      state[{owner.key, entry.key}] = read_value(entry, *figure);
    } catch (const InputError& error) {
      diagnostics_.adopt(error, entry.place(child_path(path, entry.key)));
    }
  }
}

State StateFile::read(const std::vector<StateVariable>& figures, std::vector<Diagnostic>& warnings) {
  State state;
  if (const Node* assets = root_.find("assets")) {
    if (assets->is_scalar() || assets->is_list())
      refuse(assets->place("assets"),
             {"wrong-shape", "This has to be a map by name.", "Write each as battery: {level: 40%}."});
    for (const Node& asset : assets->children) read_owner(asset, child_path("assets", asset.key), figures, state);
  }
  if (const Node* limits = root_.find("limits")) read_owner(*limits, "limits", figures, state);
  diagnostics_.throw_if_faulty();
  for (const StateVariable& figure : figures) {
    if ((figure.name != "level" && figure.name != "on") || state.contains({figure.owner, figure.name})) continue;
    diagnostics_.warn(
        root_.place(child_path("assets", figure.owner)),
        {"state-missing", fmt::format("{} is not given, so it is as at the scenario's start.", figure.name),
         "Add the measurement."});
  }
  warnings.insert(warnings.end(), diagnostics_.warnings().begin(), diagnostics_.warnings().end());
  return state;
}

}  // namespace gridwright
