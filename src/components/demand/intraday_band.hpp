#pragma once

#include <optional>

#include "components/asset.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// How far a demand may move from its day-ahead profile, in blocks whose boundary opens the band.
class IntradayBand {
 public:
  static Field field();

  IntradayBand(const Record& terms, const ReadContext& context);

  /// Returns the power by which the demand moves.
  Expression build(BlockBuilder& builder, const Expression& profile) const;

 private:
  void limit_ramps(BlockBuilder& builder, const Series& profile, const Expression& power) const;
  void keep_energy(BlockBuilder& builder, const Series& profile, const Expression& moved) const;

  Series up_;
  Series down_;
  std::optional<double> ramp_up_;
  std::optional<double> ramp_down_;
  std::optional<double> min_energy_;
};

}  // namespace gridwright
