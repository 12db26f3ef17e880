#pragma once

#include <set>
#include <span>
#include <vector>

#include "solve/dp/dynamic_program.hpp"
#include "solve/mip/search_state.hpp"

namespace gridwright::mip {

/// The best schedule of one decomposition's store and units, while all else that ties steps together keeps given
/// values: the linking columns, the other stores' levels, and the other units unless they are still fractional.
class FixedSizeSchedule {
 public:
  /// A slack penalty at which the other stores depart from their levels only if they have to.
  static constexpr double firm = 1e3;

  /// The duals price the rows that the decomposition leaves out. Another store may depart from its levels at
  /// `slack_penalty` times the usual value of its energy.
  FixedSizeSchedule(const dp::Decomposition& parts, std::span<const double> duals, double slack_penalty,
                    SearchState& search);

  /// About what the best schedule costs with these values. Infinite if there is none.
  double estimate(std::span<const double> values);
  /// `values` with the best schedule written into them, or empty. If the linking columns are too small for any
  /// schedule, a step may exceed them at their full cost.
  std::vector<double> solve(std::vector<double> values);
  /// Whether the last schedule has made this other store depart from its levels.
  [[nodiscard]] bool has_strained(const dp::Structure::Store& store) const {
    return strained_.contains(program_.rows[store.equations.front()].tag.family);
  }

 private:
  [[nodiscard]] dp::Lagrangian held_at(std::span<const double> values, const dp::Prices& prices) const;
  void close_cycles(std::span<const double> values, dp::Lagrangian& terms) const;
  std::vector<double> solve_for(const Cardinality& rule, const std::vector<double>& values);
  std::vector<double> solve_at_prices(std::vector<double> values);
  void note_slack(const std::vector<double>& variables);
  dp::Result run(const dp::Lagrangian& terms, dp::Wanted wanted, std::span<const double> values);

  const dp::Decomposition& parts_;
  const Program& program_;
  SearchState& search_;
  dp::Scales scales_;
  dp::Prices prices_;
  std::set<int> strained_;  ///< The row families of the equations whose slack has been used.
};

}  // namespace gridwright::mip
