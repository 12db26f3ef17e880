#include "input/community/community_settings.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "input/community/member_shares.hpp"
#include "input/community/members.hpp"

namespace gridwright {

const Section& community_section() {
  static const Section section{
      "community",
      "Members who each have a bus and a meter, and trade through a pool.",
      {
          {.name = "members",
           .kind = Kind::open_map,
           .meaning = "By name, each with its assets, and optionally `like`, `count` and `tariff`."},
          {.name = "table",
           .kind = Kind::text,
           .meaning = "A file of more members, with the columns `name`, `like`, `count` and paths into their assets."},
          {.name = "templates", .kind = Kind::open_map, .meaning = "What a member can be `like`."},
          {.name = "each", .kind = Kind::open_map, .meaning = "Assets that every member has too."},
          {.name = "shared",
           .kind = Kind::open_map,
           .meaning = "Assets that all own together, behind a meter of their own."},
          {.name = "ownership",
           .kind = Kind::word,
           .fallback = "equal",
           .words = {"equal", "demand"},
           .meaning = "How their investment and their net cost are split."},
          {.name = "ownership_shares",
           .kind = Kind::series_by_name,
           .measure = &measures::share,
           .range = ranges::share,
           .excludes = {"ownership"},
           .meaning = "Or each member's share of these. The copies of a member split its share equally."},
          {.name = "sharing",
           .kind = Kind::word,
           .fallback = "optimal",
           .words = {"optimal", "dynamic", "static"},
           .meaning = "Who gets the pool's energy: whoever saves most, each in proportion to its need, or each by its "
                      "key."},
          {.name = "sharing_keys",
           .kind = Kind::series_by_name,
           .measure = &measures::share,
           .range = ranges::share,
           .needs = {"sharing"},
           .meaning = "For `static`, the share of the pool that each member is offered. By default all that have a "
                      "demand are offered the same."},
          {.name = "grid",
           .kind = Kind::open_map,
           .open_keys = {meter_keys.begin(), meter_keys.end()},
           .meaning =
               "`import` and `export` as for a grid. Each member pays these prices, and the limits bind the net sum."},
          {.name = "trade_fee",
           .kind = Kind::series,
           .measure = &measures::energy_price,
           .range = ranges::not_negative,
           .fallback = "0",
           .meaning = "Paid by the buyer of each kWh from the pool."},
          {.name = "settlement",
           .kind = Kind::word,
           .fallback = "marginal",
           .words = {"marginal", "mid-market", "shared-savings"},
           .meaning = "How members pay each other."},
      },
      {"members", "table"}};
  return section;
}

std::optional<Community> expand_community(Node& root, DataFiles& files, RecordReader& reader) {
  const Node* terms = root.find("community");
  if (terms == nullptr || !terms->is_map()) return std::nullopt;
  try {
    return expand_members(root, files, reader.diagnostics());
  } catch (const InputError& error) {
    // Reading on without the members would also report everything that refers to them.
    reader.check_keys(*root.find("community"), community_section(), "community");
    reader.diagnostics().adopt(error, {});
    reader.diagnostics().throw_if_faulty();
    throw;
  }
}

GridLimits read_grid_limits(const Node& community, RecordReader& reader) {
  static const Field limit{
      .name = "limit", .kind = Kind::series, .measure = &measures::power, .range = ranges::not_negative};
  const Node* grid = community.find("grid");
  const auto read = [&](const std::string& side) {
    const Node* terms = grid != nullptr ? grid->find(side) : nullptr;
    return terms != nullptr ? reader.read_entry(*terms, limit, "community.grid." + side) : Record();
  };
  return {read("import"), read("export")};
}

void read_community_terms(Community& community, const Record& terms, const GridLimits& grid_limits,
                          const ReadContext& context) {
  if (grid_limits.imports.given) community.import_limit = grid_limits.imports.as_series();
  if (grid_limits.exports.given) community.export_limit = grid_limits.exports.as_series();
  const std::vector<std::string_view>& settlements = community_section().find("settlement")->words;
  community.settlement = static_cast<Community::Settlement>(index_of(settlements, terms.text("settlement")) % 3);
  read_member_shares(community, terms, context);
}

std::vector<std::shared_ptr<const Asset>> make_pool_links(const Community& community, const Record& terms,
                                                          const Record& assets, const std::vector<Bus>& buses) {
  const auto bus = [&](const std::string& name) {
    return static_cast<int>(
        std::find_if(buses.begin(), buses.end(), [&](const Bus& each) { return each.name == name; }) - buses.begin());
  };
  std::vector<std::shared_ptr<const Asset>> links;
  for (const Community::Member& member : community.members) {
    const Record* grid = assets.find(member.grid());
    const bool exclusive = grid == nullptr || type_of(*grid) != find_asset_type("grid") ||
                           (grid->flag("exclusive") && !(*grid)["export"].flag("gross"));
    links.push_back(make_pool_link(community, member,
                                   {bus(member.name), bus(Community::pool_bus), terms.series("trade_fee"), exclusive}));
  }
  return links;
}

}  // namespace gridwright
