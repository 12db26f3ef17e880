#pragma once

#include <memory>
#include <vector>

#include "solve/ipm/pack.hpp"
#include "solve/ipm/warm_start.hpp"

namespace gridwright::staged {

/// The current point and its Newton directions: the packs side by side, and the border between them.
class NewtonSystem {
 public:
  NewtonSystem(const Layout& layout, Numbers numbers, bool avx2);
  NewtonSystem(const NewtonSystem&) = delete;
  NewtonSystem& operator=(const NewtonSystem&) = delete;

  /// The sum of the pairs' weights: the products' total over this is their mean.
  [[nodiscard]] double total_weight() const { return total_weight_; }

  [[nodiscard]] Iterate iterate() const;
  /// It has to come from a system with the same layout.
  void start_from(const Iterate& iterate);

  /// Moves along the current direction, then measures and factors at the new point.
  Residuals advance(const Stride& stride, const Regularisation& regularisation);
  /// Solves for a trial direction.
  Reach solve(const Aim& aim);
  /// Makes the trial the current direction.
  void accept_trial();
  /// As Pairs::indecision.
  double indecision();

  /// The standard form's variables, `step` along the current direction.
  [[nodiscard]] std::vector<double> values(double step) const;
  [[nodiscard]] std::vector<double> duals(double step) const;

 private:
  /// An entry of a pack's tail, and where it goes in the border's matrix.
  struct Transfer {
    int from;
    int lane;
    int to;
  };

  template <class Kernel>
  void each_pack(const Kernel& kernel);
  void start();
  void spread(const std::vector<double>& nodes, Vectors<Lanes> Pairs<Lanes>::*vectors);
  void collect(const Pack& pack, const std::vector<Lanes>& shares, std::vector<double>& nodes) const;
  Residuals measure_border();
  void factor_border(const Regularisation& regularisation);
  Reach solve_border(const Aim& aim);

  const Layout& layout_;
  const Border& border_ = layout_.border;
  BorderNumbers numbers_;
  bool avx2_;
  std::vector<std::unique_ptr<Pack>> packs_;
  std::vector<std::vector<Transfer>> transfers_;
  Pairs<double> pairs_;
  std::vector<double> weights_;
  double total_weight_ = 0;
  std::vector<double> residual_;
  std::vector<double> room_residual_;
  std::vector<double> matrix_;
  std::vector<double> pivots_;
};

}  // namespace gridwright::staged
