#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/bounds.hpp"

namespace gridwright {

/// The columns or rows that have the same meaning at different steps, such as one storage's levels.
struct Family {
  std::string owner;
  std::string name;
  /// For columns: among solutions of equal cost, the one with the least sum of this weight x value is taken.
  double tie_break_weight = 0;
  bool is_count = false;  ///< For columns: they count on-off states or events, and are not in the unit of flows.
  /// For a row: its last column is the sum of the others, which are all integers. For that column: the search branches
  /// on it before them.
  bool is_total = false;
  /// For a row: its operating terms are a multiple of the objective's for the same columns, as in a limit on a cost.
  bool repeats_objective = false;
};

/// Identifies a column or row. A family has at most one member at each step. A linking member belongs to the whole
/// horizon, as a size does, and has a negative step that counts down from -1.
struct Tag {
  int family = 0;
  int step = -1;

  [[nodiscard]] bool is_linking() const { return step < 0; }
};

struct Column {
  double lower = 0;
  double upper = infinity;
  double cost = 0;
  Tag tag;
  bool integer = false;

  [[nodiscard]] bool is_fixed() const { return lower == upper; }
  [[nodiscard]] bool is_binary() const { return integer && lower >= 0 && upper <= 1; }
};

struct Row {
  double lower = -infinity;
  double upper = infinity;
  Tag tag;
};

struct Entry {
  int column = 0;
  double value = 0;
};

/// The first and the last step of a row's columns, leaving out linking ones. Without any, `last` is below `first`.
struct StepSpan {
  int first = 0;
  int last = -1;
};

/// A complementarity constraint: two nonnegative columns that may not both be above zero. With a binary as `second` it
/// is an indicator constraint, which needs no big-M.
struct Exclusion {
  int first = 0;
  int second = 0;
  /// If false, both may be above zero where that lowers the cost.
  bool enforced = true;
};

/// A column for each step, by which a party meets a need or places an offer in one way. Among solutions of equal cost,
/// the one is taken in which all parties use each way for the same part of their total.
struct ProRataFlow {
  enum class Side { need, offer };
  /// `forgone` and `forgone_last` are what is not served or not produced. The second is given up only after the first.
  enum class Way { pool, grid, forgone, forgone_last };
  static constexpr int way_count = 4;

  Side side = Side::need;
  Way way = Way::pool;
  int party = 0;
  int group = 0;            ///< Parties share only within the highest group that any of their flows names.
  int first_column = 0;     ///< The column of its first step. Those of the later steps follow it.
  int steps = 0;            ///< The number of its columns.
  bool is_binding = false;  ///< Whether the parts have to be the same even if that costs more.

  /// Whether the amount is the column's distance from its maximum, as for curtailed output.
  [[nodiscard]] bool is_unused_part() const { return side == Side::offer && way >= Way::forgone; }
};

/// A linear or mixed-integer linear program (LP or MILP): minimise offset + cost x, subject to the bounds of rows and
/// columns, integrality and exclusions. Rows are stored in order, and no entry can be added to one later.
class Program {
 public:
  int steps = 1;
  int period_steps = 0;  ///< A hint: if set, no row of a step spans a multiple of this.
  double offset = 0;
  std::vector<Family> families;
  std::vector<Column> columns;
  std::vector<Row> rows;
  std::vector<Exclusion> exclusions;
  std::vector<ProRataFlow> shares;

  /// The index of the family with this owner and name, which is added if it is new.
  int family(const Family& wanted);
  int add_family(Family added);
  /// A program with the same steps, families, columns and offset, and no rows.
  [[nodiscard]] Program without_rows() const;
  void reserve(std::size_t column_count, std::size_t row_count, std::size_t entry_count);
  int add_column(const Column& column);
  /// No column may appear twice among the entries. Throws InputError past the limit on a program's size.
  int add_row(const Row& row, std::span<const Entry> entries);
  int add_row(const Row& row, std::initializer_list<Entry> entries) {
    return add_row(row, std::span(entries.begin(), entries.size()));
  }
  /// Leaves the row without entries and without sides. All rows keep their indices.
  void clear_row(int row);

  [[nodiscard]] int column_count() const { return static_cast<int>(columns.size()); }
  [[nodiscard]] int row_count() const { return static_cast<int>(rows.size()); }
  [[nodiscard]] std::size_t entry_count() const { return entries_.size(); }
  [[nodiscard]] std::span<const Entry> entries(int row) const {
    return {entries_.data() + starts_[row], entries_.data() + starts_[row + 1]};
  }
  /// Whether any integer column is not fixed.
  [[nodiscard]] bool has_integers() const;
  /// The same, leaving out linking columns.
  [[nodiscard]] bool has_step_integers() const;
  [[nodiscard]] double objective(std::span<const double> values) const;
  [[nodiscard]] double activity(int row, std::span<const double> values) const;
  [[nodiscard]] StepSpan step_span(int row) const;
  /// "battery.level[17]"
  [[nodiscard]] std::string name(const Tag& tag) const;

 private:
  std::vector<int> starts_{0};
  std::vector<Entry> entries_;
};

/// A program's entries by column.
class ColumnView {
 public:
  struct Use {
    int row = 0;
    double value = 0;
  };

  ColumnView() = default;
  explicit ColumnView(const Program& program);
  [[nodiscard]] std::span<const Use> uses(int column) const {
    return {uses_.data() + starts_[column], uses_.data() + starts_[column + 1]};
  }

 private:
  std::vector<int> starts_;
  std::vector<Use> uses_;
};

}  // namespace gridwright
