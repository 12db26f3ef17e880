#pragma once

#include <string>
#include <vector>

#include "components/forecast.hpp"
#include "components/grid/bands.hpp"
#include "components/grid/demand_charge.hpp"
#include "components/grid/energy_blocks.hpp"
#include "components/grid/minimum_bill.hpp"
#include "components/grid/net_metering.hpp"

namespace gridwright {

/// What is paid for buying from a grid, and earned by selling to it.
class Tariff {
 public:
  static std::vector<Field> import_fields();
  static std::vector<Field> export_fields();

  /// `grid` has the keys `import` and `export`, of which one may be absent. `market_price` is added to both prices.
  Tariff(const Record& grid, const Series& market_price, const ReadContext& context);

  /// The flow of a side that is absent is 0.
  void build(BlockBuilder& builder, const Expression& bought, const Expression& sold) const;
  /// Books an itemised bill.
  void account(Ledger& ledger, const Series& bought, const Series& sold) const;

  /// The cost of one more kWh, without the charges for billing periods.
  [[nodiscard]] Series energy_price() const;
  [[nodiscard]] const Series& export_price() const { return export_price_.actual(); }
  /// The steps at which a new peak begins to be billed.
  [[nodiscard]] std::vector<int> peak_starts() const;

 private:
  struct Levy {
    std::string label;
    Series price;
    Escalation escalation;
  };

  void read_charges(const Record& terms, const ReadContext& context);
  /// What an exported kWh earns more if it is credited than if it is sold.
  [[nodiscard]] Series premium(const Series& import_price, const Series& export_price) const {
    return escalation_.levelised * import_price - export_escalation_.levelised * export_price;
  }
  void account_standing_charge(Ledger& ledger) const;
  void account_exports(Ledger& ledger, const Series& bought, const Series& sold) const;

  Escalation escalation_;
  Forecast price_;
  Escalation export_escalation_;
  Forecast export_price_;
  NetMetering netting_;
  MinimumBill minimum_;
  std::vector<Levy> levies_;
  double standing_charge_ = 0;
  Escalation standing_escalation_;
  std::vector<DemandCharge> demand_charges_;
  std::vector<EnergyBlocks> blocks_;
  std::optional<Bands> bands_;
};

/// Books energy at a price, with a line for each price if there are few.
void bill_energy(Ledger& ledger, const Booking& line, const Series& power, const Series& price);

}  // namespace gridwright
