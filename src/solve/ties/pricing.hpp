#pragma once

#include <span>
#include <vector>

#include "solve/ties/optimal_face.hpp"

namespace gridwright {

/// Prices the free columns of an optimal face under another objective, without solving for it. The multipliers come
/// from one pass of substitution. Poor ones are safe, because they only put more columns on the lists. The face has to
/// outlive this.
class Pricing {
 public:
  /// `free_count` is the number of free columns in each row.
  Pricing(const OptimalFace& face, std::span<const double> values, const std::vector<bool>& is_free,
          const std::vector<int>& free_count);

  /// The columns whose reduced cost does not prove them optimal. `objective` has a coefficient for each column.
  [[nodiscard]] std::vector<int> improving_columns(std::span<const double> objective) const;
  /// The columns that may change `objective` at all, if the linking rows are left out.
  [[nodiscard]] std::vector<int> changing_columns(std::span<const double> objective) const;

 private:
  /// The ways in which a column can move.
  struct Room {
    bool down = false;
    bool up = false;
  };

  [[nodiscard]] double reduced_cost(int column, std::span<const double> objective,
                                    std::span<const double> multipliers) const;
  [[nodiscard]] std::vector<double> multipliers_for(std::span<const double> objective, bool with_linking_rows) const;

  const OptimalFace& face_;
  const Program& program_;
  std::vector<Room> rooms_;
  std::vector<bool> is_priced_;  ///< The binding rows that hold a free column.
};

}  // namespace gridwright
