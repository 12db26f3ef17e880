#include "studies/resilience/survival_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>
#include <tuple>

#include "core/random.hpp"
#include "core/threads.hpp"
#include "studies/resilience/island.hpp"

namespace gridwright {
namespace {

constexpr int shares_of_the_starts = 16;

/// The tangents of the unserved energy at one design, by finite differences.
///
/// An optimum lies on kinks of that function, where differences in several directions would mix the slopes of its
/// sides. So they are taken a little beside it: at slightly smaller sizes and levels, and at a small size where there
/// is none.
class Tangents {
 public:
  Tangents(const System& system, const Design& sizes, const std::vector<SizeRange>& open, const Dispatch& dispatch)
      : system_(system), actual_(system, sizes), scale_(std::max(actual_.peak(), 1e-3)), delta_(1e-6 * scale_) {
    Random random(1);
    Design beside = sizes;
    for (const SizeRange& size : open) {
      const double own = sizes.at(size.name);
      beside[size.name] = own + scale_ * (own > 0.02 * scale_ ? -1e-3 : 1e-2) * (0.5 + random.uniform() / 2);
      sizes_.push_back(own);
      sizes_beside_.push_back(beside[size.name]);
    }
    islands_.emplace_back(system, beside);
    for (const SizeRange& size : open) {
      Design larger = beside;
      larger[size.name] += delta_;
      islands_.emplace_back(system, std::move(larger));
    }
    levels_ = islands_.front().levels_in(dispatch);
  }

  [[nodiscard]] const std::vector<Store>& stores() const { return islands_.front().stores(); }

  /// A cut for each of these starts at which anything helps. `lacking` is the unserved energy of every start.
  [[nodiscard]] std::vector<OutageSurvival::Cut> cuts(const std::vector<int>& starts,
                                                      const std::vector<double>& lacking, int steps) const {
    std::vector<OutageSurvival::Cut> all(starts.size());
    parallel_for(shares_of_the_starts, [&](int share) {
      std::deque<Island::Run> runs(islands_.begin(), islands_.end());
      for (std::size_t index = share; index < starts.size(); index += shares_of_the_starts)
        all[index] = cut(starts[index], lacking[starts[index]], steps, runs);
    });
    std::erase_if(all, [](const OutageSurvival::Cut& each) {
      return std::all_of(each.weights.begin(), each.weights.end(), [](double weight) { return weight == 0; });
    });
    return all;
  }

 private:
  /// A level that is as full as the actual one, but a little inside the range of the store beside it.
  [[nodiscard]] double level_beside(const Store& store, double level, int step, double nudge) const {
    const double lowest = store.lowest[step];
    const double width = store.highest[step] - lowest;
    if (std::isinf(width)) return std::max(level - nudge, lowest + nudge);
    const auto same = std::find_if(actual_.stores().begin(), actual_.stores().end(),
                                   [&](const Store& other) { return other.name == store.name; });
    const double share =
        same == actual_.stores().end()
            ? 0.5
            : ratio(level - same->lowest[step], same->highest[step] - same->lowest[step]).value_or(0.5);
    const double margin = std::min(nudge / 10, width / 4);
    return lowest + std::clamp(share * width - nudge, margin, width - margin);
  }

  OutageSurvival::Cut cut(int start, double lacking, int steps, std::deque<Island::Run>& runs) const {
    const bool is_first = system_.axis.period_around(start).first == start;
    const auto is_given = [&](std::size_t store) { return is_first && !stores()[store].is_cyclic; };
    const std::vector<double> actual = islands_.front().levels_before(start, levels_, true);
    std::vector<double> beside;
    for (std::size_t store = 0; store < actual.size(); ++store)
      beside.push_back(level_beside(stores()[store], actual[store], is_first ? start : start - 1,
                                    1e-3 * scale_ / (1 + 0.37 * static_cast<double>(store))));
    const auto unserved = [&](std::size_t island, std::vector<double> levels) {
      // An initial level is no decision, but follows the size.
      for (std::size_t store = 0; store < levels.size(); ++store) {
        if (is_given(store)) levels[store] = islands_[island].stores()[store].initial;
      }
      return runs[island].from(start, levels, steps).unserved;
    };
    const double base = unserved(0, beside);
    OutageSurvival::Cut made{start};
    double tangent = base;  // at the actual point
    const auto add = [&](double raised, double own, double own_beside) {
      const double slope = (base - raised) / delta_;
      // A slope beyond what a kW can give in the whole outage is a jump of the rule, and no tangent.
      const bool is_sound =
          std::abs(slope) > 1e-6 && std::abs(slope) < 100 * steps * std::max(1.0, system_.axis.step_hours());
      const double weight = made.weights.emplace_back(is_sound ? slope : 0);
      tangent -= weight * (own - own_beside);
      made.least += weight * own;
    };
    for (std::size_t store = 0; store < actual.size(); ++store) {
      std::vector<double> fuller = beside;
      fuller[store] += delta_;
      add(unserved(0, fuller), actual[store], beside[store]);
    }
    for (std::size_t size = 0; size < sizes_.size(); ++size)
      add(unserved(size + 1, beside), sizes_[size], sizes_beside_[size]);
    // Whatever the tangent says, the cut has to make up for what is lacking now.
    made.least += std::max(tangent, lacking);
    return made;
  }

