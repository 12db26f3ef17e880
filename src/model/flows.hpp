#pragma once

#include <array>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/data/bus.hpp"
#include "model/data/dispatch.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// The expressions behind a block's dispatch columns, and what they add up to at each bus.
class Flows {
 public:
  struct Flow {
    ResultSeries column;  ///< Without values.
    Expression expression;
  };
  /// A column that is no linear expression. It is worked out from a solution, and no row can use it.
  struct Derived {
    ResultSeries column;  ///< Without values.
    std::function<double(std::span<const double> values, int step)> value;
  };

  explicit Flows(std::size_t buses) : injections_(buses), totals_(buses) {}

  void add(ResultSeries column, Expression expression);
  void add(Derived column) { derived_.push_back(std::move(column)); }
  /// Puts a flow into the balance of a bus, in the direction of its role. This and `at` throw std::logic_error if there
  /// is no such flow.
  void connect(const std::string& owner, std::string_view name, FlowRole role, int bus);
  /// Adds a power to the balance of a bus without reporting it.
  void inject(int bus, const Expression& power) { injections_[bus] += power; }
  void count(EnergyTotal total, int bus, const Expression& rate) {
    totals_[bus][static_cast<std::size_t>(total)] += rate;
  }

  [[nodiscard]] const std::vector<Flow>& all() const { return flows_; }
  [[nodiscard]] const std::vector<Derived>& derived() const { return derived_; }
  [[nodiscard]] const Expression& at(const std::string& owner, std::string_view name) const {
    return flows_[index_of(owner, name)].expression;
  }
  /// The sum of an owner's flows with this role, which is 0 if there are none.
  [[nodiscard]] Expression sum(const std::string& owner, FlowRole role) const;
  /// All that an owner feeds into a bus.
  [[nodiscard]] Expression fed_into(const std::string& owner, int bus) const;
  /// What enters a bus less what leaves it.
  [[nodiscard]] const Expression& net_injection(int bus) const { return injections_[bus]; }
  /// What is added to a total at a bus, per hour.
  [[nodiscard]] const Expression& rate(EnergyTotal total, int bus) const {
    return totals_[bus][static_cast<std::size_t>(total)];
  }

 private:
  [[nodiscard]] const std::vector<std::size_t>& owned_by(const std::string& owner) const;
  [[nodiscard]] std::size_t index_of(const std::string& owner, std::string_view name) const;

  std::vector<Flow> flows_;
  std::vector<Derived> derived_;
  std::map<std::string, std::vector<std::size_t>> by_owner_;
  std::vector<Expression> injections_;
  std::vector<std::array<Expression, energy_total_count>> totals_;
};

}  // namespace gridwright
