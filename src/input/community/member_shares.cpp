#include "input/community/member_shares.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "core/format.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

/// Shares such as 33.3% are rounded.
constexpr double rounding = 2e-3;

/// The share of each member. An entry names a member, or the one of which several are copies.
std::vector<Series> shares_of(const Record& entries, const Community& community, Diagnostics& diagnostics) {
  const std::vector<Community::Member>& members = community.members;
  const std::size_t prefix = community.qualify("").size();
  std::map<std::string, std::vector<std::size_t>> by_name;
  for (std::size_t index = 0; index < members.size(); ++index) {
    by_name[members[index].name.substr(prefix)].push_back(index);
    if (members[index].group != members[index].name) by_name[members[index].group.substr(prefix)].push_back(index);
  }
  std::vector<Series> shares(members.size());
  Series sum;
  for (const Record& entry : entries.children) {
    sum = sum + entry.as_series();
    const auto found = by_name.find(entry.name);
    if (found == by_name.end()) {
      std::vector<std::string> names;
      names.reserve(by_name.size());
      for (const auto& each : by_name) names.push_back(each.first);
      diagnostics.fault(entry.place, {"unknown-name", fmt::format("There is no member {}.", quote(entry.name)),
                                      suggest(entry.name, names)});
      continue;
    }
    for (const std::size_t index : found->second)
      shares[index] = shares[index] + entry.as_series() / static_cast<double>(found->second.size());
  }
  const double off = 1 - sum.lowest() > sum.highest() - 1 ? sum.lowest() : sum.highest();
  if (std::abs(off - 1) > rounding) {
    diagnostics.fault(entries.place,
                      {"conflict", fmt::format("The shares add up to {}, not 100%.", format::percent(off)),
                       "Correct them. A member that is not named has none."});
    return shares;
  }
  for (Series& share : shares) share = share / sum;
  return shares;
}

void read_ownership(Community& community, const Record& terms, Diagnostics& diagnostics) {
  using enum Community::Ownership;
  community.ownership = terms.text("ownership") == "demand" ? demand : equal;
  const Record& entries = terms["ownership_shares"];
  if (!entries.given) return;
  community.ownership = given;
  const std::vector<Series> shares = shares_of(entries, community, diagnostics);
  for (std::size_t index = 0; index < shares.size(); ++index) {
    Community::Member& member = community.members[index];
    member.ownership = shares[index][0];
    if (shares[index].lowest() < shares[index].highest() || (member.is_shared && member.ownership > 0))
      diagnostics.fault(entries.place, {"wrong-shape", "A share varies in time, or is that of the shared assets.",
                                        "Give one number for each member that owns a part."});
  }
}

void read_static_keys(Community& community, const Record& entries, const ReadContext& context) {
  std::vector<Community::Member>& members = community.members;
  if (entries.given) {
    const std::vector<Series> keys = shares_of(entries, community, context.diagnostics);
    for (std::size_t index = 0; index < keys.size(); ++index) members[index].key = keys[index];
    return;
  }
  const auto has_demand = [&](const Community::Member& member) {
    return std::any_of(member.assets.begin(), member.assets.end(), [&](const std::string& name) {
      const Record* asset = context.assets.find(name);
      return asset != nullptr && is_of_category(*asset, AssetCategory::demand);
    });
  };
  const auto count = static_cast<double>(std::count_if(members.begin(), members.end(), has_demand));
  for (Community::Member& member : members) member.key = has_demand(member) ? 1 / count : 0;
}

bool are_equal_and_linear(const Community& community, const Record& assets) {
  std::optional<Series> first;
  for (const Community::Member& member : community.members) {
    const Record* grid = assets.find(member.grid());
    if (grid == nullptr || type_of(*grid) != find_asset_type("grid") || !grid->has("import")) continue;
    const Record& terms = (*grid)["import"];
    for (const char* key : {"peak_charge", "demand_charges", "blocks", "bands", "minimum_bill"}) {
      if (terms.has(key)) return false;
    }
    Series price = terms.series("price");
    for (const Record& levy : terms["levies"].children) price = price + levy.as_series();
    if (!first) first = price;
    if (!(price - *first).is(0) || (*grid)["export"].has("netting")) return false;
  }
  return true;
}

}  // namespace

void read_member_shares(Community& community, const Record& terms, const ReadContext& context) {
  using enum Community::Sharing;
  read_ownership(community, terms, context.diagnostics);
  const std::string& sharing = terms.text("sharing");
  community.sharing = sharing == "static" ? static_keys : (sharing == "dynamic" ? dynamic_keys : optimal);
  if (community.sharing == static_keys) return read_static_keys(community, terms["sharing_keys"], context);
  if (community.sharing == dynamic_keys)
    community.has_equal_linear_tariffs = are_equal_and_linear(community, context.assets);
  if (terms.has("sharing_keys") && terms.has("sharing") && !sharing.empty())
    context.diagnostics.fault(terms.place_of("sharing_keys"),
                              {"not-applicable", "sharing_keys apply only to static sharing.",
                               "Write sharing: static, or remove sharing_keys."});
}

}  // namespace gridwright
