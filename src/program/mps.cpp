#include "program/mps.hpp"

#include <fmt/core.h>

#include <set>

#include "core/text.hpp"

namespace gridwright {
namespace {

/// A copy of the families with names that any MPS reader takes: short, unique and of plain characters.
Program with_safe_names(const Program& program) {
  const auto safe = [](const std::string& name) {
    std::string result = name.substr(0, 60);
    for (char& letter : result) {
      if (!is_letter(letter) && !is_digit(letter)) letter = '_';
    }
    return result;
  };
  Program named;
  std::set<std::pair<std::string, std::string>> taken;
  for (const Family& family : program.families) {
    Family copy{safe(family.owner), safe(family.name)};
    if (!taken.emplace(copy.owner, copy.name).second) copy.owner += fmt::format("~{}", named.families.size());
    named.add_family(copy);
  }
  return named;
}

char row_type(const Row& row) {
  if (row.lower == row.upper) return 'E';
  if (row.lower > -infinity) return 'G';
  return row.upper < infinity ? 'L' : 'N';
}

void write_bounds(std::string& text, const Column& column, const std::string& name) {
  if (column.is_fixed()) {
    text += fmt::format(" FX bound {} {}\n", name, column.lower);
    return;
  }
  if (column.lower == -infinity) {
    text += fmt::format(" MI bound {}\n", name);
  } else if (column.lower != 0) {
    text += fmt::format(" LO bound {} {}\n", name, column.lower);
  }
  if (column.upper < infinity) {
    text += fmt::format(" UP bound {} {}\n", name, column.upper);
  } else if (column.integer) {
    text += fmt::format(" PL bound {}\n", name);  // some readers take an integer without a bound for a binary
  }
}

}  // namespace

std::string to_mps(const Program& program, const std::vector<std::string>& notes) {
  const Program names = with_safe_names(program);
  std::string text;
  for (const std::string& note : notes) text += fmt::format("* {}\n", printable(note));
  text += "NAME gridwright\nROWS\n N cost\n";
  for (const Row& row : program.rows) text += fmt::format(" {} {}\n", row_type(row), names.name(row.tag));

  text += "COLUMNS\n";
  const ColumnView view(program);
  bool in_integers = false;
  const auto mark = [&](bool integer) {
    if (integer != in_integers) text += fmt::format(" marker 'MARKER' '{}'\n", integer ? "INTORG" : "INTEND");
    in_integers = integer;
  };
  for (int index = 0; index < program.column_count(); ++index) {
    const Column& column = program.columns[index];
    const std::string name = names.name(column.tag);
    mark(column.integer);
    if (column.cost != 0 || view.uses(index).empty()) text += fmt::format(" {} cost {}\n", name, column.cost);
    for (const auto& use : view.uses(index)) {
      text += fmt::format(" {} {} {}\n", name, names.name(program.rows[use.row].tag), use.value);
    }
  }
  mark(false);
  // Readers disagree on the sign of a right-hand side for the objective, so its constant is the cost of a fixed column.
  // All other names have a dot.
  if (program.offset != 0) text += fmt::format(" constant cost {}\n", program.offset);

  text += "RHS\n";
  std::string ranges;
  for (const Row& row : program.rows) {
    const char type = row_type(row);
    const double side = type == 'L' ? row.upper : row.lower;
    if (type != 'N' && side != 0) text += fmt::format(" rhs {} {}\n", names.name(row.tag), side);
    if (type == 'G' && row.upper < infinity)
      ranges += fmt::format(" range {} {}\n", names.name(row.tag), row.upper - side);
  }
  if (!ranges.empty()) text += "RANGES\n" + ranges;
  text += "BOUNDS\n";
  for (const Column& column : program.columns) write_bounds(text, column, names.name(column.tag));
  if (program.offset != 0) text += " FX bound constant 1\n";
  return text + "ENDATA\n";
}

}  // namespace gridwright
