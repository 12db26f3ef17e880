#include "input/community/members.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/random.hpp"
#include "core/text.hpp"
#include "input/assets/written_type.hpp"
#include "input/yaml/extension.hpp"
#include "input/yaml/overrides.hpp"

namespace gridwright {
namespace {

Node scalar(const Node& near, std::string key, std::string text) {
  return {Node::Shape::scalar, near.line, near.file, std::move(key), std::move(text)};
}

Node& map_entry(Node& parent, const std::string& key) {
  Node* found = parent.find(key);
  Node& entry =
      found != nullptr ? *found : parent.children.emplace_back(Node{Node::Shape::map, parent.line, parent.file, key});
  if (entry.shape == Node::Shape::nothing) entry.shape = Node::Shape::map;
  return entry;
}

void erase(Node& map, std::string_view key) {
  std::erase_if(map.children, [&](const Node& entry) { return entry.key == key; });
}

/// A copy of a map in which each entry remembers its path.
Node entries_of(const Node* map, const std::string& path) {
  if (map == nullptr || map->shape == Node::Shape::nothing) return {Node::Shape::map};
  if (!map->is_map())
    refuse(map->place(path), {"wrong-shape", "This has to be a map by name.", "Write each as name: {type: ..., ...}."});
  Node copy = *map;
  for (Node& entry : copy.children) entry.origin = std::make_shared<const std::string>(child_path(path, entry.key));
  return copy;
}

/// Derives each noise seed from its path. Members then have different noise, which stays the same when others are
/// added.
void seed_noise(Node& node, const std::string& path) {
  for (Node& entry : node.children) {
    if (entry.key != "noise") {
      if (entry.is_map()) seed_noise(entry, child_path(path, entry.key));
      continue;
    }
    if (entry.is_scalar())
      entry = {Node::Shape::map, entry.line, entry.file, entry.key, "", {scalar(entry, "deviation", entry.text)}};
    const Node* given = entry.find("seed");
    if (!entry.is_map() || (given != nullptr && !parse_number(given->text))) continue;
    const std::uint64_t seed = Random::seed_of(path + (given != nullptr ? given->text : "")) >> 34U;
    erase(entry, "seed");
    entry.children.push_back(scalar(entry, "seed", std::to_string(seed)));
  }
}

/// Wherever an asset names one of its member's buses, this writes that bus's full name.
void name_own_buses(Node& asset, const std::map<std::string, std::string>& names) {
  const AssetType* type = written_type(asset);
  const auto rename = [&](std::string& name) { name = names.contains(name) ? names.at(name) : name; };
  for (Node& entry : asset.children) {
    const Field* field = type != nullptr ? type->section.find(entry.key) : nullptr;
    if (field != nullptr && field->kind == Kind::bus) rename(entry.text);
    if (field == nullptr || field->kind != Kind::bus_series) continue;
    for (Node& share : entry.children) rename(share.key);
  }
}

class MemberExpander {
 public:
  MemberExpander(Node terms, std::string name, Diagnostics& diagnostics)
      : terms_(std::move(terms)), diagnostics_(diagnostics), community_{.name = std::move(name)} {
    community_.place = terms_.place(path_);
    each_ = entries_of(terms_.find("each"), path_ + ".each");
  }

  void add_written() {
    for (const Node& member : entries_of(terms_.find("members"), path_ + ".members").children) {
      Node own = entries_of(&member, *member.origin);
      own.line = member.line;
      own.file = member.file;
      Node whole = starting_from(own.find("like"), *member.origin);
      merge_over(whole, std::move(own), *member.origin);
      add_copies(member, *member.origin, std::move(whole));
    }
    if (const Node* shared = terms_.find("shared")) add(*shared, "shared", entries_of(shared, path_ + ".shared"), true);
  }

  void add_listed(const std::string& path) {
    const KeyTable table = read_member_table(path);
    for (const Diagnostic& note : table.notes) diagnostics_.warn(note);
    const auto file = std::make_shared<const std::string>(path);
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      Node cells{Node::Shape::map, table.lines[row], file};
      for (std::size_t column = 0; column < table.keys.size(); ++column) {
        if (!table.rows[row][column].empty())
          cells.children.push_back(scalar(cells, table.keys[column], table.rows[row][column]));
      }
      if (cells.find("name") == nullptr)
        refuse(cells.place("name"),
               {"missing-key", "This member has no name.", "Head a column with name, and fill it."});
      cells.key = cells.find("name")->text;
      erase(cells, "name");
      Node whole = starting_from(cells.find("like"), "");
      for (Node& cell : cells.children) cell.key = spelt_as_in(whole, cell.key, true);
      KeyTable{.keys = cells.keys(), .file = path, .header_line = table.header_line}.check_unique_keys();
      for (Node& cell : cells.children) apply_cell(whole, cell, cells);
      add_copies(cells, "", std::move(whole));
    }
  }

