#pragma once

#include <map>
#include <string>
#include <vector>

#include "input/system.hpp"
#include "model/coupling_terms.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// The latest schedule and the money so far. Each round of trade overwrites the steps that are not yet delivered.
class TradeBook {
 public:
  /// `names` are those of the rounds.
  TradeBook(const System& system, const Market& market, const std::vector<std::string>& names);

  /// An owner's column with this role, in the steps from `first` to before `end`. It is 0 if no round has had one.
  [[nodiscard]] Series flow(const std::string& owner, FlowRole role, int first, int end) const;
  [[nodiscard]] Series position(int first, int end) const { return flow("market", FlowRole::traded, first, end); }
  /// What the market has been sold of each reserve product.
  [[nodiscard]] std::vector<ReservePair> reserves(int first, int end) const;
  [[nodiscard]] Series short_price(int first, int end) const;
  [[nodiscard]] Series long_price(int first, int end) const;

  /// The cost of the latest plan in a block's steps, before tax and without the market's money.
  [[nodiscard]] double cost_of(const System& system, const Block& block) const;
  /// Enters a round's dispatch, which starts from the block's initial state and replaces what was planned for its
  /// steps.
  void enter(int round, const System& system, const Block& block, const Dispatch& dispatch, const Series& is_open,
             const Series& price, double cost_before);
  /// Keeps the latest plan of a day's steps as that of a round.
  void keep_plan(std::size_t round, int first, int end);
  /// Makes the plan for a block's steps final.
  void close(const System& system, const Block& block);

  [[nodiscard]] const Trading& trading() const { return trading_; }
  /// Call it once all steps are closed.
  Outcome finish();

 private:
  struct Column {
    ResultSeries series;
    std::vector<double> values;
  };
  struct Round {
    std::vector<double> is_open, price, sold, position;
    std::map<std::string, std::vector<double>> reserves;  ///< By the name of the market's column.
    std::map<std::string, double> energy_values;  ///< For each asset, the change of its feed-in at these prices.
    std::vector<Column> plan;                     ///< In the order of `columns_`.
  };

  std::vector<double>& values_of(const ResultSeries& like);
  [[nodiscard]] Dispatch part(int first, int end) const;
  [[nodiscard]] Series column(const std::string& owner, const std::string& name, int first, int end) const;
  /// What imbalances cost, and what an owner's reserve of one product earns, per hour in these steps.
  [[nodiscard]] Series imbalance_cost(int first, int end) const;
  [[nodiscard]] Series reserve_revenue(const ReserveProduct& product, const std::string& owner, int first,
                                       int end) const;
  /// The revenue from all reserve less the cost of imbalances.
  [[nodiscard]] double ancillary_money(int first, int end) const;
  void credit_assets(Round& round, int first, int end, double sign);
  /// Takes over what can be known only from the whole horizon.
  void complete_accounts(Outcome& outcome);
  void add_market_accounts(std::vector<Accounts>& accounts);
  void add_asset_profits(const std::vector<Accounts>& accounts);

  const System& system_;
  const Market& market_;
  std::vector<Column> columns_;
  std::map<std::pair<std::string, std::string>, std::size_t> index_;
  std::vector<ChosenSize> sizes_;
  std::vector<double> latest_price_;
  std::vector<Round> rounds_;
  std::vector<Accounts> closed_;
  Trading trading_;
};

}  // namespace gridwright
