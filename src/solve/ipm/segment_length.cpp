#include "solve/ipm/segment_length.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "solve/ipm/lanes.hpp"

namespace gridwright::staged {
namespace {

constexpr int longest = 192;

int ceiling(int dividend, int divisor) { return (dividend + divisor - 1) / divisor; }

/// What ties a typical step to the others.
struct Coupling {
  int crossing = 0;  ///< Equations that reach into the step before, as a state of charge does.
  int linking = 0;   ///< Linking variables.

  explicit Coupling(const StandardForm& form) {
    const int middle = form.period_steps > 1 ? form.period_steps / 2 : form.steps / 2;
    std::set<int> linked;
    for (int index = 0; index < std::ssize(form.equations); ++index) {
      if (form.equations[index].tag.step != middle) continue;
      bool crosses = false;
      for (const Entry& entry : form.entries(index)) {
        const StandardForm::Variable& variable = form.variables[entry.column];
        crosses = crosses || variable.tag.step == middle - 1;
        if (variable.tag.is_linking() || variable.linking >= 0)
          linked.insert(variable.tag.is_linking() ? entry.column : variable.linking);
      }
      crossing += crosses ? 1 : 0;
    }
    linking = static_cast<int>(linked.size());
  }
};

/// A longer segment has more fill, and a shorter one makes the border larger. A segment has about 2 crossing + linking
/// slots, and the sum of both costs is least near 3 times the root of that. A narrow program takes longer segments, as
/// long as a pack of them stays in a core's cache.
int preferred_length(const StandardForm& form, const Coupling& coupling) {
  constexpr double cached_variables = 4000;
  const double in_cache = cached_variables * form.steps / static_cast<double>(form.variables.size());
  const double balanced = 3.3 * std::sqrt(2.0 * coupling.crossing + coupling.linking);
  return static_cast<int>(std::clamp(std::max(in_cache, balanced), 16.0, static_cast<double>(longest)));
}

}  // namespace

int segment_length(const StandardForm& form) {
  // The border's cost grows with the cube of the rows that cross from one segment into the next. Above this many, it is
  // better to cut only between periods, which no such row crosses.
  constexpr int many_crossings = 120;
  const Coupling coupling(form);
  if (coupling.crossing > many_crossings && form.period_steps > 0 && form.period_steps <= 2 * longest)
    return form.period_steps;
  const int preferred = preferred_length(form, coupling);
  // A segment that spans two long periods, such as the years of two stages, needs slots for the sizes of both.
  if (form.period_steps >= 16 * preferred) {
    for (int distance = 0; distance <= preferred / 3; ++distance) {
      for (const int length : {preferred - distance, preferred + distance}) {
        if (form.period_steps % length == 0) return length;
      }
    }
  }
  const int packs = form.steps < 2 * preferred ? 1 : 2 * std::max(1, form.steps / (2 * lane_count * preferred));
  return ceiling(form.steps, packs * lane_count);
}

}  // namespace gridwright::staged
