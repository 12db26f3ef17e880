#pragma once

#include <memory>
#include <optional>

#include "input/system.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"
#include "studies/operation/rolling.hpp"

namespace gridwright {

/// What has been sold before a round of trade, and what that round may trade. Series are those of its window.
struct Bid {
  int first = 0;  ///< The window, in steps of the horizon.
  int end = 0;
  bool opens_day = false;
  bool is_first = false;
  State state;
  Series position;
  Series reserve_up;  ///< Both are sold by the first round.
  Series reserve_down;
  Series price;
  Series is_open;
  Series limit;  ///< 0 where nothing can be traded.
  Series block_starts = 1;
  Series short_price;
  Series long_price;
};

/// The program of one auction. The window has a session.
Model formulate_auction(const System& system, const Window& window, const Bid& bid);

/// One round of trade, solved.
class Clearing {
 public:
  /// With `alone`, each asset plans for itself, and the network then cuts those plans back as little as it can.
  Clearing(const System& system, const Market& market, const Bid& bid, bool alone, const Penalties& penalties,
           Control& control);

  [[nodiscard]] const Model& model() const { return *model_; }
  [[nodiscard]] const Solution& solution() const { return solution_; }
  [[nodiscard]] bool is_lenient() const { return session_->is_lenient; }
  /// With the market's traces `sold`, `imbalance`, `reserve_up` and `reserve_down`.
  [[nodiscard]] const Dispatch& dispatch() const { return dispatch_; }

 private:
  void solve_window(const System& system, const Window& window, const Bid& bid, Control& control);

  std::unique_ptr<Session> session_;
  std::unique_ptr<Dispatch> wishes_;
  std::unique_ptr<Model> model_;
  Solution solution_;
  Dispatch dispatch_;
};

}  // namespace gridwright
