#pragma once

#include "components/asset_type.hpp"
#include "core/text.hpp"
#include "input/yaml/document.hpp"

namespace gridwright {

/// The type of an asset that has not been read into a record yet. Null if its `type` is missing or unknown.
inline const AssetType* written_type(const Node& asset) {
  const Node* type = asset.find("type");
  return type != nullptr ? find_asset_type(lower(trim(type->text))) : nullptr;
}

}  // namespace gridwright
