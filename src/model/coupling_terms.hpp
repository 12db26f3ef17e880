#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/diagnostics.hpp"
#include "model/data/dimension.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// A grid's flows and what bounds them. The flow of a side that is closed is known to be 0.
struct GridConnection {
  Expression bought;
  Expression sold;
  std::optional<Expression> size;
  Series import_limit;
  Series export_limit;
  bool trades = false;  ///< Whether it trades in the market.
  Place place;
};

/// An export that has to equal a share of what some assets feed into a bus.
struct OutputSale {
  int bus = 0;
  Expression sold;
  Series where = 1;                  ///< 0 in the steps in which it does not hold.
  std::vector<std::string> sellers;  ///< Empty for all generation on the bus.
  double share = 1;
  std::string owner;
  Place place;
};

/// The voltage angle at the start of a line less that at its end, while the line is in service.
struct AngleDifference {
  std::string owner;
  int from = 0;
  int to = 0;
  Expression difference;
  double impedance = 0;  ///< The magnitude of its coefficients.
  Series in_service = 1;
};

/// Reserve in both directions, in kW.
struct ReservePair {
  Expression up;
  Expression down;

  ReservePair& operator+=(const ReservePair& other) {
    up += other.up;
    down += other.down;
    return *this;
  }
};

/// What assets contribute to the rows that couple several of them. Assets fill this in, and couplings read it.
struct CouplingTerms {
  /// A bound on what an asset could feed into a bus: a power, or an energy that it holds.
  struct FirmBound {
    std::string owner;
    int bus;
    Expression bound;
    Dimension dimension;
  };

  std::vector<FirmBound> firm_bounds;
  std::vector<FirmBound> headroom;             ///< Bounds on what an asset could feed in at once, beyond what it does.
  std::map<int, Expression> variable_outputs;  ///< By bus, the output of the sources that follow the weather.
  /// By asset and bus, the charging power that has to come from that asset.
  std::map<std::pair<std::string, int>, Expression> dedicated_supply;
  std::vector<AngleDifference> angle_differences;     ///< Of the lines under DC power flow.
  std::map<std::string, GridConnection> connections;  ///< By grid.
  std::map<std::string, Expression> shared_exports;   ///< By grid, the net export of the contracts that share it.
  std::map<std::string, Expression> line_ratings;     ///< By line of the feeder, what it may carry, if that is limited.
  std::vector<OutputSale> output_sales;
  std::vector<ReservePair> reserves;  ///< What all assets hold of each reserve product.
  /// By asset, how much its net feed-in would rise and fall if all its reserve were activated.
  std::map<std::string, ReservePair> activations;

  /// The exports less the imports of the grids that trade in the market.
  [[nodiscard]] Expression sold_in_market() const {
    Expression sum;
    for (const auto& [grid, connection] : connections) {
      if (connection.trades) sum += connection.sold - connection.bought;
    }
    return sum;
  }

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
