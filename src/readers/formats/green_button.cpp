// Green Button: an Atom feed with the entries of NAESB's Energy Services Provider Interface (ESPI).
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/bounds.hpp"
#include "core/format.hpp"
#include "core/schema/quantity.hpp"
#include "readers/formats/formats.hpp"
#include "readers/formats/xml.hpp"
#include "readers/interval_table.hpp"

namespace gridwright {
namespace {

std::string espi_unit(std::string_view code) {
  static const std::map<std::string_view, std::string_view> units{
      {"31", "J"},    {"38", "W"},    {"42", "m3"},   {"61", "VA"},   {"63", "var"}, {"71", "VAh"},   {"72", "Wh"},
      {"73", "varh"}, {"119", "ft3"}, {"128", "gal"}, {"132", "Btu"}, {"134", "l"},  {"169", "therm"}};
  if (code.empty() || code == "0") return "";
  return units.contains(code) ? std::string(units.at(code)) : fmt::format("uom {}", code);
}

std::string espi_direction(std::string_view code) {
  static const std::map<std::string_view, std::string_view> directions{
      {"", ""}, {"0", ""}, {"1", "delivered"}, {"4", "net"}, {"19", "received"}, {"20", "total"}};
  return directions.contains(code) ? std::string(directions.at(code)) : fmt::format("direction {}", code);
}

std::vector<std::string_view> links_of(pugi::xml_node entry, std::string_view relation) {
  std::vector<std::string_view> targets;
  for (const pugi::xml_node link : entry) {
    if (local_name(link) == "link" && link.attribute("rel").value() == relation)
      targets.emplace_back(link.attribute("href").value());
  }
  return targets;
}

/// An IntervalBlock belongs to a MeterReading, whose links name the ReadingType that gives its unit and direction.
class GreenButtonReader {
 public:
  explicit GreenButtonReader(const XmlDocument& document) : document_(document) {
    for (const pugi::xml_node entry : document.root()) {
      for (const pugi::xml_node resource : child(entry, "content")) {
        const std::string_view name = local_name(resource);
        if (name == "ReadingType") types_.push_back(resource);
        if (name == "MeterReading") meter_readings_.push_back(entry);
        if (name == "IntervalBlock") blocks_.push_back(resource);
        is_espi_ = is_espi_ || name == "UsagePoint" || name == "ReadingType" || name == "IntervalBlock";
      }
    }
  }

  std::optional<Sheet> read() {
    if (!is_espi_) return std::nullopt;
    follow_links();
    Sheet sheet(document_.file);
    sheet.format = "Green Button";
    IntervalTable table(std::move(sheet), {"direction", "interval", "meter reading"});
    for (const pugi::xml_node block : blocks_) add_block(block, table);
    return table.finish("Download the usage by hour or by day, and not the bills.");
  }

 private:
  struct Owner {
    pugi::xml_node type;
    std::size_t number = 0;  ///< The number of the MeterReading, counted from 1.
  };

  /// What a ReadingType says.
  struct Description {
    double multiplier = 1;
    std::string unit;
    std::string direction;
    std::string interval;
  };

  static pugi::xml_node entry_of(pugi::xml_node resource) { return resource.parent().parent(); }

  void follow_links() {
    std::map<std::string_view, pugi::xml_node> type_at;
    for (const pugi::xml_node type : types_) {
      if (local_name(type.previous_sibling()) == "ReadingType") continue;  // an entry has one address
      for (const std::string_view address : links_of(entry_of(type), "self")) type_at[address] = type;
    }
    for (std::size_t index = 0; index < meter_readings_.size(); ++index) {
      if (index > 0 && meter_readings_[index] == meter_readings_[index - 1]) continue;
      const std::vector<std::string_view> related = links_of(meter_readings_[index], "related");
      const auto type =
          std::find_if(related.begin(), related.end(), [&](std::string_view link) { return type_at.contains(link); });
      if (type == related.end()) continue;
      const Owner owner{type_at[*type], index + 1};
      for (const std::string_view link : related) owners_[link] = owner;
      for (const std::string_view link : links_of(meter_readings_[index], "self")) owners_[link] = owner;
    }
  }

  [[nodiscard]] Owner owner_of(pugi::xml_node block) const {
    for (const char* relation : {"up", "self"}) {
      for (const std::string_view link : links_of(entry_of(block), relation)) {
        for (const std::string_view address : {link, link.substr(0, link.rfind("/IntervalBlock"))}) {
          if (const auto found = owners_.find(address); found != owners_.end()) return found->second;
        }
      }
    }
    if (types_.empty()) return {};
    // In a feed without links, the types stand either all before their blocks or all after them.
    const auto is_earlier = [](pugi::xml_node one, pugi::xml_node other) {
      return one.offset_debug() < other.offset_debug();
    };
    auto type = std::upper_bound(types_.begin(), types_.end(), block, is_earlier);
    if (type == types_.end() || is_earlier(types_.front(), blocks_.front())) --type;
    return {*type, static_cast<std::size_t>(type - types_.begin()) + 1};
  }

  void add_block(pugi::xml_node block, IntervalTable& table) {
    if (entry_of(block) != entry_) describe(owner_of(block), table);
    entry_ = entry_of(block);
    constexpr double latest = 5e9;
    for (const pugi::xml_node reading : block) {
      if (local_name(reading) != "IntervalReading") continue;
      const pugi::xml_node period = child(reading, "timePeriod");
      if (!period)
        refuse(document_.place(reading), {"bad-stamp", "The reading has no time.", "Download the file again."});
      const auto start = static_cast<Instant>(document_.number(period, "start", 0, latest));
      const auto seconds = static_cast<Instant>(document_.number(period, "duration", 0, latest));
      const double value = child_text(reading, "value").empty()
                               ? missing
                               : multiplier_ * document_.number(reading, "value", -most::magnitude, most::magnitude);
      table.add({start, 0}, {start + seconds, 0}, value, document_.line(reading));
    }
  }

  [[nodiscard]] Description description_of(pugi::xml_node type) const {
    const bool has_multiplier = !child_text(type, "powerOfTenMultiplier").empty();
    const double seconds = parse_number(child_text(type, "intervalLength")).value_or(0);
    return {std::pow(10, has_multiplier ? document_.number(type, "powerOfTenMultiplier", -12, 12) : 0),
            espi_unit(child_text(type, "uom")), espi_direction(child_text(type, "flowDirection")),
            seconds > 0 ? "every " + format::duration(seconds / seconds_an_hour) : ""};
  }

  void describe(const Owner& owner, IntervalTable& table) {
    if (!descriptions_.contains(owner.type)) descriptions_[owner.type] = description_of(owner.type);
    const Description& own = descriptions_[owner.type];
    multiplier_ = own.multiplier;
    table.begin_series(own.unit, {own.direction, own.interval, fmt::format("reading {}", owner.number)});
  }

  const XmlDocument& document_;
  bool is_espi_ = false;
  std::vector<pugi::xml_node> types_;
  std::vector<pugi::xml_node> meter_readings_;  ///< The entries that hold a MeterReading.
  std::vector<pugi::xml_node> blocks_;
  std::map<std::string_view, Owner> owners_;  ///< By address.
  std::map<pugi::xml_node, Description> descriptions_;
  pugi::xml_node entry_;  ///< The entry of the latest block.
  double multiplier_ = 1;
};

}  // namespace

std::optional<Sheet> parse_green_button(const XmlDocument& document) { return GreenButtonReader(document).read(); }

}  // namespace gridwright
