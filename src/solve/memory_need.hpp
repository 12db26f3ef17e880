#pragma once

#include "program/program.hpp"

namespace gridwright {

/// What the memory of a solve depends on.
struct ProgramSize {
  double columns = 0;
  double rows = 0;
  double entries = 0;

  explicit ProgramSize(const Program& program, double copies = 1)
      : columns(copies * program.column_count()),
        rows(copies * program.row_count()),
        entries(copies * static_cast<double>(program.entry_count())) {}
};

// The factors are fitted to the peaks of wide programs with 1 to 14 million columns, and rounded down.

/// The program itself, in bytes.
inline double program_bytes(const ProgramSize& size) { return 45 * size.columns + 28 * size.rows + 16 * size.entries; }

/// What the staged solver needs besides, without its factorisation.
inline double staged_bytes(const ProgramSize& size) { return 50 * size.columns + 170 * size.rows; }

/// What HiGHS needs besides, at the least.
inline double highs_bytes(const ProgramSize& size) { return 650 * (size.columns + size.rows); }

}  // namespace gridwright
