#include "rules/rule.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/schema/fields.hpp"
#include "core/text.hpp"

namespace gridwright {

Rule Rule::parse(const std::string& text) {
  const Place flag{"--rule"};
  const std::size_t mark = text.find('=');
  const std::string name = replace_all(lower(trim(text.substr(0, mark))), "_", "-");
  const int index = index_of(names, name);
  if (index == std::ssize(names))
    refuse(flag, {"unknown-word", quote(name) + " is not a rule.", suggest(name, {names.begin(), names.end()})});
  Rule rule{static_cast<Kind>(index)};
  if (mark == std::string::npos) return rule;

  const bool shaves = rule.kind == Kind::peak_shaving;
  if (!shaves && rule.kind != Kind::cycle_charging)
    refuse(flag, {"not-applicable", fmt::format("{} takes no value.", name), "Write the name alone."});
  const double setting = at(flag, [&] {
    const Quantity quantity = parse_quantity(std::string_view(text).substr(mark + 1));
    return Conversion(quantity.unit, shaves ? measures::power : measures::share, "")(quantity.number);
  });
  const Range range = shaves ? ranges::not_negative : ranges::share;
  if (!range.holds(setting))
    refuse(flag, {"out-of-range", fmt::format("The value has to be {}.", range.text()),
                  fmt::format("Write it as {}={}.", name, shaves ? "80kW" : "80%")});
  rule.setting = setting;
  return rule;
}

void Rule::check(const Devices& devices) const {
  const auto need = [&](bool is_there, std::string_view what) {
    if (is_there) return;
    refuse({"--rule"},
           {"rule-unfit",
            fmt::format("{} needs {}, and the scenario has none.", names[static_cast<std::size_t>(kind)], what),
            "Use self-consumption."});
  };
  if (kind == Kind::peak_shaving) {
    need(std::any_of(devices.exchanges.begin(), devices.exchanges.end(),
                     [](const Exchange& each) { return each.kind == Exchange::Kind::purchase; }),
         "a grid to buy from");
  }
  if (runs_gensets()) {
    need(std::any_of(devices.generators.begin(), devices.generators.end(),
                     [](const Generator& each) { return !each.is_free && each.size < infinity; }),
         "a plant with a size that it can switch on");
  }
  if (kind == Kind::peak_shaving || kind == Kind::cycle_charging) need(!devices.stores.empty(), "a storage");
}

}  // namespace gridwright
