#pragma once

#include <optional>
#include <span>
#include <vector>

#include "program/program.hpp"

namespace gridwright::dp {
struct Prices;
}

namespace gridwright::mip {

/// A cardinality constraint: certain flows have to be zero in enough of the steps. Each step has an indicator that
/// closes its flows, and one row asks for a weighted count of those. The indicators are in no other row but their own
/// bounds, so a solution's flows decide them.
class Cardinality {
 public:
  struct Step {
    int indicator = 0;
    double weight = 0;
    bool can_close = true;
    std::vector<int> flows;

    [[nodiscard]] double amount(std::span<const double> values) const;
  };

  /// The program's first such constraint.
  static std::optional<Cardinality> find(const Program& program);

  /// The weight of the steps that are open in these values, less what is allowed. The constraint holds if it is at
  /// most 0.
  [[nodiscard]] double excess(std::span<const double> values) const;
  /// Which steps to close. Those with the largest flows stay open, as many as are allowed. Among steps without any
  /// flow, those with the highest `gains` do, if these are given.
  [[nodiscard]] std::vector<bool> to_close(std::span<const double> values, std::span<const double> gains = {}) const;
  void set_indicators(const std::vector<bool>& closed, std::vector<double>& values) const;

  /// The Lagrange multiplier of its row. That of the relaxation is far too low, so it is searched for.
  [[nodiscard]] double multiplier(const dp::Prices& prices) const;
  void set_multiplier(double wanted, dp::Prices& prices) const;

  int row = 0;
  std::vector<Step> steps;
  double allowance = 0;  ///< The weight of the steps that may stay open.
};

}  // namespace gridwright::mip
