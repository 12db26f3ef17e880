#include "input/assets/asset_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "components/size_fields.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

/// Results call a part of an asset `asset.key`, so no other asset may have that name.
void check_result_names(const Record& asset, const std::set<std::string>& names, Diagnostics& diagnostics) {
  for (const Record& entry : asset.children) {
    const std::string twin = asset.name + "." + entry.name;
    if (!entry.given || !names.contains(twin)) continue;
    diagnostics.fault(
        asset.place,
        {"bad-name", fmt::format("Results could not tell its {} from the asset {}.", entry.name, quote(twin)),
         "Rename one."});
  }
}

}  // namespace

AssetReader::AssetReader(ReadContext context) : context_(std::move(context)) {
  context_.find_asset = [this](const std::string& name) { return find(name).get(); };
  context_.chooses_sizes = std::any_of(
      context_.assets.children.begin(), context_.assets.children.end(),
      [](const Record& asset) { return std::any_of(asset.children.begin(), asset.children.end(), is_chosen_size); });
}

std::vector<std::shared_ptr<const Asset>> AssetReader::read_all() {
  const Record& records = context_.assets;
  if (records.given && records.children.empty())
    context_.diagnostics.fault(records.place,
                               {"missing-key", "There are no assets.", "Add a demand and something that serves it."});
  std::set<std::string> names;
  for (const Record& record : records.children) names.insert(record.name);
  std::vector<std::shared_ptr<const Asset>> assets;
  for (const Record& record : records.children) {
    check_result_names(record, names, context_.diagnostics);
    if (std::shared_ptr<const Asset> asset = find(record.name)) assets.push_back(std::move(asset));
  }
  return assets;
}

std::shared_ptr<const Asset> AssetReader::find(const std::string& name) {
  // The entry is null while its asset is being read, which ends a cycle of assets that consult each other.
  const auto [entry, is_new] = read_.emplace(name, nullptr);
  const Record* record = is_new ? context_.assets.find(name) : nullptr;
  if (const AssetType* type = record != nullptr ? type_of(*record) : nullptr)
    entry->second = type->read(*record, context_);
  return entry->second;
}

}  // namespace gridwright
