#pragma once

#include <memory>
#include <vector>

#include "solve/ipm/pack.hpp"
#include "solve/ipm/warm_start.hpp"

namespace gridwright::staged {

struct FullStep {
  RatioTest predicted;  ///< Of the predictor.
  Residuals residuals;  ///< At the new point.
};

/// Each variable starts at `distance` from its bounds, or midway if they are closer. Each x z starts at
/// `complementarity`.
struct StartingPoint {
  double distance = 0;
  double complementarity = 0;
};

/// The current iterate and its Newton directions. The packs are solved in parallel, and the border gathers their Schur
/// complements. Results are added in a fixed order, so they do not depend on the number of threads. The layout has to
/// outlive the system.
class NewtonSystem {
 public:
  NewtonSystem(const Layout& layout, PackedForm packed, bool avx2);
  NewtonSystem(const NewtonSystem&) = delete;
  NewtonSystem& operator=(const NewtonSystem&) = delete;

  /// The memory that a system allocates, besides the packed form.
  static double bytes_for(const Layout& layout);

  /// The sum of the pairs' weights. The total complementarity divided by this is the mean, mu.
  [[nodiscard]] double total_weight() const { return total_weight_; }

  [[nodiscard]] Iterate iterate() const;
  void start(const StartingPoint& start);
  /// The iterate has to come from a system with the same layout.
  void start_from(const Iterate& iterate);

  /// Takes a step along the current direction. Then computes the residuals and factors the system at the new point.
  Residuals advance(const StepLengths& lengths, const Regularisation& regularisation);
  /// Solves for a new direction. The predictor has to come first after `advance`.
  RatioTest solve(const CentringTarget& target);
  /// A direction with a centring corrector replaces the current one only if this is called.
  void accept_centring() { accept(CentringTarget::Kind::centring); }
  /// The predictor, the corrector and `advance` with step lengths of 1, in two passes over the packs instead of four.
  /// No pass can wait for a ratio test, so the caller gives the centre. It leaves no direction.
  FullStep take_full_step(double centre, double floor, const Regularisation& regularisation);
  /// The largest Pairs::distance_from_face of the packs and the border.
  double distance_from_face();

  /// The standard form's variables after a step of this length along the current direction.
  [[nodiscard]] std::vector<double> values(double step) const;
  [[nodiscard]] std::vector<double> duals(double step) const;

 private:
  template <class Kernel>
  void each_pack(const Kernel& kernel);
  template <class Read>
  std::vector<double> read_off(const std::vector<Layout::Position>& positions, Read read) const;
  void find_own_columns();
  void soften_linking_equations();
  template <class Kernel>
  Residuals advance_with(const StepLengths& lengths, const Regularisation& regularisation, const Kernel& kernel);
  void scatter(const std::vector<double>& nodes, Vectors<Lanes> Pairs<Lanes>::*vectors);
  void gather(const Pack& pack, const std::vector<Lanes>& shares, std::vector<double>& nodes) const;
  Residuals measure_border();
  void add_schur_complements();
  void assemble_border(const Regularisation& regularisation);
  void accept(CentringTarget::Kind kind);
  template <CentringTarget::Kind Kind>
  RatioTest solve_for(const CentringTarget& target);
  RatioTest solve_border(const CentringTarget& target);

  const Layout& layout_;
  const Border& border_ = layout_.border;
  BorderData data_;
  bool avx2_;
  bool is_backward_pass_ = false;
  std::vector<std::unique_ptr<Pack>> packs_;
  Pairs<double> pairs_;
  std::vector<double> weights_;
  double total_weight_ = 0;
  std::vector<double> residual_;
  std::vector<double> bound_residual_;
  std::vector<double> matrix_;
  /// In the equations among linking variables alone, the coefficients of the variables that no other such equation has.
  std::vector<BorderData::Coefficient> own_columns_;
};

}  // namespace gridwright::staged
