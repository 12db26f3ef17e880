#pragma once

#include <string>
#include <vector>

#include "core/diagnostics.hpp"

namespace gridwright {

/// A table whose headings are scenario keys, and whose cells are values as a scenario would hold them.
struct KeyTable {
  std::vector<std::string> keys;
  std::vector<std::vector<std::string>> rows;  ///< Each has a cell for each key.
  std::vector<int> lines;
  std::string file;
  int header_line = 0;
  std::vector<Diagnostic> notes;

  /// Throws InputError.
  void check_unique_keys() const;
};

/// What a table of keys is for.
struct KeyTableUse {
  std::string_view items;    ///< What its rows are, for messages.
  std::string_view heading;  ///< What its headings are, for messages.
  std::string_view kept;     ///< A heading that is a key here, although it would otherwise mark remarks.
};

/// Columns of remarks are left out: those headed by a word such as "remark" or "note", or by anything after a "#".
/// Throws InputError.
KeyTable read_key_table(const std::string& path, const KeyTableUse& use);

}  // namespace gridwright
