#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "components/asset_type.hpp"
#include "core/schema/fields.hpp"
#include "core/schema/record.hpp"
#include "core/time/time_axis.hpp"
#include "model/blocks/boundary.hpp"

namespace gridwright {

struct System;

/// One round of trade. Its series cover the whole horizon.
struct Auction {
  std::string name;
  Place place;
  Series price;
  Series is_open;           ///< 1 in the steps that it trades, else 0.
  Series block_starts = 1;  ///< 0 where a step has to trade the same amount as the step before.
  double limit = infinity;
  std::shared_ptr<const System> system;  ///< The system as it is known at this auction, without market prices.
  /// The system as it really turns out. Null if the market has no `delivery`.
  std::shared_ptr<const System> delivered;
};

/// The auctions in their order. They are repeated for each day that begins at one of `day_starts`.
struct Market {
  std::vector<Auction> auctions;
  std::vector<int> day_starts{0};
  std::optional<Series> short_price;
  std::optional<Series> long_price;
  std::vector<ReserveProduct> reserves;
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

/// Adds the prices, the trading grids and the reserve. Call it once the series have values and the assets are expanded.
void read_market_terms(Market& market, const Record& record, const ReadContext& context);

/// 1 in the steps at which a block of the length `product` begins, on the clock of the market's `record`. Throws
/// InputError.
Series read_block_starts(const Record& product, const Record& record, const TimeAxis& axis);

}  // namespace gridwright
