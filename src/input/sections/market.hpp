#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/schema/fields.hpp"
#include "core/schema/record.hpp"
#include "core/time/time_axis.hpp"
#include "model/blocks/boundary.hpp"
#include "model/data/bus.hpp"

namespace gridwright {

struct System;

struct Auction {
  std::string name;
  Place place;
  Series price;
  Series is_open;           ///< 1 in the steps that it trades, else 0.
  Series block_starts = 1;  ///< 0 where a step has to trade the same as the one before.
  double limit = infinity;
  std::shared_ptr<const System> system;     ///< As it is known then, without prices from the market.
  std::shared_ptr<const System> delivered;  ///< The same as it really is; null if the market has no `delivery`.
};

/// The auctions in their order. They are held for each day anew.
struct Market {
  std::vector<Auction> auctions;
  std::vector<int> day_starts{0};
  std::optional<Series> short_price;
  std::optional<Series> long_price;
  std::optional<ReserveTerms> reserve;
  std::vector<std::string> grids;
  std::string carrier;
};

const Section& market_section();

/// The names, times and limits of the auctions. Absent if the scenario has no market, or if its record has a fault.
std::optional<Market> read_market(const Record& record, const TimeAxis& axis, Diagnostics& diagnostics);

/// 1 in the steps that the series at `path` has to cover. An auction's price need only cover the steps that it trades.
Series needed_steps(const std::string& path, const Record& record, const std::optional<Market>& market);

/// The price of the first auction, which stands for the market in every study but `trade`. Absent without a market.
std::optional<Series> market_price(const Record& record);

/// Adds what needs the series to be laid on the axis, and the assets.
void read_terms(Market& market, const Record& record, const Record& assets, const std::vector<Bus>& buses,
                Diagnostics& diagnostics);

}  // namespace gridwright
