#include "solve/exclusivity.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace gridwright {
namespace {

/// Upper bounds from the rows, where a column's excluded partner counts as zero.
class Propagation {
 public:
  explicit Propagation(const Program& program) : program_(program), partner_(program.columns.size(), -1) {
    for (const Column& column : program.columns) upper.push_back(column.upper);
    for (const Exclusion& pair : program.exclusions) {
      if (!pair.enforced || is_switch(program, pair)) continue;
      partner_[pair.first] = pair.second;
      partner_[pair.second] = pair.first;
    }
  }

  std::vector<double> upper;

  void run() {
    constexpr int most_rounds = 12;
    improved_ = true;
    for (int round = 0; round < most_rounds && improved_; ++round) {
      improved_ = false;
      for (int row = 0; row < program_.row_count(); ++row) {
        tighten(row, 1, program_.rows[row].upper);
        tighten(row, -1, -program_.rows[row].lower);
      }
    }
  }

  /// The least value of a column that makes every row slack in which more of it helps. More is of no use.
  [[nodiscard]] double enough(int column, const ColumnView& view) const {
    double needed = program_.columns[column].lower;
    for (const auto [row, value] : view.uses(column)) {
      const double side = value > 0 ? program_.rows[row].lower : program_.rows[row].upper;
      if (std::isinf(side)) continue;
      if (program_.rows[row].lower == program_.rows[row].upper) return infinity;
      double least = 0;
      for (const Entry& entry : program_.entries(row))
        least += entry.column == column ? 0 : least_of(entry.column, entry.value / value);
      needed = std::max(needed, side / value - least);
    }
    return program_.columns[column].integer ? std::ceil(needed) : needed;
  }

 private:
  [[nodiscard]] double least_of(int column, double value) const {
    return value * (value > 0 ? program_.columns[column].lower : upper[column]);
  }

  /// sign x row <= side
  void tighten(int row, double sign, double side) {
    if (std::isinf(side)) return;
    const std::span<const Entry> entries = program_.entries(row);
    double least = 0;
    int endless = 0;
    for (const Entry& entry : entries) {
      const double term = least_of(entry.column, sign * entry.value);
      if (std::isinf(term)) {
        ++endless;
      } else {
        least += term;
      }
    }
    for (const auto [column, value] : entries) {
      if (sign * value <= 0) continue;
      double others = least - least_of(column, sign * value);
      int endless_others = endless;
      if (partner_[column] >= 0 && !program_.rows[row].tag.is_linking()) {
        for (const Entry& entry : entries) {
          const double term = entry.column == partner_[column] ? least_of(entry.column, sign * entry.value) : 0;
          if (std::isinf(term)) {
            --endless_others;
          } else {
            others -= term;
          }
        }
      }
      const double bound = std::max(program_.columns[column].lower, (side - others) / (sign * value));
      if (endless_others > 0 || !(bound < upper[column] * (1 - 1e-6))) continue;
      upper[column] = bound;
      improved_ = true;
    }
  }

  const Program& program_;
  std::vector<int> partner_;
  bool improved_ = false;
};

/// Adds rows and columns in families named after the exclusion's columns.
class Writer {
 public:
  explicit Writer(Program& program) : program_(program) {}

  Tag tag(int column, const std::string& purpose) {
    const Tag own = program_.columns[column].tag;
    auto [known, is_new] = families_.emplace(std::pair(own.family, purpose), 0);
    const Family like = program_.families[own.family];
    if (is_new) known->second = program_.family({like.owner, fmt::format("{}_{}", like.name, purpose)});
    return {known->second, own.step};
  }

