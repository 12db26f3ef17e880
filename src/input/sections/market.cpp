#include "input/sections/market.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "components/asset_type.hpp"
#include "core/format.hpp"
#include "core/text.hpp"
#include "input/sections/reserve.hpp"
#include "input/sections/time_settings.hpp"

namespace gridwright {
namespace {

/// The first delivery hour of the day-ahead auction and of each intraday one, on the clock of Madrid.
std::vector<int> preset_hours(const std::string& name) {
  return name == "spain-seven" ? std::vector{0, 0, 0, 4, 7, 11, 15, 21} : std::vector{0, 0, 0, 12};
}

/// "12:00" or "12 h".
std::int64_t read_time_of_day(const Record& from) {
  const std::string text(trim(from.word));
  const std::optional<Stamp> stamp = parse_iso(fmt::format("1970-01-01 {:0>5}", text));
  if (stamp && !stamp->offset && stamp->wall < seconds_a_day) return stamp->wall;
  const Instant offset = contains(text, ":") || contains(text, "-") ? -1 : read_moment(text, from.place, TimeAxis());
  if (offset < 0 || offset >= seconds_a_day)
    refuse(from.place, {"bad-stamp", quote(text) + " is not a time of day, which daily auctions need.",
                        "Write it as \"12:00\" or 12 h."});
  return offset;
}

class Calendar {
 public:
  Calendar(const Record& record, const TimeAxis& axis)
      : axis_(axis),
        preset_(record.has("calendar") ? preset_hours(record.text("calendar")) : std::vector<int>()),
        is_daily_(record.has("calendar") || record.flag("daily")),
        zone_(record.has("calendar") ? Zone("Europe/Madrid") : axis.zone()) {}

  [[nodiscard]] std::vector<int> day_starts() const {
    std::vector<int> starts{0};
    for (int step = 1; is_daily_ && step < axis_.steps(); ++step) {
      if (starts_day(step)) starts.push_back(step);
    }
    return starts;
  }

  [[nodiscard]] Auction auction(const Record& terms, std::size_t index) const {
    if (!preset_.empty() && index >= preset_.size())
      refuse(terms.place, {"conflict", fmt::format("The calendar has only {} auctions.", preset_.size()),
                           "Remove this one, or write daily: true instead of calendar."});
    const std::string usual = index == 0 ? "day-ahead" : fmt::format("intraday-{}", index);
    Auction read{terms.has("name") ? terms.text("name") : usual, terms.place, 0, opening(terms, index)};
    read.limit = terms.optional("limit").value_or(infinity);
    read.block_starts = block_starts(terms["product"]);
    return read;
  }

  [[nodiscard]] Series block_starts(const Record& product) const {
    if (!product.given) return 1;
    const std::int64_t seconds = std::llround(product.value * seconds_an_hour);
    if (seconds == 0 || seconds % axis_.step_seconds() != 0) {
      refuse(product.place,
             {"out-of-range",
              fmt::format("This is not a whole number of steps of {}.", format::duration(axis_.step_hours())),
              "Shorten time.step, or leave product out."});
    }
    return Series::generate(axis_.steps(), [&](int step) { return second_of_day(wall(step)) % seconds == 0 ? 1 : 0; });
  }

 private:
  [[nodiscard]] WallTime wall(int step) const { return zone_.wall(axis_.at(step)); }
  [[nodiscard]] bool starts_day(int step) const {
    return step == 0 || date_of(wall(step)).midnight() != date_of(wall(step - 1)).midnight();
  }

  [[nodiscard]] Series opening(const Record& terms, std::size_t index) const {
    if (!is_daily_) {
      const int first = terms.has("from") ? read_step_at(terms.text("from"), terms.place_of("from"), axis_) : 0;
      return Series::generate(axis_.steps(), [&](int step) { return step >= first ? 1 : 0; });
    }
    const std::int64_t from =
        terms.has("from") ? read_time_of_day(terms["from"]) : (preset_.empty() ? 0 : preset_[index] * seconds_an_hour);
    // An auction stays open through the hour that is repeated when the clocks go back.
    bool is_open = false;
    return Series::generate(axis_.steps(), [&](int step) {
      is_open = (is_open && !starts_day(step)) || second_of_day(wall(step)) >= from;
      return is_open ? 1 : 0;
    });
  }