  Community write_into(Node& root) {
    if (std::none_of(community_.members.begin(), community_.members.end(),
                     [](const Community::Member& member) { return !member.is_shared; }))
      refuse(terms_.place(path_), {"missing-key", "There are no members.", "Add members, or a table of them."});
    add_bus(terms_, community_.pool_bus());
    for (const auto& [key, added] : {std::pair("buses", &buses_), std::pair("assets", &assets_)}) {
      Node& all = map_entry(root, key);
      const std::vector<std::string> written = all.keys();
      for (Node& entry : *added) {
        if (std::find(written.begin(), written.end(), entry.key) != written.end())
          refuse(entry.place(path_),
                 {"bad-name", fmt::format("The community needs the name {}, which {} has too.", quote(entry.key), key),
                  "Rename one."});
        all.children.push_back(std::move(entry));
      }
    }
    return std::move(community_);
  }

 private:
  static void apply_cell(Node& whole, Node& cell, const Node& cells) {
    if (cell.text == "null") cell.shape = Node::Shape::nothing;
    const std::string first(split(cell.key, '.').front());
    if (whole.find(first) == nullptr && !is_among(first, "bus buses count like tariff") &&
        cells.find(first + ".type") == nullptr) {
      const std::string fix =
          whole.children.empty() ? "Name a template in the column like." : suggest(first, whole.keys());
      refuse(cell.place(cell.key),
             {"unknown-key", fmt::format("This member has no asset {}.", quote(first)),
              fix + (contains(cell.key, ".") ? "" : " To keep a column of remarks, start its heading with #.")});
    }
    at(cell.place(cell.key), [&] { apply_entry(whole, cell); });
    // A series or a size is checked as a whole. If a cell has changed one of its keys, faults are reported at the
    // cell's row.
    const std::vector<std::string_view> keys = split(cell.key, '.');
    Node* changed = &whole;
    for (std::size_t depth = 0; depth + 1 < keys.size() && changed != nullptr; ++depth)
      changed = changed->find(keys[depth]);
    if (changed != nullptr && keys.size() > 2) std::tie(changed->file, changed->line) = std::pair(cell.file, cell.line);
  }

  [[nodiscard]] Node starting_from(const Node* like, const std::string& path) const {
    Node whole = each_;
    if (like == nullptr) return whole;
    const Node templates = entries_of(terms_.find("templates"), path_ + ".templates");
    const Node* model = templates.find(like->text);
    if (model == nullptr)
      refuse(like->place(child_path(path, "like")),
             {"unknown-template", fmt::format("There is no template {}.", quote(like->text)),
              templates.children.empty() ? "Add it under templates." : suggest(like->text, templates.keys())});
    if (const Node* nested = model->find("like"))
      refuse(nested->place(*model->origin + ".like"),
             {"not-applicable", "A template cannot be like another.", "Put what they share under each."});
    merge_over(whole, entries_of(model, *model->origin), *model->origin);
    return whole;
  }

  void add_copies(const Node& member, const std::string& path, Node whole) {
    erase(whole, "like");
    const Node* count = whole.find("count");
    if (count == nullptr) return add(member, member.key, std::move(whole), false);
    const double copies = parse_number(count->text).value_or(-1);
    if (copies < 0 || copies != std::round(copies))
      refuse(count->place(child_path(path, "count")),
             {"out-of-range", quote(count->text) + " is not a number of members.", "Write a whole number."});
    check_count(member, copies);
    erase(whole, "count");
    for (int copy = 1; copy <= copies; ++copy) add(member, fmt::format("{}_{}", member.key, copy), whole, false);
  }

  void check_count(const Node& member, double added) const {
    if (static_cast<double>(community_.members.size()) + added > static_cast<double>(most::members))
      refuse(member.place(path_),
             {"past-limit", fmt::format("The community is past the limit of {} members.", most::members),
              "Merge members that are alike."});
  }

  void add_bus(const Node& near, const std::string& name) {
    if (trim(name).empty() || !names_.insert(name).second)
      refuse(near.place(path_), {"bad-name", fmt::format("The name {} is taken.", quote(name)),
                                 "Each member needs its own, and none can be pool or shared."});
    buses_.push_back({Node::Shape::map, near.line, near.file, name, "", {scalar(near, "carrier", "electricity")}});
  }

  /// Removes a key of the member itself from its assets. A map with a `type` is an asset of that name, such as a bus
  /// that drives.
  static std::optional<Node> take_setting(Node& whole, std::string_view key) {
    const Node* found = whole.find(key);
    if (found == nullptr || found->shape == Node::Shape::nothing || found->find("type") != nullptr) return std::nullopt;
    Node setting = *found;
    erase(whole, key);
    return setting;
  }

  static Place place_of(const Node& entry) { return entry.place(entry.origin ? *entry.origin : entry.key); }

  void seat(Community::Member& member, const Node& host) {
    member.host = host.text;
    member.host_place = place_of(host);
    if (!host.is_scalar() || trim(host.text).empty())
      refuse(member.host_place, {"wrong-shape", "This has to be the name of a bus.",
                                 "Name the bus of the network on which the member sits."});
  }

