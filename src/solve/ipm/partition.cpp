#include "solve/ipm/partition.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <string_view>
#include <utility>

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

int segment_length(const StandardForm& form, const Coupling& coupling) {
  // The border's cost grows with the cube of the rows that cross from one segment into the next. Above this many, it is
  // better to cut only between periods, which no such row crosses.
  constexpr int many_crossings = 120;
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

/// The groups of families that remain connected when the wide equations, such as a pool's balance, are left out.
class Members {
 public:
  explicit Members(const StandardForm& form) : form_(form), parents_(form.family_count), is_used_(form.family_count) {
    constexpr std::size_t fewest_wide_entries = 32;
    std::iota(parents_.begin(), parents_.end(), 0);
    std::vector<bool> is_wide(form.family_count);
    for (int index = 0; index < std::ssize(form.equations); ++index) {
      if (form.entries(index).size() >= fewest_wide_entries) is_wide[form.equations[index].tag.family] = true;
    }
    for (int index = 0; index < std::ssize(form.equations); ++index) {
      const Tag& tag = form.equations[index].tag;
      if (tag.is_linking()) continue;
      is_wide[tag.family] ? static_cast<void>(++wide_equations) : join(index);
    }
    for (const StandardForm::Variable& variable : form.variables) {
      if (!variable.tag.is_linking()) is_used_[variable.tag.family] = true;
    }
    number();
  }

  Partition partition;
  int wide_equations = 0;
  /// The families of all members with the common pattern, over their own. It is 1 if all members are alike.
  double padding = 1;

 private:
  int root(int family) {
    while (parents_[family] != family) family = parents_[family] = parents_[parents_[family]];
    return family;
  }

  void join(int equation) {
    const int own = form_.equations[equation].tag.family;
    is_used_[own] = true;
    for (const Entry& entry : form_.entries(equation)) {
      const Tag& tag = form_.variables[entry.column].tag;
      if (!tag.is_linking()) parents_[root(tag.family)] = root(own);
    }
  }

  /// A family's role is its name, and how many of its member's families have had that name before.
  void number() {
    partition = {form_.steps, 0, std::vector(form_.family_count, -1), std::vector(form_.family_count, -1)};
    std::map<int, int> members;
    std::map<std::pair<int, std::string_view>, int> namesakes;
    std::map<std::pair<std::string_view, int>, int> roles;
    for (int family = 0; family < form_.family_count; ++family) {
      if (!is_used_[family]) continue;
      const int member = members.emplace(root(family), static_cast<int>(members.size())).first->second;
      const std::string_view name = form_.program().families[family].name;
      partition.members[family] = member;
      partition.roles[family] =
          roles.emplace(std::pair(name, namesakes[{member, name}]++), static_cast<int>(roles.size())).first->second;
    }
    partition.segments = static_cast<int>(members.size());
    padding = static_cast<double>(roles.size() * members.size()) /
              static_cast<double>(std::count(is_used_.begin(), is_used_.end(), true));
  }

  const StandardForm& form_;
  std::vector<int> parents_;
  std::vector<bool> is_used_;
};

// The estimates count multiplications. Clearing, filling and gathering an entry of a Schur complement costs about this
// many.
constexpr double tail_cost = 25;

/// Each cut eliminates its crossing equations against the next cut's and the linking variables.
double cost_by_time(const Partition& partition, const Coupling& coupling, bool cuts_periods) {
  const double crossing = cuts_periods ? coupling.crossing : 0;
  const double slots = 2 * crossing + coupling.linking;
  return partition.segments * (crossing + partition.length + tail_cost) * slots * slots / 2 +
         std::pow(coupling.linking, 3) / 6;
}

}  // namespace

Partition choose_partition(const StandardForm& form) {
  const Coupling coupling(form);
  const int length = segment_length(form, coupling);
  Partition by_time{length, ceiling(form.steps, length)};
  const double time_cost = cost_by_time(by_time, coupling, length != form.period_steps);
  // Each member's Schur complement holds all wide equations, which are at least one a step. So members suit only
  // horizons that are short for their number.
  const auto member_cost = [](double members, double slots) {
    return members * tail_cost * slots * slots / 2 + std::pow(slots, 3) / 6;
  };
  if (time_cost < 1e7 || time_cost < member_cost(coupling.linking / 4.0, form.steps)) return by_time;
  Members members(form);
  const int count = members.partition.segments;
  const double slots = members.wide_equations + static_cast<double>(coupling.linking) / std::max(1, count);
  const bool is_cheaper = count >= 4 * lane_count && members.padding <= 4 && member_cost(count, slots) < time_cost;
  return is_cheaper && suits_dense_tails(form, slots, count) ? std::move(members.partition) : std::move(by_time);
}

bool suits_dense_tails(const StandardForm& form, double slots, int segments) {
  return slots * slots * segments <= std::max(2e7, 60 * static_cast<double>(form.entry_count()));
}

}  // namespace gridwright::staged
