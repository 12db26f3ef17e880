#pragma once

#include <optional>

#include "components/capacity_payment.hpp"
#include "components/incentives.hpp"
#include "components/plant/commitment.hpp"
#include "components/sizing.hpp"
#include "components/wear.hpp"
#include "model/data/indicator.hpp"

namespace gridwright {

/// What sources and converters share: an output within a size, with a cost, ramps and commitment.
class Plant {
 public:
  struct Operation {
    Expression output;
    Expression size;    ///< 0 if it is unlimited.
    Expression online;  ///< The size where it is on, and 0 where it is off.
    Expression reserve_up;
    Expression start_power;  ///< Drawn from the input in a step with a start.
  };

  /// `has_input` adds the keys that need an input to draw on.
  static std::vector<Field> fields(bool has_input);

  /// With a `least_load` above 0 it is on or off, even without `commitment`.
  Plant(const Record& record, const ReadContext& context, double least_load = 0);

  /// Makes the size, cost, ramp and commitment refer to another flow, which is `per_output` times the output.
  void rate_on(std::string flow, Series per_output) {
    flow_ = std::move(flow);
    per_output_ = std::move(per_output);
  }

  [[nodiscard]] const std::string& flow() const { return flow_; }
  [[nodiscard]] const Series& per_output() const { return per_output_; }
  [[nodiscard]] const Series& availability() const { return availability_; }
  [[nodiscard]] bool is_rated() const { return size_.is_limited(); }
  [[nodiscard]] bool is_committed() const { return commitment_.has_value(); }
  [[nodiscard]] const OverhaulInterval* overhaul_interval() const {
    return commitment_ ? commitment_->overhaul_interval() : nullptr;
  }

  void build_capacity(CapacityBuilder& builder) const { size_.build_capacity(builder); }
  /// `available` and `least` are shares of the size in the block's steps. With `must_run` the output is all that is
  /// available.
  Operation build(BlockBuilder& builder, const Series& available, const Series& least, bool must_run,
                  double tie_break_weight) const;
  void account(Ledger& ledger) const;
  /// The hours a year in which it is on, or has an output if it has no commitment.
  [[nodiscard]] Indicator running_hours(const Ledger& ledger) const;
  [[nodiscard]] Generator describe(const std::string& name, int bus, Devices& devices) const;

 private:
  struct Limits {
    Series available;
    Commitment::Switching switching;
  };

  void limit_ramps(BlockBuilder& builder, double ramp, const Operation& operation, const Limits& limits) const;
  void back_reserve(BlockBuilder& builder, Operation& operation, const Series& available, const Series& least) const;

  std::string flow_ = "output";
  Series per_output_ = 1;
  Sizing size_;
  Series availability_;
  Series cost_;
  Escalation escalation_;
  ProductionIncentive incentive_;
  CapacityPayment payment_;
  std::optional<double> ramp_;
  bool is_ramp_in_kw_;  ///< Otherwise it is a share of the size. Both are for an hour.
  std::optional<double> initial_output_;
  Wear wear_;
  std::optional<Commitment> commitment_;
};

}  // namespace gridwright
