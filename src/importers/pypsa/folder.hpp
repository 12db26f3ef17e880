#pragma once

#include <deque>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "importers/pypsa/component.hpp"

namespace gridwright::importers::pypsa {

/// The CSV folder of a network. It tracks which files have been read. All methods throw InputError.
class Folder {
 public:
  explicit Folder(std::string path);

  /// The path of a file, which from now on counts as read.
  std::string take(const std::string& name);
  /// Whether a list has any component.
  [[nodiscard]] bool has(const std::string& list) const;
  /// The components of a list. They live as long as the folder, and the snapshots have to as well.
  std::vector<Component>& read(const std::string& list, const Snapshots& snapshots, Diagnostics& diagnostics);
  /// Warnings that name each attribute and each table that is not carried over, however many there are.
  [[nodiscard]] std::vector<Diagnostic> omissions() const;

 private:
  std::string path_;
  std::set<std::string> unread_;
  std::deque<ListFiles> files_;
  std::deque<std::vector<Component>> lists_;
};

}  // namespace gridwright::importers::pypsa
