#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "results/cash_flow.hpp"

namespace gridwright {

/// A project's yearly statement in nominal money, from revenue down to the owner's cash flow. Income is positive, and
/// the entries are those of a CashFlow.
struct Statement {
  struct Line {
    std::string_view name;
    std::string_view label;
    std::vector<double> amounts;
  };

  std::vector<Line> lines;
  /// The operating profit over the debt service. It is absent in a year without debt service.
  std::vector<std::optional<double>> debt_service_cover;

  /// Both throw std::logic_error if there is no such line.
  [[nodiscard]] const Line& line(std::string_view name) const;
  [[nodiscard]] const std::vector<double>& operator[](std::string_view name) const { return line(name).amounts; }
};

/// The statement of what `own` changes against `reference`. If that is empty, it has the project's own payments.
Statement statement_of(const CashFlow& own, const CashFlow& reference, const Economics& economics);

}  // namespace gridwright
