#pragma once

#include <span>

#include "components/asset.hpp"
#include "model/data/devices.hpp"
#include "model/data/limit_state.hpp"
#include "program/expression.hpp"

namespace gridwright {

struct BlockModel;

/// The running plants and the storages of a bus have to be able to give more than they do, in every step.
class SpinningReserve {
 public:
  static Field field();

  explicit SpinningReserve(const Record& record);

  [[nodiscard]] const Place& place() const { return place_; }
  /// Call after all assets.
  void build(BlockModel& model) const;
  /// How an operation stands that was not bound by these rows. The value is its least reserve beyond what is required.
  [[nodiscard]] LimitState assess(const BlockModel& model, std::span<const double> values) const;
  void describe(Devices& devices) const { devices.spinning_reserve = need_; }

 private:
  [[nodiscard]] Expression required(const BlockModel& model) const;

  Place place_;
  ReserveNeed need_;
};

}  // namespace gridwright
