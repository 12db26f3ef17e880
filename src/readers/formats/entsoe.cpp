// The market documents of IEC 62325-451, as the ENTSO-E Transparency Platform publishes them.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "core/bounds.hpp"
#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "readers/formats/formats.hpp"
#include "readers/formats/xml.hpp"
#include "readers/interval_table.hpp"

namespace gridwright {
namespace {

/// The length of an interval: either seconds or calendar months.
struct Resolution {
  std::int64_t seconds = 0;
  int months = 0;

  /// A period starts at local midnight, which in UTC may fall on the day before.
  [[nodiscard]] Instant after(Instant start, std::int64_t count) const {
    if (months == 0) return start + count * seconds;
    const Date first = date_of(start + seconds_a_day / 2);
    const std::int64_t month = first.month - 1 + count * months;
    return start - Date{first.year, first.month, 1}.midnight() +
           Date{first.year + static_cast<int>(month / 12), static_cast<int>(month % 12) + 1, 1}.midnight();
  }
  /// Rounds to the nearest, because a clock change makes a day or a month an hour longer or shorter.
  [[nodiscard]] std::int64_t count_in(std::int64_t span) const {
    const std::int64_t usual = months == 0 ? seconds : months * seconds_a_year / 12;
    return (span + usual / 2) / usual;
  }
};

std::optional<Resolution> resolution_named(std::string_view text) {
  static const std::map<std::string_view, Resolution> known{
      {"PT1M", {60}},    {"PT5M", {300}},  {"PT10M", {600}},     {"PT15M", {900}},         {"PT30M", {1800}},
      {"PT60M", {3600}}, {"PT1H", {3600}}, {"PT4H", {4 * 3600}}, {"P1D", {seconds_a_day}}, {"P7D", {7 * seconds_a_day}},
      {"P1M", {0, 1}},   {"P1Y", {0, 12}}};
  return known.contains(text) ? std::optional(known.at(text)) : std::nullopt;
}

/// "B16" becomes "B16 solar".
std::string production_type(std::string_view code) {
  static const std::map<std::string_view, std::string_view> names{
      {"B01", "biomass"},       {"B02", "lignite"},       {"B03", "coal-derived gas"}, {"B04", "fossil gas"},
      {"B05", "hard coal"},     {"B06", "oil"},           {"B07", "oil shale"},        {"B08", "peat"},
      {"B09", "geothermal"},    {"B10", "pumped hydro"},  {"B11", "run of river"},     {"B12", "reservoir"},
      {"B13", "marine"},        {"B14", "nuclear"},       {"B15", "other renewable"},  {"B16", "solar"},
      {"B17", "waste"},         {"B18", "wind offshore"}, {"B19", "wind onshore"},     {"B20", "other"},
      {"B25", "energy storage"}};
  return names.contains(code) ? fmt::format("{} {}", code, names.at(code)) : std::string(code);
}

std::string_view entsoe_unit(std::string_view code) { return code == "MAW" ? "MW" : (code == "MWH" ? "MWh" : code); }

/// The elements that can tell one TimeSeries of a document from another, each with a label for users.
constexpr std::array<std::pair<std::string_view, std::string_view>, 9> series_elements{{
    {"sequence", "classificationSequence_AttributeInstanceComponent.position"},
    {"contract", "contract_MarketAgreement.type"},
    {"business", "businessType"},
    {"direction", "flowDirection.direction"},
    {"in", "in_Domain.mRID"},
    {"out of", "out_Domain.mRID"},
    {"generation", "inBiddingZone_Domain.mRID"},
    {"consumption", "outBiddingZone_Domain.mRID"},
    {"plant", "registeredResource.mRID"},
}};

class EntsoeReader {
 public:
  explicit EntsoeReader(const XmlDocument& document) : document_(document), table_(empty_table(document)) {}

  Sheet read() {
    for (const pugi::xml_node series : document_.root()) {
      if (local_name(series) != "TimeSeries") continue;
      read_description(series);
      for (const pugi::xml_node period : series) {
        if (local_name(period).ends_with("Period")) read_period(period);
      }
    }
    return table_.finish("Download prices, load or generation.");
  }

 private:
  struct Point {
    std::int64_t position;
    double value;
    int line;
  };
  /// The element that holds a point's value, and the category of a price.
  using Variable = std::pair<std::string_view, std::string_view>;

  static IntervalTable empty_table(const XmlDocument& document) {
    Sheet sheet(document.file);
    sheet.format = "ENTSO-E XML";
    std::vector<std::string_view> headers{"variable", "resolution", "production type"};
    for (const auto& [word, element] : series_elements) headers.push_back(element);
    return {std::move(sheet), headers};
  }

