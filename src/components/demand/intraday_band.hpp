#pragma once

#include <optional>

#include "components/asset.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// How far a demand may move from its day-ahead profile in later auctions.
class IntradayBand {
 public:
  static Field field();

  IntradayBand(const Record& terms, const ReadContext& context);

  /// Returns the power by which it moves. The model's window is an auction's.
  Expression build(Model& model, const Expression& profile) const;

 private:
  void limit_ramps(Model& model, const Series& profile, const Expression& power) const;
  void keep_energy(Model& model, const Series& profile, const Expression& moved) const;

  Series up_;
  Series down_;
  std::optional<double> ramp_up_;
  std::optional<double> ramp_down_;
  std::optional<double> min_energy_;
};

}  // namespace gridwright
