#include "components/grid/contract.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace gridwright {
namespace {

void check_connection(const Record& entry, const ReadContext& context) {
  std::vector<std::string> grids;
  for (const Record& asset : context.assets.children) {
    if (type_of(asset) != find_asset_type("grid")) continue;
    grids.push_back(asset.name);
    if (asset.name != entry.word) continue;
    if (!asset.has("size") && !asset["import"].has("limit") && !asset["export"].has("limit"))
      context.diagnostics.warn(entry.place, {"no-limit", "That grid has no limit to share.",
                                             "Give it a size, import.limit or export.limit."});
    return;
  }
  context.diagnostics.fault(entry.place, {"unknown-asset", fmt::format("There is no grid {}.", quote(entry.word)),
                                          grids.empty() ? "Add one." : suggest(entry.word, grids)});
}

}  // namespace

Field connection_field() {
  return {.name = "connection",
          .kind = Kind::text,
          .role = FieldRole::asset_names,
          .meaning = "A grid whose size and limits then bind the net flow of both together."};
}

Series contract_in_service(const Record& contract, const ReadContext& context) {
  if (contract.has("connection")) check_connection(contract["connection"], context);
  const bool fails = context.outages.cut_off(contract.name) || context.outages.cut_off(contract.text("connection"));
  return fails ? 1.0 - context.outages.active : 1;
}

}  // namespace gridwright