  /// Adds the member's further buses, and returns their full names by those that its assets use.
  std::map<std::string, std::string> add_own_buses(const Community::Member& member,
                                                   const std::optional<Node>& written) {
    std::map<std::string, std::string> names;
    if (!written) return names;
    for (Node bus : entries_of(&*written, place_of(*written).field).children) {
      if (bus.key == "electricity" || bus.find("voltage") != nullptr)
        refuse(place_of(bus),
               {"not-applicable", "The member has its bus for electricity already, and that takes no voltage.",
                "List only its further buses, such as heat. Give the member a bus to put it on the feeder."});
      if (bus.shape == Node::Shape::nothing) bus.shape = Node::Shape::map;
      if (bus.is_map() && bus.find("carrier") == nullptr) bus.children.push_back(scalar(bus, "carrier", bus.key));
      bus.key = names[bus.key] = member.name + "." + bus.key;
      buses_.push_back(std::move(bus));
    }
    names["electricity"] = member.name;
    return names;
  }

  void add(const Node& near, const std::string& own_name, Node whole, bool is_shared) {
    const std::string name = community_.qualify(own_name);
    check_count(near, 1);
    add_bus(near, trim(own_name).empty() ? own_name : name);
    Community::Member& member =
        community_.members.emplace_back(Community::Member{name, {}, is_shared, community_.qualify(near.key)});
    member.host_place = near.place(path_);
    if (const std::optional<Node> host = take_setting(whole, "bus")) seat(member, *host);
    const std::map<std::string, std::string> own_buses = add_own_buses(member, take_setting(whole, "buses"));
    seed_noise(whole, name);
    std::optional<Node> meter = meter_of(whole.find("tariff"));
    erase(whole, "tariff");
    for (Node& asset : whole.children) {
      if (asset.shape == Node::Shape::nothing) continue;
      const Node* bus = asset.find("bus");
      if (asset.key == "grid" || asset.key == "pool") {
        diagnostics_.fault(place_of(asset), {"bad-name", fmt::format("Each member has its {} already.", asset.key),
                                             "Rename this, or write its own prices under tariff."});
      } else if (bus != nullptr && !own_buses.contains(bus->text)) {
        diagnostics_.fault(place_of(asset), {"not-applicable", "A member's asset stands on one of that member's buses.",
                                             "Remove bus, or list that bus under the member's buses. To put the whole "
                                             "member on a bus of the network, write bus beside its assets."});
      } else {
        name_own_buses(asset, own_buses);
        place_on(asset, member);
      }
    }
    if (!meter) return;
    meter->key = "grid";
    place_on(*meter, member);
  }

  /// An asset that names no bus stands on the member's. One between two buses may name only the other end.
  void place_on(Node asset, Community::Member& member) {
    const AssetType* type = written_type(asset);
    const bool has_from = asset.find("from") != nullptr;
    const bool has_to = asset.find("to") != nullptr;
    if (asset.is_map() && (type == nullptr || type->category != AssetCategory::cost) && !(has_from && has_to) &&
        asset.find("bus") == nullptr)
      asset.children.push_back(scalar(asset, has_from ? "to" : (has_to ? "from" : "bus"), member.name));
    asset.key = member.name + "." + asset.key;
    member.assets.push_back(asset.key);
    assets_.push_back(std::move(asset));
  }

  /// A member's grid connection: the community's `grid` without its limits, overridden by the member's `tariff`.
  [[nodiscard]] std::optional<Node> meter_of(const Node* tariff) const {
    const Node* common = terms_.find("grid");
    if (common == nullptr && tariff == nullptr) return std::nullopt;
    Node meter =
        common != nullptr ? entries_of(common, path_ + ".grid") : Node{Node::Shape::map, tariff->line, tariff->file};
    meter.origin =
        tariff != nullptr && tariff->origin ? tariff->origin : std::make_shared<const std::string>(path_ + ".grid");
    for (Node& side : meter.children) erase(side, "limit");
    if (tariff != nullptr) merge_over(meter, entries_of(tariff, *meter.origin), *meter.origin);
    for (const Node& entry : meter.children) {
      if (std::find(meter_keys.begin(), meter_keys.end(), entry.key) == meter_keys.end())
        refuse(entry.place(child_path(*meter.origin, entry.key)),
               {"unknown-key", quote(entry.key) + " is not a key of a community's grid.",
                suggest(entry.key, {meter_keys.begin(), meter_keys.end()})});
    }
    meter.children.push_back(scalar(meter, "type", "grid"));
    return meter;
  }

  const Node terms_;
  Diagnostics& diagnostics_;
  Node each_;
  Community community_;
  std::string path_ = community_.path();
  std::set<std::string> names_;
  std::vector<Node> buses_;
  std::vector<Node> assets_;
};

}  // namespace

KeyTable read_member_table(const std::string& path) {
  return read_key_table(path, {"members", "name, like, count or a path such as load.power.annual_energy"});
}

Community expand_members(Node& root, Node terms, const std::string& name, DataFiles& files, Diagnostics& diagnostics) {
  MemberExpander expander(terms, name, diagnostics);
  expander.add_written();
  if (const Node* table = terms.find("table")) {
    const Place place = table->place(Community{name}.path() + ".table");
    at(place, [&] { expander.add_listed(files.path(table->text, place)); });
  }
  return expander.write_into(root);
}

}  // namespace gridwright
