#pragma once

#include <memory>
#include <vector>

#include "input/system.hpp"
#include "model/data/dispatch.hpp"

namespace gridwright {

/// Finds the cutting planes that make one block survive outages (docs/equations/resilience.md). The energy that an
/// outage leaves unserved falls with the levels before it and with the sizes. Each cut is a tangent of that function,
/// and asks it to reach 0.
class SurvivalCuts {
 public:
  /// What the cuts may ask for. Backup is plant that the rule starts only when the stores do not suffice.
  enum class Means { levels, all_but_backup, all };

  /// The system has a limit on survival, and has to outlive this.
  SurvivalCuts(const System& system, Means means);

  /// Checks a result, and adds cuts unless it meets the limit. Returns whether it does. Throws InputError if no rule
  /// can run the system.
  bool check(const Dispatch& dispatch);
  /// Weakens the cuts that ask for stored energy where the sizes of this result survive without any. Returns whether
  /// there were such cuts.
  bool relax(const Dispatch& dispatch);
  /// The share of the starts that is survived with the largest sizes and full stores. It is known after a failed check.
  [[nodiscard]] double best_share() const { return best_share_; }
  /// The share of the starts that was survived in the last check.
  [[nodiscard]] double share() const { return share_; }
  /// Whether a result has met cuts with more backup where more storage was possible too.
  [[nodiscard]] bool has_chosen_backup() const { return has_chosen_backup_; }
  /// The cuts of the starts that are not exempt.
  [[nodiscard]] std::shared_ptr<const OutageSurvival::Cuts> cuts() const;

 private:
  enum class Stores { as_operated, full, empty };

  void find_open_sizes(const Design& sizes);
  [[nodiscard]] std::vector<double> unserved(const Design& sizes, const Dispatch& dispatch, Stores stores) const;
  [[nodiscard]] double share_survived(const std::vector<double>& unserved) const;
  void exempt_worst_starts(const Design& sizes, const Dispatch& dispatch, const std::vector<double>& lacking);
  void add_cuts(const Design& sizes, const Dispatch& dispatch, const std::vector<double>& lacking);

  const System& system_;
  const OutageSurvival& limit_;
  Means means_;
  std::vector<SizeRange> open_;
  Design first_backup_;  ///< The open sizes of backup plant before any cut, if a store's size is open too.
  bool has_chosen_backup_ = false;
  OutageSurvival::Cuts found_;
  std::vector<double> beyond_reach_;  ///< For each start, what even the largest sizes and full stores leave unserved.
  std::vector<bool> is_exempt_;
  double best_share_ = 1;
  double share_ = 0;
  int rounds_ = 0;
};

}  // namespace gridwright
