#include "studies/partial_solve.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace gridwright {

void add_stats(SolveStats& whole, const SolveStats& part) {
  if (whole.method != "highs" && !part.method.empty()) whole.method = part.method;
  if (whole.takeover.empty()) whole.takeover = part.takeover;
  whole.iterations += part.iterations;
  whole.nodes += part.nodes;
  whole.work += part.work;
}

Outcome solve_part(Control& control, double share, const std::string& phase,
                   const std::function<Outcome(Control&)>& solve) {
  Control own = control.aside();
  own.before_long_search = [&] { control.begin_long_search(); };
  if (control.options.progress) {
    // The answer of a part is no answer to the whole.
    own.options.progress = [&](const Progress& progress) {
      control.options.progress({phase, progress.gap, progress.seconds});
    };
  }
  if (const std::optional<double> limit = control.options.time_limit)
    own.options.time_limit = std::min(*limit, std::lerp(control.seconds(), *limit, share));
  if (control.work_limit < std::numeric_limits<long>::max())
    own.work_limit = std::lround(share * static_cast<double>(std::max(0L, control.work_limit - control.stats.work)));
  Outcome outcome = solve(own);
  add_stats(control.stats, own.stats);
  const bool was_cut_short =
      outcome.status == Status::stopped && share < 1 && own.should_stop() && !control.should_stop();
  return was_cut_short ? solve_part(control, 1, phase, solve) : outcome;
}

}  // namespace gridwright
