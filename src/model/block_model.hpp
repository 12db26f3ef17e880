#pragma once

#include <span>
#include <string>
#include <vector>

#include "finance/annuity.hpp"
#include "model/annotations.hpp"
#include "model/blocks/state_variable.hpp"
#include "model/capacity_plan.hpp"
#include "model/coupling_terms.hpp"
#include "model/flows.hpp"

namespace gridwright {

/// The operation of one block: its part of the program, and the way back from columns to results. Assets write to it
/// through a BlockBuilder, and couplings and studies read it. The economics and the buses have to outlive it.
struct BlockModel {
  /// A size that the block's results show.
  struct ReportedSize {
    ChosenSize size;
    const Capacity* capacity = nullptr;
    double rating = 1;  ///< The kW or kWh in each unit that it is shown in.
  };

  const Block block;
  const Economics& economics;
  const std::vector<Bus>& buses;
  const CapacityPlan& capacity_plan;
  Builder builder;

  Flows flows{buses.size()};
  std::vector<ReportedSize> sizes;
  std::vector<CostTerm> costs;
  std::vector<StateVariable> state_variables;
  CouplingTerms coupling_terms;
  Annotations annotations;
  /// For each bus, the row of its balance in the first step. It is -1 for a bus with nothing on it.
  std::vector<int> balance_rows;

  [[nodiscard]] const TimeAxis& axis() const { return block.axis(); }
  /// The whole model's program, of which this block is a part.
  [[nodiscard]] const Program& program() const { return builder.program(); }
  /// For each step, its weighted part of a total. An empty carrier stands for all buses.
  [[nodiscard]] Expression weighted(EnergyTotal total, const std::string& carrier) const;
  /// In each step, the highest value of an expression that the bounds of its columns allow.
  [[nodiscard]] Series highest(const Expression& expression) const;
  /// The sum of an expression over the block's steps.
  [[nodiscard]] double sum(const Expression& expression, std::span<const double> values) const {
    return expression.sum(values, axis().steps());
  }
};

}  // namespace gridwright
