#pragma once

#include <map>
#include <memory>
#include <tuple>
#include <vector>

#include "solve/dp/decomposition.hpp"
#include "solve/dp/parametric_lp.hpp"
#include "solve/solution.hpp"

namespace gridwright::dp {

/// The decompositions of one program, each built when it is first needed. One dynamic program follows one store, and as
/// many units as fit into one state graph. The program has to outlive it.
class Decomposer {
 public:
  /// `relaxed` solves a relaxation of the program. It gives the scales, and shows which stores matter most.
  Decomposer(const Program& program, const Solution& relaxed);

  /// The number of groups into which the units are divided. There is at least one, which may be empty.
  [[nodiscard]] int group_count() const { return static_cast<int>(graphs_.size()); }
  /// Whether every unit is in a group. One with very many states is in none.
  [[nodiscard]] bool covers_all_units() const { return covers_all_units_; }
  [[nodiscard]] int store_count() const { return static_cast<int>(stores_.size()); }
  [[nodiscard]] const Structure::Store& store(int index) const { return *stores_[index]; }

  /// The stores count from the one that matters most. Null if the steps' problems are too large.
  const Decomposition* decomposition(int group, int store, Decomposition::Purpose purpose);

  const Structure structure;
  const Scales scales;

 private:
  void group_units();

  std::vector<const Structure::Store*> stores_;
  std::vector<StateGraph> graphs_;
  bool covers_all_units_ = true;
  std::map<std::tuple<int, int, Decomposition::Purpose>, std::unique_ptr<Decomposition>> built_;
};

}  // namespace gridwright::dp
