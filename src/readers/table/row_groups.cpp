#include "readers/table/row_groups.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/text.hpp"
#include "readers/columns/unit_words.hpp"

namespace gridwright {
namespace {

using LabelColumns = std::vector<const Labels::Column*>;

bool heads_series_names(const Table::Column& column) {
  return !column.holds_values() &&
         is_among(fold(column.name), "entityid entity statisticid sensor sensorid series locationid");
}

/// Splits rows into series by their labels, but only where stamps repeat. A label that changes as time goes on, such as
/// a tariff period or a quality mark, does not start a new series.
class RowGrouping {
 public:
  RowGrouping(const Table& table, const std::vector<int>& rows, const RowTimes* times)
      : table_(table), rows_(rows), times_(times) {}

  [[nodiscard]] bool may_hold_several() const {
    if (std::any_of(table_.columns.begin(), table_.columns.end(), heads_series_names)) return true;
    const bool has_labels = std::any_of(table_.columns.begin(), table_.columns.end(), [](const Table::Column& column) {
      return column.content == Table::Content::text || column.is_identifier;
    });
    if (times_ == nullptr || !has_labels) return false;
    const bool falls = instant(rows_.back()) < instant(rows_.front());
    return std::adjacent_find(rows_.begin(), rows_.end(), [&](int row, int next) {
             return (falls ? instant(next) >= instant(row) : instant(next) <= instant(row)) && !may_repeat(next);
           }) != rows_.end();
  }

  LabelColumns separating_columns(const Labels& labels) {
    if (times_ != nullptr) find_collisions();
    LabelColumns chosen = resolve_collisions(labels);
    for (const Labels::Column& column : labels.columns) {
      if (chosen.empty() && runs_side_by_side(column)) chosen.push_back(&column);
    }
    return chosen;
  }

 private:
  [[nodiscard]] Instant instant(int row) const { return times_->rows[row].wall - times_->rows[row].offset.value_or(0); }
  [[nodiscard]] bool may_repeat(int row) const {
    return !times_->rows[row].offset && is_near_clock_change(times_->rows[row].wall);
  }

  /// Finds the sets of rows that have the same time. Exact duplicates do not count.
  void find_collisions() {
    std::vector<int> sorted = rows_;
    std::stable_sort(sorted.begin(), sorted.end(), [&](int one, int other) { return instant(one) < instant(other); });
    const std::vector<int> values = table_.value_columns();
    bool differ = false;
    for (auto first = sorted.begin(), end = first; first != sorted.end(); first = end) {
      end = std::find_if(first, sorted.end(), [&](int row) { return instant(row) != instant(*first); });
      if (end - first < 2 || may_repeat(*first)) continue;
      collisions_.emplace_back(first, end);
      for (auto row = first + 1; row != end && !differ; ++row) {
        differ = std::any_of(values.begin(), values.end(),
                             [&](int column) { return table_.cell(*row, column) != table_.cell(*first, column); });
      }
    }
    if (!differ) collisions_.clear();
  }

  static std::vector<std::vector<int>> split_by(const std::vector<std::vector<int>>& sets,
                                                const Labels::Column& column) {
    std::vector<std::vector<int>> parts;
    const auto name = [&](int row) { return column.name_of_row[row]; };
    for (std::vector<int> set : sets) {
      std::sort(set.begin(), set.end(), [&](int one, int other) { return name(one) < name(other); });
      for (auto first = set.begin(), end = first; first != set.end(); first = end) {
        end = std::find_if(first, set.end(), [&](int row) { return name(row) != name(*first); });
        if (end - first > 1) parts.emplace_back(first, end);
      }
    }
    return parts;
  }

  static std::size_t surplus_rows(const std::vector<std::vector<int>>& sets) {
    std::size_t surplus = 0;
    for (const std::vector<int>& set : sets) surplus += set.size() - 1;
    return surplus;
  }

