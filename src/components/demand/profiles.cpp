#include "components/demand/profiles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "model/block_builder.hpp"
#include "model/data/ledger.hpp"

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

Expression Profiles::build(BlockBuilder& builder) const {
  const OperatingPolicy& policy = builder.boundary().policy;
  const auto required = policy.profiles.find(builder.owner());
  int fixed = static_cast<int>(
      builder.initial_value("profile").value_or(required != policy.profiles.end() ? required->second : 0));
  if (fixed == 0 && policy.choices != OperatingPolicy::Choices::free) {
    fixed = 1;
    if (policy.choices == OperatingPolicy::Choices::defaults_with_warning && profiles_.size() > 1)
      builder.warn({"default-profile",
                    fmt::format("Without foresight it keeps its first profile, {}.", quote(profiles_.front().name)),
                    "List another first to change that."});
  }
  // The list may have become shorter since the profile was chosen.
  fixed = std::min(fixed, static_cast<int>(profiles_.size()));

  Expression power;
  Expression number;
  Expression taken;
  for (int index = 0; index < std::ssize(profiles_); ++index) {
    const Profile& profile = profiles_[index];
    const Expression chosen = fixed > 0 ? Expression(fixed == index + 1 ? 1.0 : 0.0)
                                        : builder.decision("profile_" + profile.name,
                                                           {.upper = fixed == -1 - index ? 0.0 : 1.0, .integer = true});
    power += builder.cut(profile.power) * chosen;
    number += (index + 1.0) * chosen;
    taken += chosen;
    if (builder.block().pays_for_profiles())
      builder.cost(Cost::profiles, builder.slice().horizon_scale() * profile.cost * chosen);
  }
  if (fixed <= 0) builder.require_once("one_profile", taken == 1.0);
  builder.report("profile", number, Dimension::count);
  if (builder.boundary().closes_period)
    builder.carry_over({.name = "profile",
                        .kind = StateVariable::Kind::decided,
                        .expression = number,
                        .dimension = Dimension::count,
                        .until = builder.slice().end()});
  return power;
}

Series Profiles::account(Ledger& ledger) const {
  const Series number = ledger.series("profile");
  const auto at_step = [&](int step) -> const Profile& {
    return profiles_[std::clamp<long>(std::lround(number[step]), 1, std::ssize(profiles_)) - 1];
  };
  if (ledger.block().pays_for_profiles()) ledger.book({Cost::profiles, at_step(0).cost});
  ledger.note_profile(at_step(ledger.axis().steps() - 1).name);
  return Series::generate(ledger.axis().steps(),
                          [&](int step) { return at_step(step).power[ledger.slice().first + step]; });
}

}  // namespace gridwright
