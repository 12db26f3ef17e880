#include "studies/resilience/survival_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>
#include <tuple>
#include <utility>

#include "core/random.hpp"
#include "core/threads.hpp"
#include "model/data/indicator.hpp"
#include "studies/resilience/island.hpp"

namespace gridwright {
namespace {

constexpr int shares_of_the_starts = 16;

/// The mean slope of the unserved energy, from `base` to where more stored energy stops helping. The rule empties a
/// store before it starts a genset, so a little more energy may only save fuel while much more prevents the shortfall.
template <class Unserved>
double secant(const Unserved& with_more, double base, double plenty) {
  const double least = with_more(plenty);
  if (!(least < (1 - 1e-6) * base)) return 0;
  const auto is_enough = [&](double energy) { return with_more(energy) <= least + 1e-7 * (base - least); };
  double too_little = 0;
  double enough = base - least;
  while (enough < plenty && !is_enough(enough)) too_little = std::exchange(enough, 4 * enough);
  while (enough - too_little > 1e-6 * enough) {
    const double middle = (too_little + enough) / 2;
    (is_enough(middle) ? enough : too_little) = middle;
  }
  return (base - least) / enough;
}

/// The tangents of the unserved energy at one design, by finite differences.
///
/// An optimum lies on kinks of that function, where differences in several directions would mix the slopes of its
/// sides. So they are taken a little beside it: at slightly smaller sizes and levels, and at a small size where there
/// is none. That size is about `lift` times the critical peak. With a `lift` of 0 they are taken at the design itself.
class Tangents {
 public:
  Tangents(const System& system, const Design& sizes, const std::vector<SizeRange>& open, const Dispatch& dispatch,
           double lift)
      : system_(system),
        lift_(lift),
        actual_(system, sizes),
        scale_(std::max(actual_.peak(), 1e-3)),
        delta_(1e-6 * scale_) {
    Random random(1);
    Design beside = sizes;
    for (const SizeRange& size : open) {
      const double own = sizes.at(size.name);
      beside[size.name] =
          own + scale_ * (lift > 0 && own > 0.02 * scale_ ? -1e-3 : lift) * (0.5 + random.uniform() / 2);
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
      return std::all_of(each.weights.begin(), each.weights.end(), [](double weight) { return weight <= 0; });
    });
    return all;
  }

 private:
  /// A level that is as full as the actual one, but a little inside the range of the store beside it.
  [[nodiscard]] double level_beside(const Store& store, double level, int step, double nudge) const {
    if (lift_ == 0) return level;
    const double lowest = store.lowest[step];
    const double width = store.highest[step] - lowest;
    if (std::isinf(width)) return std::max(level - nudge, lowest + nudge);
    const Store* same = actual_.find_store(store.name);
    const double share =
        same == nullptr ? 0.5
                        : ratio(level - same->lowest[step], same->highest[step] - same->lowest[step]).value_or(0.5);
    const double margin = std::min(nudge / 10, width / 4);
    return lowest + std::clamp(share * width - nudge, margin, width - margin);
  }

  /// Under a store's secant, the sizes act through what they add to its initial level and take for its lowest one.
  void pass_on_to_sizes(double slope, std::size_t store, int start, bool starts_at_initial,
                        std::vector<double>& of_sizes) const {
    const Store& own = stores()[store];
    for (std::size_t size = 0; size < of_sizes.size(); ++size) {
      const Store& larger = islands_[size + 1].stores()[store];
      const double gain =
          (starts_at_initial ? larger.initial - own.initial : 0) - (larger.lowest[start] - own.lowest[start]);
      if (gain != 0) of_sizes[size] = std::max(0.0, of_sizes[size]) + slope * gain / delta_;
    }
  }

  OutageSurvival::Cut cut(int start, double lacking, int steps, std::deque<Island::Run>& runs) const {
    const bool is_first = system_.axis.period_around(start).first == start;
    const auto is_given = [&](std::size_t store) { return is_first && !stores()[store].is_cyclic; };
    const std::vector<double> actual = islands_.front().levels_before(start, levels_, true);
    std::vector<double> beside;
    for (std::size_t store = 0; store < actual.size(); ++store)
      beside.push_back(level_beside(stores()[store], actual[store], is_first ? start : start - 1,
                                    1e-3 * scale_ / (1 + 0.37 * static_cast<double>(store))));
    // An initial level is no decision, but follows the size.
    const auto levels_on = [&](std::size_t island) {
      std::vector<double> levels = beside;
      for (std::size_t store = 0; store < levels.size(); ++store) {
        if (is_given(store)) levels[store] = islands_[island].stores()[store].initial;
      }
      return levels;
    };
    const double base = runs[0].from(start, levels_on(0), steps).unserved;
    if (base < lacking / 2) return {start};
    const auto slope_to = [&](double raised) {
      const double slope = (base - raised) / delta_;
      // A slope beyond what a kW can give in the whole outage is a jump of the rule, and no tangent.
      const double steepest = 100 * steps * std::max(1.0, system_.axis.step_hours());
      return std::abs(slope) > 1e-6 && std::abs(slope) < steepest ? slope : 0;
    };
    std::vector<double> of_sizes;
    for (std::size_t size = 0; size < sizes_.size(); ++size)
      of_sizes.push_back(slope_to(runs[size + 1].from(start, levels_on(size + 1), steps).unserved));

    OutageSurvival::Cut made{start};
    double tangent = base;  // at the actual point
    const auto add = [&](double weight, double own, double own_beside) {
      made.weights.push_back(weight);
      tangent -= weight * (own - own_beside);
      made.least += weight * own;
    };
    for (std::size_t store = 0; store < actual.size(); ++store) {
      const auto with_more = [&](double energy) {
        std::vector<double> levels = levels_on(0);
        levels[store] += energy;
        return runs[0].from(start, levels, steps).unserved;
      };
      double slope = slope_to(with_more(delta_));
      if (slope == 0) {
        slope = secant(with_more, base, 100 * scale_ * steps * system_.axis.step_hours());
        if (slope > 0) pass_on_to_sizes(slope, store, start, is_given(store), of_sizes);
      }
      add(is_given(store) ? 0 : slope, actual[store], beside[store]);
    }
    for (std::size_t size = 0; size < sizes_.size(); ++size) add(of_sizes[size], sizes_[size], sizes_beside_[size]);
    // Whatever the tangent says, the cut has to make up for what is lacking now.
    made.least += std::max(tangent, lacking);
    return made;
  }

