#pragma once

#include <map>
#include <string>
#include <vector>

#include "input/system.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// The schedule as it stands and the money so far, while rounds of trade overwrite what is still to come.
class TradeBook {
 public:
  /// `names` are those of the rounds.
  TradeBook(const System& system, const Market& market, const std::vector<std::string>& names);

  /// Series of the steps from `first` to before `end`.
  [[nodiscard]] Series position(int first, int end) const { return column("market", "position", first, end); }
  [[nodiscard]] Series column(const std::string& owner, const std::string& name, int first, int end) const;
  [[nodiscard]] Series short_price(int first, int end) const;
  [[nodiscard]] Series long_price(int first, int end) const;

  /// The costs of what stands for the window, apart from the market's.
  [[nodiscard]] double cost_of(const System& system, const Window& window) const;
  /// Enters a round's dispatch, which starts from `window.state` and replaces what was planned for its steps.
  void enter(int round, const System& system, const Window& window, const Dispatch& dispatch, const Series& is_open,
             const Series& price, double cost_before);
  /// Makes what is planned for the window final.
  void close(const System& system, const Window& window);

  [[nodiscard]] const Trading& trading() const { return trading_; }
  /// Once all steps are closed.
  Outcome finish();

 private:
  struct Column {
    ResultSeries trace;
    std::vector<double> values;
  };
  struct Round {
    std::vector<double> is_open, price, sold, position, reserve_up, reserve_down;
    double energy = 0;  ///< What it earned.
  };

  std::vector<double>& values_of(const ResultSeries& like);
  [[nodiscard]] Dispatch part(int first, int end) const;
  /// What imbalances cost and reserve earns in these steps.
  [[nodiscard]] std::pair<double, double> side_money(int first, int end) const;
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
      energy_values_;  ///< By asset: each change of what it feeds in, at the price of its round.
  Trading trading_;
};

}  // namespace gridwright
