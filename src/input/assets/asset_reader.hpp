#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "components/asset.hpp"

namespace gridwright {

/// Turns the records in `ReadContext::assets` into assets. Each is read once, when it is first asked for, so that one
/// asset can consult another while it is being read.
class AssetReader {
 public:
  explicit AssetReader(ReadContext context);
  AssetReader(const AssetReader&) = delete;
  AssetReader& operator=(const AssetReader&) = delete;

  /// All assets of a known type, in the scenario's order. Faults go to the context's diagnostics.
  std::vector<std::shared_ptr<const Asset>> read_all();
  /// The given context, in which `find_asset` and `chooses_sizes` are now set.
  [[nodiscard]] const ReadContext& context() const { return context_; }

 private:
  std::shared_ptr<const Asset> find(const std::string& name);

  ReadContext context_;
  std::map<std::string, std::shared_ptr<const Asset>> read_;
};

}  // namespace gridwright