 private:
  Program& program_;
  std::map<std::pair<int, std::string>, int> families_;
};

/// In a balance, a flow whose partner is at rest is at most what the terms on the other side can give:
/// an import is at most the bus's other outflows, and a charge at most the level that it leads to.
void add_cover_cut(Program& program, Writer& writer, int row, int column, double value, int partner) {
  double side = program.rows[row].lower / value;
  std::vector<Entry> entries{{column, 1}};
  double shift = 0;
  for (const Entry& entry : program.entries(row)) {
    if (entry.column == column || entry.column == partner) continue;
    const double lowest = entry.value / value * program.columns[entry.column].lower;
    side -= lowest;
    if (entry.value / value > 0) continue;
    entries.push_back({entry.column, entry.value / value});
    shift += lowest;
  }
  if (!std::isfinite(side)) return;
  program.add_row({-infinity, std::max(side, 0.0) + shift,
                   writer.tag(column, fmt::format("cover{}", program.rows[row].tag.family))},
                  entries);
}

/// A limit of the form column <= constant + slope x a horizon-wide column.
struct Cap {
  double constant = infinity;
  double slope = 0;
  int wide = -1;
};

Cap cap_of(const Program& program, const ColumnView& view, int column) {
  for (const auto [row, value] : view.uses(column)) {
    const std::span<const Entry> entries = program.entries(row);
    if (entries.size() != 2 || value <= 0 || std::isfinite(program.rows[row].lower)) continue;
    const Entry& other = entries[0].column == column ? entries[1] : entries[0];
    if (program.columns[other.column].tag.is_linking() && other.value < 0)
      return {program.rows[row].upper / value, -other.value / value, other.column};
  }
  return {program.columns[column].upper};
}

/// Where both caps are shares of one size: first / its cap + second / its cap <= 1.
void add_hull_cut(Program& program, Writer& writer, const ColumnView& view, const Exclusion& pair) {
  const Cap first = cap_of(program, view, pair.first);
  const Cap second = cap_of(program, view, pair.second);
  const double ratio = first.wide >= 0 ? first.slope / second.slope : first.constant / second.constant;
  if (first.wide != second.wide || !std::isfinite(ratio) || ratio <= 0) return;
  std::vector<Entry> entries{{pair.first, 1}, {pair.second, ratio}};
  if (first.wide >= 0) entries.push_back({first.wide, -first.slope});
  program.add_row({-infinity, std::max(first.constant, ratio * second.constant), writer.tag(pair.first, "hull")},
                  entries);
}

}  // namespace

std::vector<double> derive_upper_bounds(const Program& program) {
  Propagation propagation(program);
  propagation.run();
  const ColumnView view(program);
  for (int index = 0; index < program.column_count(); ++index) {
    const Column& column = program.columns[index];
    if (!column.tag.is_linking() || column.cost < 0) continue;
    propagation.upper[index] = std::min(propagation.upper[index], propagation.enough(index, view));
  }
  return std::move(propagation.upper);
}

void add_exclusion_cuts(Program& program, const std::vector<int>& exclusions) {
  const ColumnView view(program);
  Writer writer(program);
  for (const int index : exclusions) {
    const Exclusion pair = program.exclusions[index];
    add_hull_cut(program, writer, view, pair);
    for (const ColumnView::Use& one : view.uses(pair.first)) {
      for (const ColumnView::Use& other : view.uses(pair.second)) {
        const Row row = program.rows[one.row];
        if (one.row != other.row || row.lower != row.upper || row.tag.is_linking() || one.value * other.value > 0)
          continue;
        add_cover_cut(program, writer, one.row, pair.first, one.value, pair.second);
        add_cover_cut(program, writer, one.row, pair.second, other.value, pair.first);
      }
    }
  }
}

std::vector<int> link_exclusions(Program& program, const std::vector<int>& exclusions) {
  if (exclusions.empty()) return {};
  const std::vector<double> upper = derive_upper_bounds(program);
  Writer writer(program);
  std::vector<int> linked;
  for (const int index : exclusions) {
    const Exclusion pair = program.exclusions[index];
    const double first = upper[pair.first];
    const double second = upper[pair.second];
    if (std::max(first, second) > most::magnitude / 1e3) continue;
    int binary = pair.second;
    if (!is_switch(program, pair)) {
      binary = program.add_column({0, 1, 0, writer.tag(pair.second, "allowed"), true});
      program.add_row({-infinity, 0, writer.tag(pair.second, "switch")},
                      {{pair.second, 1}, {binary, -std::max(second, 1e-6)}});
    }
    // first <= M (1 - binary)
    const double big = std::max(first, 1e-6);
    program.add_row({-infinity, big, writer.tag(pair.first, "switch")}, {{pair.first, 1}, {binary, big}});
    linked.push_back(index);
  }
  return linked;
}

std::vector<int> link_switches(Program& program) {
  std::vector<int> switches;
  for (int index = 0; index < std::ssize(program.exclusions); ++index) {
    if (is_switch(program, program.exclusions[index])) switches.push_back(index);
  }
  const std::vector<int> linked = link_exclusions(program, switches);
  std::erase_if(switches, [&](int index) { return std::binary_search(linked.begin(), linked.end(), index); });
  return switches;
}

}  // namespace gridwright