  void read_description(pugi::xml_node series) {
    const pugi::xml_node resource = child(series, "MktPSRType");
    const std::string_view plant = child_text(child(resource, "PowerSystemResources"), "name");
    labels_ = {"", "",
               std::string(trim(fmt::format("{} {}", production_type(child_text(resource, "psrType")), plant)))};
    for (const auto& [word, element] : series_elements) {
      const std::string_view code = child_text(series, element);
      labels_.push_back(code.empty() ? "" : fmt::format("{} {}", word, code));
    }
    // With the curve type A03, a point holds until the next. Otherwise a point that is left out is missing.
    holds_points_ = child_text(series, "curveType") == "A03";
    const auto unit = [&](const std::string& stem) {
      const std::string_view code = child_text(series, stem + "_Measure_Unit.name");
      return entsoe_unit(code.empty() ? child_text(series, stem + "_Measurement_Unit.name") : code);
    };
    const std::string_view currency = child_text(series, "currency_Unit.name");
    price_unit_ = currency.empty() || unit("price").empty() ? "" : fmt::format("{}/{}", currency, unit("price"));
    quantity_unit_ = unit("quantity");
  }

  [[nodiscard]] Instant instant(pugi::xml_node period, std::string_view name) const {
    const std::string_view text = child_text(child(period, "timeInterval"), name);
    const std::optional<Stamp> stamp = parse_iso(text);
    if (!stamp)
      refuse(document_.place(period),
             {"bad-stamp", fmt::format("The period's {}, {}, is not a time.", name, quote(text)),
              "Download the file again."});
    return stamp->wall - stamp->offset.value_or(0);
  }

  [[nodiscard]] std::map<Variable, std::vector<Point>> points_of(pugi::xml_node period, std::int64_t count) const {
    std::map<Variable, std::vector<Point>> points;
    for (const pugi::xml_node point : period) {
      if (local_name(point) != "Point") continue;
      const auto position =
          static_cast<std::int64_t>(document_.number(point, "position", 1, static_cast<double>(count)));
      const std::string_view category = child_text(point, "imbalance_Price.category");
      for (const char* name : {"price.amount", "quantity", "imbalance_Price.amount", "activation_Price.amount",
                               "procurement_Price.amount"}) {
        if (!child(point, name)) continue;
        points[{name, category}].push_back(
            {position, document_.number(point, name, -most::magnitude, most::magnitude), document_.line(point)});
      }
    }
    return points;
  }

  void read_period(pugi::xml_node period) {
    const std::string_view name = child_text(period, "resolution");
    const std::optional<Resolution> resolution = resolution_named(name);
    if (!resolution)
      refuse(document_.place(period),
             {"bad-stamp", quote(name) + " is not a known resolution.", "Download the data as CSV."});
    const Instant start = instant(period, "start");
    const std::int64_t count = resolution->count_in(instant(period, "end") - start);
    for (auto& [variable, points] : points_of(period, count)) {
      labels_[0] = trim(fmt::format("{} {}", variable.first, variable.second));
      labels_[1] = name;
      table_.begin_series(variable.first == "quantity" ? quantity_unit_ : price_unit_, labels_);
      std::stable_sort(points.begin(), points.end(),
                       [](const Point& one, const Point& other) { return one.position < other.position; });
      table_.check_room(count);
      Point held{0, missing, document_.line(period)};
      auto next = points.begin();
      for (std::int64_t position = 1; position <= count; ++position) {
        const auto add = [&](double value) {
          table_.add({resolution->after(start, position - 1), 0}, {resolution->after(start, position), 0}, value,
                     held.line);
        };
        if (next == points.end() || next->position != position) add(holds_points_ ? held.value : missing);
        while (next != points.end() && next->position == position) {
          held = *next++;
          add(held.value);
        }
      }
    }
  }

  const XmlDocument& document_;
  IntervalTable table_;
  std::vector<std::string> labels_;
  bool holds_points_ = false;
  std::string price_unit_;
  std::string quantity_unit_;
};

}  // namespace

std::optional<Sheet> parse_entsoe(const XmlDocument& document) {
  const std::string_view kind = local_name(document.root());
  if (!kind.ends_with("_MarketDocument")) return std::nullopt;
  if (kind == "Acknowledgement_MarketDocument") {
    refuse({document.file}, {"no-data",
                             fmt::format("This is ENTSO-E's answer to a request that gave no data: {}.",
                                         quote(child_text(child(document.root(), "Reason"), "text"))),
                             "Correct the request, and download it again."});
  }
  return EntsoeReader(document).read();
}

}  // namespace gridwright
