#include "components/demand/profiles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "model/ledger.hpp"
#include "model/model.hpp"

namespace gridwright {

Field Profiles::field() {
  static const Section profile{"profile",
                               "One way in which a demand could run.",
                               {
                                   {.name = "power",
                                    .kind = Kind::series,
                                    .measure = &measures::power,
                                    .range = ranges::not_negative,
                                    .required = true,
                                    .meaning = "What it then wants."},
                                   {.name = "cost",
                                    .measure = &measures::money,
                                    .fallback = "0",
                                    .meaning = "Paid if it is chosen: once, or each day with daily auctions."},
                               }};
  return {.name = "profiles",
          .kind = Kind::named,
          .section = &profile,
          .excludes = {"power"},
          .meaning = "Exactly one is chosen. The first is the default."};
}

Profiles::Profiles(const Record& listed, Diagnostics& diagnostics) {
  for (const Record& profile : listed.children)
    profiles_.push_back({profile.name, profile.series("power"), profile.number("cost")});
  if (listed.given && !listed.refused && profiles_.empty())
    diagnostics.fault(listed.place,
                      {"missing-key", "There are no profiles.", "Write each as name: {power: ..., cost: ...}."});
}

Expression Profiles::build(Model& model) const {
  const Policy& policy = *model.brief().policy;
  const Window& window = model.window();
  const auto wish = policy.profiles.find(model.owner());
  int settled = static_cast<int>(model.carried("profile").value_or(wish != policy.profiles.end() ? wish->second : 0));
  if (settled == 0 && policy.keeps_defaults) {
    settled = 1;
    if (window.session == nullptr && profiles_.size() > 1)
      model.warn({"default-profile",
                  fmt::format("Without foresight it keeps its first profile, {}.", quote(profiles_.front().name)),
                  "List another first to change that."});
  }
  // An update may have shortened the list.
  settled = std::min(settled, static_cast<int>(profiles_.size()));

  Expression power;
  Expression number;
  Expression taken;
  for (int index = 0; index < std::ssize(profiles_); ++index) {
    const Profile& profile = profiles_[index];
    const Expression chosen =
        settled > 0
            ? Expression(settled == index + 1 ? 1.0 : 0.0)
            : model.decision("profile_" + profile.name, {.upper = settled == -1 - index ? 0.0 : 1.0, .integer = true});
    power += model.cut(profile.power) * chosen;
    number += (index + 1.0) * chosen;
    taken += chosen;
    if (window.opens) model.pay_once((window.sample != nullptr ? window.sample->scale() : 1) * profile.cost * chosen);
  }
  if (settled <= 0) model.require_once("one_profile", taken == 1.0);
  model.report("profile", number, Dimension::count);
  if (window.session != nullptr)
    model.carry({.name = "profile",
                 .kind = Carried::Kind::decided,
                 .expression = number,
                 .dimension = Dimension::count,
                 .until = window.end()});
  return power;
}

Series Profiles::account(Ledger& ledger) const {
  const Series number = ledger.trace("profile");
  const auto at_step = [&](int step) -> const Profile& {
    return profiles_[std::clamp<long>(std::lround(number[step]), 1, std::ssize(profiles_)) - 1];
  };
  if (ledger.window().opens) ledger.book({Cost::profiles, at_step(0).cost});
  ledger.note_profile(at_step(ledger.axis().steps() - 1).name);
  return Series::generate(ledger.axis().steps(),
                          [&](int step) { return at_step(step).power[ledger.window().first + step]; });
}

}  // namespace gridwright