  const TimeAxis& axis_;
  std::vector<int> preset_;
  bool is_daily_;
  Zone zone_;
};

Market read_calendar(const Record& record, const TimeAxis& axis) {
  if (axis.periods().size() > 1)
    refuse(record.place,
           {"not-applicable", "Auctions need steps that follow each other, not weighted periods.", "Use time.steps."});
  const std::vector<Record>& listed = record["auctions"].children;
  if (listed.size() > most::auctions)
    refuse(record.place_of("auctions"),
           {"past-limit", fmt::format("These are past the limit of {} auctions.", most::auctions),
            "Write daily: true to repeat them."});
  const Calendar calendar(record, axis);
  Market market{.day_starts = calendar.day_starts()};
  for (std::size_t index = 0; index < listed.size(); ++index) {
    Auction auction = calendar.auction(listed[index], index);
    if (auction.name == "delivery" || trim(auction.name).empty() ||
        std::any_of(market.auctions.begin(), market.auctions.end(),
                    [&](const Auction& other) { return other.name == auction.name; }))
      refuse(listed[index].place_of("name"),
             {"bad-name", fmt::format("The name {} is taken.", quote(auction.name)), "Choose another."});
    if (index > 0 && (auction.is_open - market.auctions.back().is_open).highest() > 0)
      refuse(listed[index].place_of("from"), {"conflict", "This auction delivers earlier than the one before it.",
                                              "List them in order, each with its from."});
    market.auctions.push_back(std::move(auction));
  }
  return market;
}

}  // namespace

const Section& market_section() {
  const auto price = [](std::string_view name, bool required, std::string_view meaning) {
    return Field{.name = name,
                 .kind = Kind::series,
                 .measure = &measures::energy_price,
                 .required = required,
                 .meaning = meaning};
  };
  static const Section auction{
      "auction",
      "One round of trade.",
      {
          {.name = "name", .kind = Kind::text, .meaning = "By default `day-ahead`, `intraday-1` and so on."},
          price("price", true, "A stamped file need only cover the steps that it trades."),
          {.name = "from",
           .kind = Kind::text,
           .meaning = "The first delivery: a date and time, or a duration from the start. With daily auctions, a time "
                      "of day."},
          {.name = "product",
           .measure = &measures::duration,
           .range = {0, 24, true},
           .meaning = "Its trade is constant over blocks of this length. By default a step."},
          {.name = "limit",
           .measure = &measures::power,
           .range = ranges::not_negative,
           .meaning = "The most that it trades either way."},
          {.name = "updates",
           .kind = Kind::open_map,
           .role = FieldRole::path_keys,
           .meaning = "News from this auction on: paths into `assets`, `series` or `weather`, as for `--set`."},
      }};
  static const Section imbalance{"imbalance",
                                 "The prices of what is not traded. Each is by default that of the latest auction.",
                                 {price("short", false, "Paid for delivering less than was sold."),
                                  price("long", false, "Earned for delivering more.")},
                                 {"short", "long"}};
  static const Section delivery{"delivery",
                                "What really happens, after the last auction for each step.",
                                {{.name = "updates",
                                  .kind = Kind::open_map,
                                  .role = FieldRole::path_keys,
                                  .required = true,
                                  .meaning = "As for an auction, and on top of the news so far."}}};
  static const Section section{
      "market", "Auctions in which grids with `market: true` trade.",
      std::vector<Field>{
          {.name = "auctions", .kind = Kind::list, .required = true, .section = &auction, .meaning = "In their order."},
          {.name = "daily",
           .kind = Kind::flag,
           .fallback = "false",
           .meaning = "If true, they are held for each calendar day of the horizon."},
          {.name = "calendar",
           .kind = Kind::word,
           .words = {"spain-seven", "spain-three"},
           .excludes = {"daily"},
           .meaning = "Daily auctions at the times of Spain's former seven or present three intraday sessions."},
          {.name = "imbalance",
           .kind = Kind::map,
           .section = &imbalance,
           .meaning = "Settles what cannot be traded or delivered."},
          {.name = "delivery",
           .kind = Kind::map,
           .section = &delivery,
           .meaning = "News that come too late to trade on."},
      } + reserve_fields()};
  return section;
}

std::optional<Market> read_market(const Record& record, const TimeAxis& axis, Diagnostics& diagnostics) {
  try {
    if (record.is_map && record.is_sound(false)) return read_calendar(record, axis);
  } catch (const InputError& error) {
    diagnostics.adopt(error, record.place);
  }
  return std::nullopt;
}

Series needed_steps(const std::string& path, const Record& record, const std::optional<Market>& market) {
  const std::vector<Record>& auctions = record["auctions"].children;
  for (std::size_t index = 0; index < auctions.size(); ++index) {
    // If the calendar has a fault, no step is known to be needed.
    if (path == auctions[index].place.field + ".price") return market ? market->auctions[index].is_open : 0;
  }
  return 1;
}

std::optional<Series> market_price(const Record& record) {
  const std::vector<Record>& auctions = record["auctions"].children;
  if (!auctions.empty()) return auctions.front().series("price");
  return record.given ? std::optional<Series>(0) : std::nullopt;
}

Series read_block_starts(const Record& product, const Record& record, const TimeAxis& axis) {
  return Calendar(record, axis).block_starts(product);
}

void read_market_terms(Market& market, const Record& record, const ReadContext& context) {
  const Record& assets = context.assets;
  Diagnostics& diagnostics = context.diagnostics;
  for (std::size_t index = 0; index < market.auctions.size(); ++index)
    market.auctions[index].price = record["auctions"].children[index].series("price");
  if (record["imbalance"].has("short")) market.short_price = record["imbalance"].series("short");
  if (record["imbalance"].has("long")) market.long_price = record["imbalance"].series("long");
  for (const Record& asset : assets.children) {
    if (!is_of_category(asset, AssetCategory::grid) || !asset.flag("market") || std::isnan(asset.number("bus")))
      continue;
    const std::string& carrier = context.buses[static_cast<std::size_t>(asset.number("bus"))].carrier;
    if (!market.grids.empty() && carrier != market.carrier)
      diagnostics.fault(asset.place_of("market"), {"conflict",
                                                   fmt::format("This trades {}, but another grid trades {}.",
                                                               quote(carrier), quote(market.carrier)),
                                                   "Give their buses one carrier."});
    market.grids.push_back(asset.name);
    market.carrier = carrier;
  }
  if (market.grids.empty() && assets.is_sound())
    diagnostics.fault(record.place, {"missing-key", "No grid trades in this market.", "Add market: true to one."});
  market.reserves = read_reserves(market, record, context);
}

}  // namespace gridwright
