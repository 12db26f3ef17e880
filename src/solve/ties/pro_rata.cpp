#include "solve/ties/pro_rata.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "solve/lp/lp.hpp"
#include "solve/subprogram.hpp"
#include "solve/verify/verify.hpp"

namespace gridwright {
namespace {

/// The amount that goes one way, and the range within which it can move.
struct Amount {
  double value = 0;
  double least = 0;
  double most = 0;
};

/// For each party, what goes each way.
using Amounts = std::vector<std::array<Amount, ProRataFlow::way_count>>;

/// Divides each party's sum of two ways between them in the same ratio, within the party's limits. Returns how much has
/// moved.
double equalise_two_ways(Amounts& parties, int way, int other) {
  const auto sum_of = [&](const auto& ways) { return ways[way].value + ways[other].value; };
  const auto taken = [&](const auto& ways, double part) {
    const double sum = sum_of(ways);
    return std::min(
        {std::max({part * sum, ways[way].least, sum - ways[other].most}), ways[way].most, sum - ways[other].least});
  };
  const auto all_taken = [&](double part) {
    double all = 0;
    for (const auto& ways : parties) all += taken(ways, part);
    return all;
  };
  double total = 0;
  double sum = 0;
  for (const auto& ways : parties) {
    total += ways[way].value;
    sum += sum_of(ways);
  }
  if (total <= 0 || total >= sum) return 0;
  // Without limits the first guess is right. With them, the part is found by bisection.
  double part = total / sum;
  for (double low = 0, high = 1; high - low > 1e-15; part = (low + high) / 2) {
    const double excess = all_taken(part) - total;
    if (std::abs(excess) <= 1e-14 * sum) break;
    (excess > 0 ? high : low) = part;
  }
  double moved = 0;
  for (auto& ways : parties) {
    const double change = taken(ways, part) - ways[way].value;
    ways[way].value += change;
    ways[other].value -= change;
    moved += std::abs(change);
  }
  return moved;
}

/// Two ways need one pass. With more, all pairs are equalised in turn until nothing moves.
void equalise_all_ways(Amounts& parties, double round_off) {
  constexpr int most_sweeps = 500;
  double moved = infinity;
  for (int sweep = 0; sweep < most_sweeps && moved > round_off; ++sweep) {
    moved = 0;
    for (int way = 0; way < ProRataFlow::way_count; ++way) {
      for (int other = 0; other < way; ++other) moved += equalise_two_ways(parties, way, other);
    }
  }
}

/// The flows of each group, sorted by party.
std::map<int, std::vector<ProRataFlow>> shares_by_group(const Program& program) {
  std::vector<ProRataFlow> shares = program.shares;
  std::stable_sort(shares.begin(), shares.end(),
                   [](const ProRataFlow& one, const ProRataFlow& other) { return one.party < other.party; });
  std::map<int, int> group_of_party;
  for (const ProRataFlow& share : shares)
    group_of_party[share.party] = std::max(group_of_party[share.party], share.group);
  std::map<int, std::vector<ProRataFlow>> groups;
  for (const ProRataFlow& share : shares) groups[group_of_party[share.party]].push_back(share);
  return groups;
}

/// Shares the flows of one solution, step by step.
class ProRata {
 public:
  /// With `relax_sums`, rows that hold a movable sum over the horizon are ignored, and `restore_sums` repairs them.
  ProRata(const OptimalFace& face, std::span<const double> values, bool relax_sums)
      : face_(face),
        program_(face.program),
        values_(values.begin(), values.end()),
        round_off_(verify::round_off_level(values)),
        movable_(face.tied),
        relaxed_rows_(program_.rows.size()) {
    for (const Exclusion& pair : program_.exclusions) {
      if (values_[pair.second] > 0) movable_[pair.first] = false;
      if (values_[pair.first] > 0) movable_[pair.second] = false;
    }
    for (int column = 0; relax_sums && column < program_.column_count(); ++column) {
      if (!face.tied[column] || !face.is_sum(column)) continue;
      for (const ColumnView::Use& use : face.view.uses(column)) relaxed_rows_[use.row] = true;
    }
  }