  const System& system_;
  double lift_;
  Island actual_;
  double scale_;
  double delta_;
  std::vector<double> sizes_;
  std::vector<double> sizes_beside_;
  std::deque<Island> islands_;  ///< The design beside the actual one, and then that with each open size raised.
  std::vector<Series> levels_;
};

}  // namespace

SurvivalCuts::SurvivalCuts(const System& system, Means means)
    : system_(system), limit_(system.outage_survival.value()), means_(means), is_exempt_(system.axis.steps()) {}

void SurvivalCuts::find_open_sizes(const Design& sizes) {
  const Island island(system_, sizes);
  bool has_storage = false;
  for (const SizeRange& size : system_.sizes) {
    const bool is_backup = island.is_backup(size.owner);
    if (means_ == Means::levels || !system_.is_open(size) || (is_backup && means_ == Means::all_but_backup)) continue;
    open_.push_back(size);
    found_.sizes.push_back(size.name);
    if (is_backup) first_backup_[size.name] = sizes.at(size.name);
    has_storage = has_storage || size.dimension == Dimension::energy;
  }
  if (!has_storage) first_backup_.clear();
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
  for (const auto& [name, first] : first_backup_)
    has_chosen_backup_ = has_chosen_backup_ || sizes.at(name) > (1 + 1e-6) * first;
  if (share_ >= limit_.share - 1e-9) return true;
  if (beyond_reach_.empty()) {
    find_open_sizes(sizes);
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
  // Where little is lacking, the small sizes beside the design would cover it and hide every slope. They can also give
  // a slope to a store that has no power, so a search that drags on does without them.
  constexpr int rounds_beside = 10;
  for (const double lift : {1e-2, 1e-4, 0.0}) {
    if (failing.empty() || (lift > 0 && rounds_ > rounds_beside)) continue;
    const Tangents tangents(system_, sizes, open_, dispatch, lift);
    found_.stores.clear();
    for (const Store& store : tangents.stores()) found_.stores.push_back(store.name);
    std::vector<bool> has_cut(lacking.size());
    for (OutageSurvival::Cut& cut : tangents.cuts(failing, lacking, system_.axis.steps_covering(limit_.hours))) {
      has_cut[cut.step] = true;
      found_.all.push_back(std::move(cut));
    }
    std::erase_if(failing, [&](int start) { return has_cut[start]; });
  }
}

bool SurvivalCuts::relax(const Dispatch& dispatch) {
  if (found_.all.empty()) return false;
  const Design sizes = usable_sizes(dispatch);
  const std::vector<double> needed = unserved(sizes, dispatch, Stores::empty);
  const Island island(system_, sizes);
  bool has_relaxed = false;
  for (OutageSurvival::Cut& cut : found_.all) {
    if (needed[cut.step] > 0 || is_exempt_[cut.step]) continue;
    auto weight = cut.weights.begin();
    double reached = 0;
    for (const std::string& name : found_.stores) {
      const Store* store = island.find_store(name);
      reached += *weight++ * (store != nullptr ? store->lowest[cut.step] : 0);
    }
    for (const std::string& name : found_.sizes) reached += *weight++ * sizes.at(name);
    if (reached > cut.least - 1e-4 * std::abs(cut.least)) continue;
    cut.least = reached;
    has_relaxed = true;
  }
  return has_relaxed;
}

std::shared_ptr<const OutageSurvival::Cuts> SurvivalCuts::cuts() const {
  OutageSurvival::Cuts kept = found_;
  std::erase_if(kept.all, [&](const OutageSurvival::Cut& cut) { return is_exempt_[cut.step]; });
  return kept.all.empty() ? nullptr : std::make_shared<const OutageSurvival::Cuts>(std::move(kept));
}

}  // namespace gridwright
