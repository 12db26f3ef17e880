#pragma once

#include <map>
#include <string>
#include <vector>

#include "input/system.hpp"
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
  [[nodiscard]] Series short_price(int first, int end) const;
  [[nodiscard]] Series long_price(int first, int end) const;

  /// The cost of the latest plan in a block's steps, without the market's money.
  [[nodiscard]] double cost_of(const System& system, const Block& block) const;
  /// Enters a round's dispatch, which starts from the block's initial state and replaces what was planned for its
  /// steps.
  void enter(int round, const System& system, const Block& block, const Dispatch& dispatch, const Series& is_open,
             const Series& price, double cost_before);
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
    std::vector<double> is_open, price, sold, position, reserve_up, reserve_down;
    double energy = 0;  ///< The revenue from its energy.
  };

  std::vector<double>& values_of(const ResultSeries& like);
  [[nodiscard]] Dispatch part(int first, int end) const;
  /// The cost of imbalances and the revenue from reserve in these steps.
  [[nodiscard]] std::pair<double, double> imbalance_and_reserve_money(int first, int end) const;
  void credit_assets(int first, int end, double sign);
  void add_market_accounts(std::vector<Accounts>& accounts);

  const System& system_;
  const Market& market_;
  std::vector<Column> columns_;
  std::map<std::pair<std::string, std::string>, std::size_t> index_;
  std::vector<ChosenSize> sizes_;
  std::vector<double> latest_price_;
  std::vector<Round> rounds_;
  std::vector<Accounts> closed_;
  std::map<std::string, double>
      energy_values_;  ///< For each asset, the changes of its net feed-in, valued at their rounds' prices.
  Trading trading_;
};

}  // namespace gridwright