  /// Returns whether anything has moved.
  bool run() {
    const std::map<int, std::vector<ProRataFlow>> groups = shares_by_group(program_);
    bool has_moved = false;
    for (int step = 0; step < program_.steps; ++step) {
      for (const auto& [group, shares] : groups) {
        for (const ProRataFlow::Side side : {ProRataFlow::Side::need, ProRataFlow::Side::offer}) {
          flows_.clear();
          for (const ProRataFlow& share : shares) {
            const int offset = step - program_.columns[share.first_column].tag.step;
            if (share.side == side && offset >= 0 && offset < share.steps && movable_[share.first_column + offset])
              flows_.push_back({&share, share.first_column + offset});
          }
          if (flows_.size() > 1 && share_step()) has_moved = true;
        }
      }
    }
    return has_moved;
  }

  /// Solves for the sums again, given the new flows. Returns whether that is possible at the same cost.
  bool restore_sums(const Control& control) {
    if (!has_broken_sums_) return true;
    std::vector<bool> is_free = face_.tied;
    for (int column = 0; column < program_.column_count(); ++column)
      is_free[column] = is_free[column] && face_.is_sum(column);
    const Subprogram sums(program_, values_, is_free, [&](int row, double /*open*/, double held) {
      const Row& sides = program_.rows[row];
      return face_.binding[row] ? Row{activity_[row] - held, activity_[row] - held, sides.tag}
                                : Row{sides.lower - held, sides.upper - held, sides.tag};
    });
    Control finishing = control.finishing("cleaning up");
    finishing.options.solver = Solver::highs;
    const Solution found = solve_lp(sums.program, finishing);
    if (found.is_usable()) sums.copy_back(found.values, values_);
    return found.is_usable();
  }

  std::vector<double> take_values() { return std::move(values_); }

 private:
  struct Flow {
    const ProRataFlow* share;
    int column;
    int party = 0;  ///< Its index among the parties of this step.
    Amount amount;
    double change = 0;  ///< Of the column.
  };

  /// The changes of a row's activity that keep the answer on the face.
  [[nodiscard]] std::pair<double, double> allowed_change(int row) const {
    if (relaxed_rows_[row]) return {-infinity, infinity};
    if (face_.binding[row]) return {0, 0};
    const Row& sides = program_.rows[row];
    return {std::min(0.0, sides.lower - activity_[row]), std::max(0.0, sides.upper - activity_[row])};
  }

  /// A flow's range comes from its bounds and from the rows that hold no other flow of this step. In shared rows the
  /// changes should cancel, which `apply_changes` checks.
  [[nodiscard]] Amount amount_of(const Flow& flow) const {
    const double value = values_[flow.column];
    double down = std::min(0.0, program_.columns[flow.column].lower - value);
    double up = std::max(0.0, program_.columns[flow.column].upper - value);
    for (const auto [row, coefficient] : face_.view.uses(flow.column)) {
      if (users_[row] > 1) continue;
      const auto [fall, rise] = allowed_change(row);
      down = std::max(down, (coefficient > 0 ? fall : rise) / coefficient);
      up = std::min(up, (coefficient > 0 ? rise : fall) / coefficient);
    }
    return flow.share->is_unused_part() ? Amount{up, 0, up - down} : Amount{value, value + down, value + up};
  }

  template <typename Visit>
  void each_use(Visit visit) const {
    for (const Flow& flow : flows_) {
      for (const ColumnView::Use& use : face_.view.uses(flow.column)) visit(flow, use);
    }
  }

