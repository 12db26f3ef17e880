#pragma once

#include <vector>

#include "components/asset.hpp"
#include "model/formulations/running_hours.hpp"

namespace gridwright {

/// An overhaul that falls due by equivalent running hours (docs/equations/gensets.md). All hours count in whole steps.
class OverhaulInterval {
 public:
  static Field field();

  /// Throws InputError.
  OverhaulInterval(const Record& terms, bool initially_on, const TimeAxis& axis);

  void build(BlockBuilder& builder, const Expression& on, const Expression& start) const;
  void account(Ledger& ledger, const Series& on, const Series& starts) const;
  /// Counts the hours of a schedule over the whole horizon. Returns `planned` if its overhauls come in time. Otherwise
  /// the first one that is late, and all after it, begin `margin` steps before they are due.
  [[nodiscard]] std::vector<int> replan(const Series& on, int steps, const std::vector<int>& planned, int margin) const;
  [[nodiscard]] const Place& place() const { return place_; }

 private:
  Place place_;
  bool initially_on_;
  OverhaulRule rule_;
  double cost_per_step_;
};

}  // namespace gridwright
