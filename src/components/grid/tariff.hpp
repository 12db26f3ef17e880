#pragma once

#include <string>
#include <vector>

#include "components/asset.hpp"
#include "components/forecast.hpp"
#include "components/grid/bands.hpp"
#include "components/grid/charge.hpp"
#include "model/data/ledger.hpp"

namespace gridwright {

/// What is paid for buying from a grid.
class Tariff {
 public:
  static std::vector<Field> fields();

  /// `market_price` is added to the price of energy.
  Tariff(const Record& terms, const Series& market_price, const ReadContext& context);

  void build(BlockBuilder& builder, const Expression& bought) const;
  /// Books an itemised bill.
  void account(Ledger& ledger, const Series& bought) const;

  /// The cost of one more kWh, without the charges for billing periods.
  [[nodiscard]] Series energy_price() const;
  /// The steps at which a new peak begins to be billed.
  [[nodiscard]] std::vector<int> peak_starts() const;

 private:
  struct Rate {
    std::string label;
    Series price;
  };

  Escalation escalation_;
  Forecast price_;
  std::vector<Rate> levies_;
  double standing_charge_;
  std::vector<Charge> charges_;
  Bands bands_;
};

/// Books energy at a price, with a line for each price if there are few.
void bill_energy(Ledger& ledger, const Booking& line, const Series& power, const Series& price);

}  // namespace gridwright