  /// Most solutions have nothing to share, so this waits for the first step that has.
  void prepare_rows() {
    users_.resize(program_.rows.size());
    change_.resize(program_.rows.size());
    activity_.reserve(program_.rows.size());
    for (int row = 0; row < program_.row_count(); ++row) activity_.push_back(program_.activity(row, values_));
  }

  bool share_step() {
    if (activity_.empty()) prepare_rows();
    each_use([&](const Flow& /*flow*/, const ColumnView::Use& use) { ++users_[use.row]; });
    Amounts parties;
    for (std::size_t index = 0; index < flows_.size(); ++index) {
      Flow& flow = flows_[index];
      if (index == 0 || flow.share->party != flows_[index - 1].share->party) parties.emplace_back();
      flow.party = static_cast<int>(parties.size()) - 1;
      flow.amount = amount_of(flow);
      Amount& way = parties.back()[static_cast<int>(flow.share->way)];
      way = {way.value + flow.amount.value, way.least + flow.amount.least, way.most + flow.amount.most};
    }
    each_use([&](const Flow& /*flow*/, const ColumnView::Use& use) { users_[use.row] = 0; });
    if (parties.size() > 1) equalise_all_ways(parties, round_off_);

    double moved = 0;
    for (Flow& flow : flows_) {
      // If a party has several flows of one way, they divide its amount in proportion to their ranges.
      const Amount& way = parties[flow.party][static_cast<int>(flow.share->way)];
      const double range = flow.amount.most - flow.amount.least;
      const double part = range == way.most - way.least ? 1 : range / (way.most - way.least);
      flow.change = flow.amount.least + part * (way.value - way.least) - flow.amount.value;
      if (flow.share->is_unused_part()) flow.change = -flow.change;
      moved += std::abs(flow.change);
    }
    return std::isfinite(moved) && moved > round_off_ && apply_changes(1e-10 * moved + round_off_);
  }

  /// Changes nothing and returns false if the changes would take a row off the face.
  bool apply_changes(double tolerance) {
    each_use([&](const Flow& flow, const ColumnView::Use& use) { change_[use.row] += use.value * flow.change; });
    bool fits = true;
    each_use([&](const Flow& /*flow*/, const ColumnView::Use& use) {
      const auto [fall, rise] = allowed_change(use.row);
      const double slack = tolerance * std::abs(use.value);
      fits = fits && change_[use.row] >= fall - slack && change_[use.row] <= rise + slack;
    });
    each_use([&](const Flow& /*flow*/, const ColumnView::Use& use) {
      if (fits && !relaxed_rows_[use.row]) activity_[use.row] += change_[use.row];
      has_broken_sums_ = has_broken_sums_ || (fits && relaxed_rows_[use.row]);
      change_[use.row] = 0;
    });
    for (const Flow& flow : flows_) {
      const Column& column = program_.columns[flow.column];
      if (fits) values_[flow.column] = std::clamp(values_[flow.column] + flow.change, column.lower, column.upper);
    }
    return fits;
  }

  const OptimalFace& face_;
  const Program& program_;
  std::vector<double> values_;
  double round_off_;
  std::vector<bool> movable_;
  std::vector<bool> relaxed_rows_;
  bool has_broken_sums_ = false;
  std::vector<double> activity_;
  std::vector<Flow> flows_;     ///< The flows of one side in the current step, sorted by party.
  std::vector<int> users_;      ///< For each row, how many of those flows it holds.
  std::vector<double> change_;  ///< For each row, how they change its activity.
};

}  // namespace

std::vector<double> share_pro_rata(const OptimalFace& face, const Solution& solution, const Control& control) {
  if (face.program.shares.size() < 2) return {};
  // The second attempt keeps the sums fixed. It is needed if the new shares would push a sum past one of its bounds.
  for (const bool relax_sums : {true, false}) {
    ProRata sharing(face, solution.values, relax_sums);
    if (!sharing.run()) break;
    if (sharing.restore_sums(control)) return sharing.take_values();
  }
  return {};
}

}  // namespace gridwright
