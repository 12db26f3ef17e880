#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/series.hpp"
#include "importers/pypsa/csv_table.hpp"
#include "importers/pypsa/snapshots.hpp"

namespace gridwright::importers::pypsa {

/// The files of one list of components, such as "generators".
struct ListFiles {
  struct Varying {
    CsvTable table;
    std::vector<int> rows;  ///< By snapshot.
  };

  std::string list;
  CsvTable table;
  std::map<std::string, Varying> series;  ///< By attribute.
  const Snapshots& snapshots;
};

/// An attribute that is set and not carried over, or not in full.
struct Omission {
  std::string attribute;
  std::string reason;      ///< Empty if it has no part in PyPSA's optimum either.
  bool is_custom = false;  ///< It is not an attribute of PyPSA.
};

/// One row of a list, with its series. It tracks which attributes have been read. All methods throw InputError.
class Component {
 public:
  Component(const ListFiles& files, int row) : files_(files), row_(row), name_(files.table.cell(row, 0)) {}

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::string& list() const { return files_.list; }
  [[nodiscard]] Place place(const std::string& attribute) const;
  /// The attributes that its list has a column for.
  [[nodiscard]] const std::vector<std::string>& columns() const { return files_.table.headers(); }

  /// Reads a text without counting it as carried over.
  [[nodiscard]] std::string peek(const std::string& attribute) const;
  std::string text(const std::string& attribute);
  bool flag(const std::string& attribute, bool fallback = false);
  /// A finite number.
  double number(const std::string& attribute, double fallback = 0);
  /// A number that may be infinite. One too large for a scenario counts as infinite.
  double bound(const std::string& attribute, double fallback);
  /// A value for each step. It may have gaps, as NaN, only if that is the fallback.
  Series series(const std::string& attribute, double fallback = 0);
  /// The mean of an attribute that a scenario can only hold constant. If it varies, that is an omission.
  double steady(const std::string& attribute, double fallback = 0);

  /// Marks the space-separated attributes as having no effect in PyPSA, unless they are read.
  void ignore(const std::string& attributes) { ignored_ += " " + attributes; }
  /// Counts all attributes as carried over.
  void take_all() { read_.insert(columns().begin(), columns().end()); }
  void omit(const std::string& attribute, const std::string& reason);
  /// The whole component is left out because of this attribute.
  void leave_out(const std::string& attribute, const std::string& reason);
  /// Those that were marked, and each attribute that is set and was never read.
  [[nodiscard]] std::vector<Omission> omissions() const;

 private:
  /// The series of an attribute, or null unless they have a column for this component.
  [[nodiscard]] const ListFiles::Varying* varying(const std::string& attribute) const;
  [[nodiscard]] bool is_set(const std::string& attribute) const;

  const ListFiles& files_;
  int row_;
  std::string name_;
  std::set<std::string> read_;
  std::string ignored_;
  std::vector<Omission> omitted_;
  bool is_left_out_ = false;
};

}  // namespace gridwright::importers::pypsa