  /// Greedily adds the label column that separates the most such rows. In a tie, names come before numbers and units.
  [[nodiscard]] LabelColumns resolve_collisions(const Labels& labels) const {
    LabelColumns chosen;
    std::vector<std::vector<int>> left = collisions_;
    constexpr std::size_t most_columns = 5;
    while (!left.empty() && chosen.size() < most_columns) {
      const Labels::Column* best = nullptr;
      std::tuple best_rank(surplus_rows(left), false);
      for (const Labels::Column& column : labels.columns) {
        const Table::Column& described = table_.columns[column.index];
        const std::tuple rank(surplus_rows(split_by(left, column)),
                              described.is_identifier || is_word_for_unit(described.name));
        if (rank < best_rank) std::tie(best, best_rank) = std::pair(&column, rank);
      }
      if (best == nullptr) break;
      chosen.push_back(best);
      left = split_by(left, *best);
    }
    return 2 * surplus_rows(left) < surplus_rows(collisions_) ? chosen : LabelColumns();
  }

  /// Series with irregular stamps may share no stamp. They are recognised by covering the same time, if their column is
  /// headed as one of series or they are listed one after another.
  [[nodiscard]] bool runs_side_by_side(const Labels::Column& column) const {
    std::map<int, std::pair<Instant, Instant>> spans;
    std::size_t runs = 0;
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      const int name = column.name_of_row[rows_[index]];
      runs += index == 0 || name != column.name_of_row[rows_[index - 1]] ? 1 : 0;
      const Instant time = times_ == nullptr ? 0 : instant(rows_[index]);
      auto& [earliest, latest] = spans.try_emplace(name, time, time).first->second;
      earliest = std::min(earliest, time);
      latest = std::max(latest, time);
    }
    const bool is_named = heads_series_names(table_.columns[column.index]);
    if (times_ == nullptr || spans.size() < 2) return is_named && spans.size() > 1 && 2 * spans.size() <= rows_.size();
    if (!is_named && runs > spans.size()) return false;
    std::vector<std::pair<Instant, Instant>> sorted;
    sorted.reserve(spans.size());
    for (const auto& [name, span] : spans) sorted.push_back(span);
    std::sort(sorted.begin(), sorted.end());
    const std::int64_t allowed = is_named || times_->has_offsets() ? 0 : seconds_an_hour;
    return std::adjacent_find(sorted.begin(), sorted.end(), [&](const auto& one, const auto& next) {
             return next.first < one.second - allowed;
           }) != sorted.end();
  }

  const Table& table_;
  const std::vector<int>& rows_;
  const RowTimes* times_;
  std::vector<std::vector<int>> collisions_;
};

}  // namespace

std::vector<std::vector<std::string>> series_among(const Table& table, const std::vector<int>& rows,
                                                   const RowTimes* times,
                                                   const std::function<const Labels&()>& labels) {
  RowGrouping grouping(table, rows, times);
  if (!grouping.may_hold_several()) return {};
  const LabelColumns columns = grouping.separating_columns(labels());
  std::vector<std::vector<std::string>> series;
  std::set<std::vector<int>> seen;
  for (std::size_t index = 0; index < rows.size() && !columns.empty(); ++index) {
    std::vector<int> names;
    for (const Labels::Column* column : columns) names.push_back(column->name_of_row[rows[index]]);
    if (!seen.insert(names).second) continue;
    series.emplace_back();
    for (std::size_t part = 0; part < columns.size(); ++part)
      series.back().push_back(columns[part]->names[names[part]]);
  }
  return series;
}

std::optional<Diagnostic> drop_totals(const Table& table, const RowTimes& times, std::vector<int>& rows) {
  const Table::Clock& clock = table.clock;
  if (clock.end_date < 0) return std::nullopt;
  std::vector<int> totals;
  std::size_t short_rows = 0;
  for (const int row : rows) {
    const std::string_view end = table.cell(row, clock.end_date);
    const bool ends_that_day = end.size() >= 10 && end.substr(0, 10) == table.cell(row, clock.date).substr(0, 10);
    const std::int64_t length = ends_that_day ? 0 : stated_length(table, times, row).value_or(seconds_a_day);
    if (length >= 2 * seconds_a_day) totals.push_back(row);
    short_rows += length < seconds_a_day / 2 ? 1 : 0;
  }
  if (totals.empty() || short_rows <= totals.size()) return std::nullopt;
  std::erase_if(rows, [&](int row) { return std::binary_search(totals.begin(), totals.end(), row); });
  return locate(
      table.place(totals.front()),
      {"totals-left-out", fmt::format("Rows that span several days are taken for totals, and left out ({} of {}).",
                                      totals.size(), totals.size() + rows.size())});
}

}  // namespace gridwright
