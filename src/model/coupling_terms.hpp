#pragma once

#include <map>
#include <string>
#include <vector>

#include "model/data/dimension.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// What assets contribute to the rows that couple several of them. Assets fill this in, and couplings read it.
struct CouplingTerms {
  /// A bound on what an asset could feed into a bus: a power, or an energy that it holds.
  struct FirmBound {
    std::string owner;
    int bus;
    Expression bound;
    Dimension dimension;
  };
  /// The connections to the market, summed. A room has an infinite constant where the connection has no limit.
  struct MarketConnection {
    Expression sold;       ///< Exports less imports.
    Expression room_up;    ///< By how much `sold` could still rise.
    Expression room_down;  ///< By how much it could still fall.
  };

  std::vector<FirmBound> firm_bounds;
  std::vector<FirmBound> headroom;             ///< Bounds on what an asset could feed in at once, beyond what it does.
  std::map<int, Expression> variable_outputs;  ///< By bus, the output of the sources that follow the weather.
  /// By asset and bus, the charging power that has to come from that asset.
  std::map<std::pair<std::string, int>, Expression> dedicated_supply;
  std::map<int, Expression> voltage_angles;  ///< By bus.
  MarketConnection market;
  Expression reserve_up;
  Expression reserve_down;

  /// An asset's firm bounds as powers. An energy is spread over `hours`.
  [[nodiscard]] std::vector<Expression> firm_powers(const std::string& asset, int bus, double hours) const {
    std::vector<Expression> powers;
    for (const FirmBound& each : firm_bounds) {
      if (each.owner == asset && each.bus == bus)
        powers.push_back((each.dimension == Dimension::energy ? 1 / hours : 1) * each.bound);
    }
    return powers;
  }

  /// The headroom of each asset at a bus, as powers. An energy is spread over `hours`.
  [[nodiscard]] std::map<std::string, std::vector<Expression>> headroom_at(int bus, double hours) const {
    std::map<std::string, std::vector<Expression>> powers;
    for (const FirmBound& each : headroom) {
      if (each.bus == bus)
        powers[each.owner].push_back((each.dimension == Dimension::energy ? 1 / hours : 1) * each.bound);
    }
    return powers;
  }
};

}  // namespace gridwright
