// MSCONS, the UN/EDIFACT message in which grid operators send load profiles.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/bounds.hpp"
#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "readers/formats/edifact.hpp"
#include "readers/formats/formats.hpp"
#include "readers/interval_table.hpp"
#include "readers/time/moment.hpp"

namespace gridwright {
namespace {

/// What an OBIS code "A-B:C.D.E" measures. German messages state no unit, so it follows from this code.
struct ObisMeaning {
  std::string_view unit;
  std::string_view direction;
};

ObisMeaning obis_meaning(std::string_view code) {
  const std::vector<std::string_view> groups = split(code.substr(code.find(':') + 1), '.');
  if (groups.size() < 3) return {};
  if (code.starts_with("7-") && groups[0] == "99" && groups[1] == "33") return {"kWh", "gas"};
  if (!code.starts_with("1-")) return {};
  const bool is_energy = groups[1] == "29" || groups[1] == "8" || groups[1] == "9";
  const bool is_power = groups[1] == "4" || groups[1] == "5" || groups[1] == "6";
  const double quantity = parse_number(groups[0]).value_or(0);
  if (!(is_energy || is_power) || quantity < 1 || quantity > 8) return {};
  if (quantity > 2) return {is_energy ? "kvarh" : "kvar", "reactive"};
  return {is_energy ? "kWh" : "kW", quantity == 1 ? "import" : "export"};
}

std::string_view edifact_unit(std::string_view code) {
  static const std::map<std::string_view, std::string_view> units{{"KWH", "kWh"}, {"KWT", "kW"},   {"MWH", "MWh"},
                                                                  {"MAW", "MW"},  {"WHR", "Wh"},   {"WTT", "W"},
                                                                  {"MTQ", "m3"},  {"K3", "kvarh"}, {"KVR", "kvar"}};
  return units.contains(code) ? units.at(code) : code;
}

class MsconsReader {
 public:
  MsconsReader(std::string_view text, const std::string& path)
      : path_(path), segments_(text), table_(empty_table(path)) {}

  Sheet read() {
    bool is_open = false;
    while (segments_.next()) {
      const std::string_view tag = segments_.at(0);
      if (tag != "DTM" && tag != "STS") finish_quantity();
      if (tag == "UNH") begin_message();
      if (tag == "UNH" || tag == "UNT") is_open = tag == "UNH";
      if (tag == "LOC" && (segments_.at(1) == "172" || segments_.at(1) == "90" || location_.empty()))
        location_ = segments_.at(2).empty() ? segments_.at(2, 3) : segments_.at(2);
      if (tag == "LIN") begin_item();
      if (tag == "PIA") item_ = segments_.at(2);
      if (tag == "QTY") begin_quantity();
      if (tag == "DTM") read_time();
    }
    if (is_open)
      refuse(place(), {"syntax", "The message is cut short: it has no segment UNT.", "Ask for the file again."});
    return table_.finish("It may hold meter readings only. Ask for the load profile (Lastgang).");
  }

 private:
  struct Measurement {
    double value;
    std::string unit;
    int line;
    std::optional<Stamp> start;
    std::optional<Stamp> end;
  };

  static IntervalTable empty_table(const std::string& path) {
    Sheet sheet(path);
    sheet.format = "MSCONS";
    return {std::move(sheet), {"OBIS code", "direction", "location id"}};
  }

  [[nodiscard]] Place place() const { return {path_, segments_.line()}; }

  void begin_message() {
    if (segments_.at(2) != "MSCONS")
      refuse(place(), {"unknown-format",
                       fmt::format("This is an EDIFACT message of the type {}, and only MSCONS is read.",
                                   quote(segments_.at(2))),
                       "Ask for the load profile (Lastgang) as MSCONS or CSV."});
    location_.clear();
    period_start_.reset();
    step_ = 0;
  }

  void begin_item() {
    item_ = segments_.at(3);
    next_start_ = period_start_;
  }

  void begin_quantity() {
    const std::optional<double> value = parse_number(replace_all(segments_.at(1, 1), ",", "."));
    // The qualifier 20 marks a value that may not be used.
    const bool is_unusable = segments_.at(1) == "20" || lower(segments_.at(1, 1)) == "null";
    if (!value && !is_unusable)
      refuse(place(), {"not-a-number", quote(segments_.at(1, 1)) + " is not a number.", "Ask for the file again."});
    quantity_ = {is_unusable ? missing : value.value_or(missing), std::string(edifact_unit(segments_.at(1, 2))),
                 segments_.line()};
  }

  /// "202406030000+02": digits, then in the formats 303 and 304 an offset in hours.
  [[nodiscard]] Stamp stamp() const {
    const std::string_view text = segments_.at(1, 1);
    const std::size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
    const std::optional<Moment> moment = parse_compact_moment(text.substr(0, digits));
    const std::string_view zone = text.substr(digits);
    const std::optional<double> hours = zone == "UTC" ? 0 : parse_number(zone);
    if (!moment || !moment->date || (!zone.empty() && !(std::abs(hours.value_or(infinity)) <= 14)))
      refuse(place(), {"bad-stamp", quote(text) + " is not a time.", "Ask for the file again."});
    return {moment->date->midnight() + moment->seconds.value_or(0),
            hours ? std::optional(static_cast<int>(*hours) * 3600) : std::nullopt};
  }

  /// The qualifier 163 marks a start, 164 an end, and 672 the step of values that have no times of their own.
  void read_time() {
    const std::string_view qualifier = segments_.at(1);
    if (qualifier == "163" && !quantity_) next_start_ = period_start_ = stamp();
    if (qualifier == "163" && quantity_) quantity_->start = stamp();
    if (qualifier == "164" && quantity_) quantity_->end = stamp();
    if (qualifier == "672" && segments_.at(1, 2) == "806")
      step_ = 60 * static_cast<std::int64_t>(std::clamp(parse_number(segments_.at(1, 1)).value_or(0), 0.0, 1440.0));
  }

  void finish_quantity() {
    if (!quantity_) return;
    Measurement quantity = std::move(*quantity_);
    quantity_.reset();
    if (step_ > 0 && !quantity.start) quantity.start = next_start_;
    if (step_ > 0 && !quantity.end && quantity.start)
      quantity.end = {quantity.start->wall + step_, quantity.start->offset};
    if (!quantity.start || !quantity.end) return;  // a meter reading
    next_start_ = quantity.end;
    const ObisMeaning meaning = obis_meaning(item_);
    if (quantity.unit.empty()) quantity.unit = meaning.unit;
    table_.begin_series(quantity.unit, {item_, std::string(meaning.direction), location_});
    table_.add(*quantity.start, *quantity.end, quantity.value, quantity.line);
  }

  std::string path_;
  EdifactSegments segments_;
  IntervalTable table_;
  std::string location_;
  std::string item_;
  std::optional<Stamp> period_start_;
  std::optional<Stamp> next_start_;
  std::int64_t step_ = 0;
  std::optional<Measurement> quantity_;
};

}  // namespace

Sheet parse_mscons(std::string_view text, const std::string& path) { return MsconsReader(text, path).read(); }

}  // namespace gridwright
