#pragma once

#include "input/sections/market.hpp"
#include "model/model.hpp"
#include "system/energy_system.hpp"

namespace gridwright {

/// What has been sold before a round of trade, and what that round may trade. Its series cover the round's own steps.
struct Bid {
  int first = 0;  ///< The round plans the steps of the horizon from `first` to before `end`.
  int end = 0;
  int day_start = 0;      ///< The first step of its delivery day.
  bool is_first = false;  ///< The first round of a day chooses the profiles and sells the reserve.
  State state;
  Series position;
  std::vector<ReservePair> reserves;  ///< What has been sold of each product.
  Series price;
  Series is_open;
  Series limit;             ///< 0 where nothing can be traded.
  Series block_starts = 1;  ///< 0 where a step has to trade the same as the one before it.
  Series short_price;
  Series long_price;
};

/// The boundary conditions of a round. It ends with its day, where final levels hold, and it may have learnt of an
/// outage since the round before. Demand keeps to its profile in the first round, and may move in later ones.
Boundary auction_boundary(const Market& market, const Bid& bid, OperatingPolicy policy, PenaltyPrices penalties);

/// The model of one round: the system's operation, and under the owner "market" the energy and reserve that it sells.
Model formulate_auction(const EnergySystem& system, const Bid& bid, const Boundary& boundary);

}  // namespace gridwright
