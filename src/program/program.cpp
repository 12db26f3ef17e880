#include "program/program.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "core/diagnostics.hpp"

namespace gridwright {

int Program::family(const Family& wanted) {
  const auto found = std::find_if(families.begin(), families.end(), [&](const Family& known) {
    return known.name == wanted.name && known.owner == wanted.owner;
  });
  return found == families.end() ? add_family(wanted) : static_cast<int>(found - families.begin());
}

int Program::add_family(Family added) {
  families.push_back(std::move(added));
  return static_cast<int>(families.size()) - 1;
}

void Program::clear_row(int row) {
  const int count = starts_[row + 1] - starts_[row];
  entries_.erase(entries_.begin() + starts_[row], entries_.begin() + starts_[row + 1]);
  for (std::size_t later = row + 1; later < starts_.size(); ++later) starts_[later] -= count;
  rows[row] = {.tag = rows[row].tag};
}

StepSpan Program::step_span(int row) const {
  StepSpan span{steps, -1};
  for (const Entry& entry : entries(row)) {
    if (const Tag tag = columns[entry.column].tag; !tag.is_linking())
      span = {std::min(span.first, tag.step), std::max(span.last, tag.step)};
  }
  return span;
}

Program Program::without_rows() const {
  Program copy;
  copy.steps = steps;
  copy.period_steps = period_steps;
  copy.offset = offset;
  copy.families = families;
  copy.columns = columns;
  return copy;
}

void Program::reserve(std::size_t column_count, std::size_t row_count, std::size_t entry_count) {
  columns.reserve(column_count);
  rows.reserve(row_count);
  starts_.reserve(row_count + 1);
  entries_.reserve(entry_count);
}

int Program::add_column(const Column& column) {
  columns.push_back(column);
  return column_count() - 1;
}

int Program::add_row(const Row& row, std::span<const Entry> entries) {
  if (entries_.size() + entries.size() > most::program_entries) {
    refuse({}, {"past-limit", fmt::format("The program is past the limit of {} coefficients.", most::program_entries),
                "Use longer steps or a shorter horizon."});
  }
  rows.push_back(row);
  for (const Entry& entry : entries) entries_.push_back(entry);
  starts_.push_back(static_cast<int>(entries_.size()));
  return row_count() - 1;
}

bool Program::has_integers() const {
  return std::any_of(columns.begin(), columns.end(),
                     [](const Column& column) { return column.integer && !column.is_fixed(); });
}

bool Program::has_step_integers() const {
  return std::any_of(columns.begin(), columns.end(), [](const Column& column) {
    return column.integer && !column.is_fixed() && !column.tag.is_linking();
  });
}

double Program::objective(std::span<const double> values) const {
  double sum = offset;
  for (int column = 0; column < column_count(); ++column) sum += columns[column].cost * values[column];
  return sum;
}

double Program::activity(int row, std::span<const double> values) const {
  double sum = 0;
  for (const Entry& entry : entries(row)) sum += entry.value * values[entry.column];
  return sum;
}

std::string Program::name(const Tag& tag) const {
  const Family& named = families[tag.family];
  if (tag.step == -1) return fmt::format("{}.{}", named.owner, named.name);
  return fmt::format("{}.{}[{}]", named.owner, named.name, tag.is_linking() ? -1 - tag.step : tag.step);
}

ColumnView::ColumnView(const Program& program) : starts_(program.columns.size() + 1), uses_(program.entry_count()) {
  for (int row = 0; row < program.row_count(); ++row) {
    for (const Entry& entry : program.entries(row)) ++starts_[entry.column];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (int row = program.row_count() - 1; row >= 0; --row) {
    for (const Entry& entry : program.entries(row)) uses_[--starts_[entry.column]] = {row, entry.value};
  }
}

}  // namespace gridwright
