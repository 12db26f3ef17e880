#include "input/community/community_settings.hpp"

#include <fmt/core.h>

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
           .meaning = "By name, each with its assets, and optionally `like`, `count`, `tariff`, `bus` and `buses`."},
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
          {.name = "bus",
           .kind = Kind::bus,
           .meaning = "If its members sit on buses, where their exchange with the grid enters. With `network`, that is "
                      "the slack bus."},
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

std::vector<Community> expand_communities(Node& root, DataFiles& files, RecordReader& reader) {
  std::vector<Node> written;
  if (const Node* only = root.find("community")) {
    written.emplace_back(*only).key.clear();
  } else if (const Node* several = root.find("communities"); several != nullptr && several->is_map()) {
    written = several->children;
    std::erase_if(written, [](const Node& terms) { return trim(terms.key).empty(); });
  }
  std::vector<Community> communities;
  std::size_t members = 0;
  for (const Node& terms : written) {
    if (!terms.is_map()) continue;
    try {
      members +=
          communities.emplace_back(expand_members(root, terms, terms.key, files, reader.diagnostics())).members.size();
      if (members > most::members)
        refuse(communities.back().place,
               {"past-limit", fmt::format("The communities are past the limit of {} members in all.", most::members),
                "Merge members that are alike."});
    } catch (const InputError& error) {
      // Reading on without the members would also report everything that refers to them.
      reader.check_keys(terms, community_section(), Community{terms.key}.path());
      reader.diagnostics().adopt(error, {});
      reader.diagnostics().throw_if_faulty();
      throw;
    }
  }
  return communities;
}

const Node& terms_of(const Community& community, const Node& root) {
  return community.name.empty() ? *root.find("community") : *root.find("communities")->find(community.name);
}

const Record& terms_of(const Community& community, const Record& written) {
  return community.name.empty() ? written : *written.find(community.name);
}

GridLimits read_grid_limits(const Community& community, const Node& root, RecordReader& reader) {
  static const Field limit{
      .name = "limit", .kind = Kind::series, .measure = &measures::power, .range = ranges::not_negative};
  const Node* grid = terms_of(community, root).find("grid");
  const auto read = [&](const std::string& side) {
    const Node* terms = grid != nullptr ? grid->find(side) : nullptr;
    return terms != nullptr ? reader.read_entry(*terms, limit, community.path() + ".grid." + side) : Record();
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

std::vector<std::shared_ptr<const Asset>> make_pool_links(const Community& community, int number, const Record& terms,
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
                                   {bus(member.name), bus(community.pool_bus()), terms.series("trade_fee"), exclusive,
                                    buses[bus(member.name)].host, number}));
  }
  return links;
}

}  // namespace gridwright
