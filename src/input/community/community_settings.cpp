#include "input/community/community_settings.hpp"

#include <algorithm>

#include "core/text.hpp"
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
           .meaning = "How their net cost is split."},
          {.name = "grid",
           .kind = Kind::open_map,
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

Record read_grid_limits(const Node& community, RecordReader& reader) {
  static const Field limit{
      .name = "limit", .kind = Kind::series, .measure = &measures::power, .range = ranges::not_negative};
  Record limits;
  const Node* grid = community.find("grid");
  for (const std::string side : {"import", "export"}) {
    const Node* terms = grid != nullptr ? grid->find(side) : nullptr;
    if (terms != nullptr)
      limits.children.emplace_back(reader.read_entry(*terms, limit, "community.grid." + side)).name = side;
  }
  return limits;
}

void read_community_terms(Community& community, const Record& terms, const Record& grid_limits) {
  if (grid_limits.has("import")) community.import_limit = grid_limits.series("import");
  if (grid_limits.has("export")) community.export_limit = grid_limits.series("export");
  const std::vector<std::string_view>& settlements = community_section().find("settlement")->words;
  community.settlement = static_cast<Community::Settlement>(index_of(settlements, terms.text("settlement")) % 3);
  community.shares_by_demand = terms.text("ownership") == "demand";
}

std::vector<std::shared_ptr<const Asset>> make_pool_links(const Community& community, const Record& terms,
                                                          const Record& assets, const std::vector<Bus>& buses) {
  const auto bus = [&](const std::string& name) {
    return static_cast<int>(
        std::find_if(buses.begin(), buses.end(), [&](const Bus& each) { return each.name == name; }) - buses.begin());
  };
  std::vector<std::shared_ptr<const Asset>> links;
  for (const Community::Member& member : community.members) {
    const bool exclusive = assets[member.grid()].optional("exclusive").value_or(1) == 1;
    links.push_back(make_pool_link(member, community.place, bus(member.name), bus(Community::pool_bus),
                                   terms.series("trade_fee"), exclusive));
  }
  return links;
}

}  // namespace gridwright