  const System& system_;
  Island actual_;
  double scale_;
  double delta_;
  std::vector<double> sizes_;
  std::vector<double> sizes_beside_;
  std::deque<Island> islands_;  ///< The design beside the actual one, and then that with each open size raised.
  std::vector<Series> levels_;
};

}  // namespace

SurvivalCuts::SurvivalCuts(const System& system, bool sizes_are_open)
    : system_(system), limit_(system.outage_survival.value()), is_exempt_(system.axis.steps()) {
  for (const SizeRange& size : system.sizes) {
    if (!sizes_are_open || !system.is_open(size)) continue;
    open_.push_back(size);
    found_.sizes.push_back(size.name);
  }
}

std::vector<double> SurvivalCuts::unserved(const Design& sizes, const Dispatch& dispatch, Stores stores) const {
  const Island island(system_, sizes);
  const int steps = island.steps_of(limit_.hours);
  std::vector<Series> levels = island.levels_in(dispatch);
  for (std::size_t index = 0; index < levels.size() && stores != Stores::as_operated; ++index) {
    const Store& store = island.stores()[index];
    levels[index] = stores == Stores::full ? minimum(store.highest, most::magnitude) : store.lowest;
  }
  std::vector<double> energies(system_.axis.steps());
  parallel_for(shares_of_the_starts, [&](int share) {
    Island::Run run(island);
    for (int start = share; start < system_.axis.steps(); start += shares_of_the_starts)
      energies[start] = run.from(start, island.levels_before(start, levels, true), steps).unserved;
  });
  return energies;
}

double SurvivalCuts::share_survived(const std::vector<double>& unserved) const {
  return system_.axis.total(Series(unserved).map([](double energy) { return energy > 0 ? 0 : 1; })) /
         system_.axis.steps();
}

bool SurvivalCuts::check(const Dispatch& dispatch) {
  const Design sizes = usable_sizes(dispatch);
  const std::vector<double> lacking = unserved(sizes, dispatch, Stores::as_operated);
  share_ = share_survived(lacking);
  if (share_ >= limit_.share - 1e-9) return true;
  if (beyond_reach_.empty()) {
    Design largest = sizes;
    const double huge = 1e6 * std::max(Island(system_, sizes).peak(), 1.0);
    for (const SizeRange& size : open_)
      largest[size.name] =
          std::min(system_.economics.stage ? size.terms.max : size.highest, sizes.at(size.name) + huge);
    beyond_reach_ = unserved(largest, dispatch, Stores::full);
    best_share_ = share_survived(beyond_reach_);
  }
  // Which starts are the worst depends on the design. The choice is frozen once that has taken shape, so that it ends.
  constexpr int rounds_of_choice = 3;
  if (rounds_++ < rounds_of_choice) exempt_worst_starts(sizes, dispatch, lacking);
  add_cuts(sizes, dispatch, lacking);
  return false;
}

/// The worst starts are those that nothing can serve, and then those that need the most stored energy.
void SurvivalCuts::exempt_worst_starts(const Design& sizes, const Dispatch& dispatch,
                                       const std::vector<double>& lacking) {
  const TimeAxis& axis = system_.axis;
  const std::vector<double> needed = unserved(sizes, dispatch, Stores::empty);
  const auto badness = [&](int start) {
    return std::tuple(beyond_reach_[start], needed[start], lacking[start], static_cast<bool>(is_exempt_[start]));
  };
  std::vector<int> starts(axis.steps());
  std::iota(starts.begin(), starts.end(), 0);
  std::stable_sort(starts.begin(), starts.end(), [&](int one, int other) { return badness(one) > badness(other); });
  double allowance = (1 - limit_.share + 1e-12) * axis.steps();
  for (const int start : starts) {
    is_exempt_[start] = axis.weights()[start] <= allowance;
    if (is_exempt_[start]) allowance -= axis.weights()[start];
  }
}

void SurvivalCuts::add_cuts(const Design& sizes, const Dispatch& dispatch, const std::vector<double>& lacking) {
  std::vector<int> failing;
  for (int start = 0; start < system_.axis.steps(); ++start) {
    if (lacking[start] > 0 && !is_exempt_[start]) failing.push_back(start);
  }
  const Tangents tangents(system_, sizes, open_, dispatch);
  found_.stores.clear();
  for (const Store& store : tangents.stores()) found_.stores.push_back(store.name);
  for (OutageSurvival::Cut& cut : tangents.cuts(failing, lacking, system_.axis.steps_covering(limit_.hours)))
    found_.all.push_back(std::move(cut));
}

std::shared_ptr<const OutageSurvival::Cuts> SurvivalCuts::cuts() const {
  OutageSurvival::Cuts kept = found_;
  std::erase_if(kept.all, [&](const OutageSurvival::Cut& cut) { return is_exempt_[cut.step]; });
  return kept.all.empty() ? nullptr : std::make_shared<const OutageSurvival::Cuts>(std::move(kept));
}

}  // namespace gridwright
