#pragma once

#include <memory>
#include <vector>

#include "solve/ipm/pack.hpp"
#include "solve/ipm/warm_start.hpp"

namespace gridwright::staged {

/// The current iterate and its Newton directions. The packs are solved in parallel, and the border gathers their Schur
/// complements. Results are added in a fixed order, so they do not depend on the number of threads. The layout has to
/// outlive the system.
class NewtonSystem {
 public:
  NewtonSystem(const Layout& layout, PackedForm packed, bool avx2);
  NewtonSystem(const NewtonSystem&) = delete;
  NewtonSystem& operator=(const NewtonSystem&) = delete;

  /// The sum of the pairs' weights. The total complementarity divided by this is the mean, mu.
  [[nodiscard]] double total_weight() const { return total_weight_; }

  [[nodiscard]] Iterate iterate() const;
  /// The iterate has to come from a system with the same layout.
  void start_from(const Iterate& iterate);

  /// Takes a step along the current direction. Then computes the residuals and factors the system at the new point.
  Residuals advance(const StepLengths& lengths, const Regularisation& regularisation);
  /// Solves for a trial direction.
  RatioTest solve(const CentringTarget& target);
  /// Makes the trial the current direction.
  void accept_trial();
  /// The largest Pairs::distance_from_face of the packs and the border.
  double distance_from_face();

  /// The standard form's variables after a step of this length along the current direction.
  [[nodiscard]] std::vector<double> values(double step) const;
  [[nodiscard]] std::vector<double> duals(double step) const;

 private:
  /// Maps an entry of a pack's Schur complement to its index in the border's matrix.
  struct Transfer {
    int from;
    int lane;
    int to;
  };

  template <class Kernel>
  void each_pack(const Kernel& kernel);
  void find_own_columns();
  void soften_linking_equations();
  void start();
  void scatter(const std::vector<double>& nodes, Vectors<Lanes> Pairs<Lanes>::*vectors);
  void gather(const Pack& pack, const std::vector<Lanes>& shares, std::vector<double>& nodes) const;
  Residuals measure_border();
  void factor_border(const Regularisation& regularisation);
  RatioTest solve_border(const CentringTarget& target);

  const Layout& layout_;
  const Border& border_ = layout_.border;
  BorderData data_;
  bool avx2_;
  bool is_backward_pass_ = false;
  std::vector<std::unique_ptr<Pack>> packs_;
  std::vector<std::vector<Transfer>> transfers_;
  Pairs<double> pairs_;
  std::vector<double> weights_;
  double total_weight_ = 0;
  std::vector<double> residual_;
  std::vector<double> bound_residual_;
  std::vector<double> matrix_;
  /// In the equations among linking variables alone, the coefficients of the variables that no other such equation has.
  std::vector<BorderData::Coefficient> own_columns_;
  std::vector<double> pivots_;
};

}  // namespace gridwright::staged
