#pragma once

#include <string>
#include <vector>

#include "input/system.hpp"
#include "model/block_model.hpp"

namespace gridwright {

/// The elastic form of a one-block program: buses may be out of balance and assets may break their conditions, at a
/// penalty. Its optimum shows what makes the original infeasible.
class Elastic {
 public:
  /// What may be violated. Each allows what the one before it does.
  enum class Scope {
    buses,  ///< A shortfall is at most what a bus's consumers take, and a surplus what its suppliers give.
    conditions,
    any_imbalance,
  };
  /// By how much one row is violated: the sum of these columns.
  struct Slack {
    Tag row;
    std::vector<int> columns;
  };
  /// The rows of one bus or one condition, and the side on which they may be violated.
  struct Violation {
    const Bus* bus;
    const Condition* condition;
    double sign;  ///< 1 if the rows fall short of their lower side, -1 if they exceed their upper side.
    std::vector<Slack> slacks;
  };

  Elastic(const System& system, const BlockModel& model, Scope scope);

  Program program;
  std::vector<Violation> violations;

 private:
  struct Cap {
    Tag tag;
    std::vector<Entry> entries;  ///< Their sum is at most 0.
  };

  void loosen_balance(Violation violation, int first_row, Scope scope);
  void loosen_condition(Violation violation);
  [[nodiscard]] std::vector<bool> one_way_families(int first_row, double sign) const;
  int add_family(const std::string& name);
  int add_slack(int row, double sign, int family, double penalty, double upper = infinity);

  const Program& original_;
  std::vector<std::vector<Entry>> added_;  ///< For each row, the entries of its slack columns.
  std::vector<Cap> caps_;
};

}  // namespace gridwright
