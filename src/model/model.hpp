#pragma once

#include <array>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "finance/annuity.hpp"
#include "model/dispatch.hpp"
#include "model/window.hpp"
#include "program/builder.hpp"

namespace gridwright {

/// How much a flow is avoided among answers of equal cost (Family::reluctance). An export is sought, enough to carry
/// surplus over lines and through converters, but not enough to buy, burn or store anything for it.
namespace tie_break {
inline constexpr double unserved = 4;
inline constexpr double stored = 1;
inline constexpr double imported = 1;
inline constexpr double dispatched = 0.5;
inline constexpr double not_renewable = 0.05;
inline constexpr double slight = 0.01;
inline constexpr double exported = -0.2;
}  // namespace tie_break

/// Rows that an explanation of an infeasible case may name as what gives way.
struct Condition {
  Place place;
  std::string failure;  ///< "misses its final level"
  std::string fix;
  Dimension dimension = Dimension::power;
  double firmness = 1;  ///< Of two conditions that could give way, the less firm is named.
  int first_row = 0;
  int end_row = 0;
};

/// Columns that an explanation of an unbounded case may name as lacking a bound.
struct OpenEnd {
  Place place;
  std::string what;  ///< "size"
  std::string key;   ///< "size.max"
  Term columns;
};

/// Freedoms that a study takes from the assets.
struct Policy {
  bool keeps_defaults = false;  ///< A demand keeps its first profile, and an overhaul its earliest start.
  /// By demand: the number from 1 of the profile that it has to take, or negative of the one that it may not.
  std::map<std::string, int> profiles;
  bool stores_only_surplus = false;  ///< A solar field feeds its block first.
};

/// How a study departs from the scenario as it is written.
struct BuildOptions {
  const Design* design = nullptr;  ///< Settles the sizes that it names.
  /// An answer whose bill was above its objective. The assets that let that happen now prevent it.
  const Dispatch* earlier = nullptr;
  Ends ends = Ends::as_written;
  const Policy* policy = nullptr;
};

/// A figure that an asset hands on to the next window.
struct Carried {
  enum class Kind {
    decided,  ///< The same in all steps. It holds from the start of the window.
    ahead,    ///< As `last`, but it is about steps to come, so it is the plan's and not the settlement's.
    last,     ///< The expression in the last step.
    since,    ///< The hours since the start of the last step in which it was 1.
    sum,      ///< This and the next outlast the end of a period.
    highest,
  };

  std::string name;
  Kind kind;
  Expression expression;
  Dimension dimension = Dimension::energy;
  double fallback = 0;      ///< What it was before, if the state does not say.
  double full = 0;          ///< What 100% of it is, if that has a meaning.
  int until = most::steps;  ///< The step of the horizon from which it is of no more use.
  std::string owner;
  std::function<std::string(int step)> name_at;  ///< Set if its name depends on the step that a state comes before.

  [[nodiscard]] bool accumulates() const { return kind == Kind::sum || kind == Kind::highest; }
};

/// The program of a scenario while its assets write into it, and the way back from columns to results.
class Model {
 public:
  Model(Window window, const Economics& economics, const std::vector<Bus>& buses, BuildOptions brief);

  [[nodiscard]] const Window& window() const { return window_; }
  [[nodiscard]] const TimeAxis& axis() const { return window_.axis; }
  [[nodiscard]] Series cut(const Series& series) const { return window_.cut(series); }
  [[nodiscard]] const Economics& economics() const { return economics_; }

  [[nodiscard]] const BuildOptions& brief() const { return brief_; }
  [[nodiscard]] const std::string& owner() const { return owner_; }

  /// What follows belongs to this asset.
  void enter(std::string owner, Place place);

  Expression variable(std::string name, const Series& upper = infinity, double tie_break_weight = 0);
  Expression signed_variable(std::string name, const Series& lower = -infinity, const Series& upper = infinity);
  Expression binary(std::string name);
  /// From 0 to 1, and whole because binaries make it so.
  Expression event(std::string name);
  /// One column for the whole horizon.
  Expression decision(std::string name, const Column& column);
  std::vector<Expression> decisions(std::string name, int count, const Column& column = {});
  /// Says that this number of units could nearly as well stand with any other of its group.
  void count_in(const std::string& group, const Expression& count) { groups_[group] += count; }
  /// A trace that an asset has reported; 0 if it has none of that name.
  [[nodiscard]] Expression traced(const std::string& owner, std::string_view name) const;
  /// All that is reported, by its name in results.
  [[nodiscard]] std::map<std::string, Expression> reported_traces() const;
  [[nodiscard]] std::map<std::string, Expression> reported_sizes() const;

  /// The expression `steps` earlier in the same period, and 0 before the period's start.
  [[nodiscard]] Expression earlier(const Expression& expression, int steps = 1) const;
  /// The expression `steps` later in the same period, and 0 after the period's end.
  [[nodiscard]] Expression later(const Expression& expression, int steps = 1) const {
    return earlier(expression, -steps);
  }
  /// The expression a step earlier, with each period closed into a loop.
  [[nodiscard]] Expression earlier_in_cycle(const Expression& expression) const;

  void require(std::string name, const Relation& relation, const Series& where = 1);
  void require(std::string name, const Relation& relation, const Series& where, Condition condition);
  void require_between(std::string name, const Expression& expression, const Series& lower, const Series& upper,
                       Condition condition);
  /// The weighted energy of `power` over the horizon is at most `yearly` times the horizon's share of a year. Not for a
  /// window that is a part of the horizon.
  void limit_energy(std::string name, const Expression& power, double yearly, Condition condition);
  /// The same in each billing year. A window that is a part of the horizon keeps pace, and needs a known `yearly`.
  void limit_each_year(const std::string& name, const Expression& power, const Expression& yearly,
                       const Condition& condition);
  /// One row among decisions.
  void require_once(std::string name, const Relation& relation) { require_sum(std::move(name), {}, 0, 0, relation); }
  /// The same, with the sum of `each_step` from `first` to before `end` added on the left.
  void require_sum(std::string name, const Expression& each_step, int first, int end, const Relation& relation);
  void exclude(const Expression& first, const Expression& second, bool enforced = true);
  /// Where the cost does not decide, this flow of a bus is shared with its like in proportion.
  void share(ProRataFlow::Side side, ProRataFlow::Way way, int bus, const Expression& flow) {
    builder_.share(side, way, bus, flow);
  }
  /// Names the key that would bound a variable or decision.
  void open_end(const Expression& variable, std::string what, std::string key);

  /// Lets a reported power enter a bus (sign 1) or leave it (sign -1).
  void connect(std::string_view trace, int bus, int sign);
  /// Connects energy that enters the system, with its emissions and their price.
  void supply(std::string_view trace, int bus, double renewable, const Series& emissions);
  /// The voltage angle of a bus, in kW times reactance.
  Expression angle(int bus);
  /// Adds a coupling point: what it sells less what it buys, and how much further that could go each way.
  void couple(const Expression& sold, const Expression& room_up, const Expression& room_down);
  struct Coupling {
    Expression sold;
    Expression room_up;  ///< Infinite in its constant if there is no limit, as is the next.
    Expression room_down;
  };
  [[nodiscard]] const Coupling& coupling() const { return coupling_; }
  struct Reserve {
    Expression up;
    Expression down;
  };
  /// The asset's reserve, which it then has to bound. Absent if it holds none.
  std::optional<Reserve> hold_reserve();
  [[nodiscard]] const Reserve& reserve() const { return reserve_; }
  /// All claims on an asset together are at most what it feeds into the bus.
  void claim(const std::string& asset, int bus, const Expression& power) { claims_[{asset, bus}] += power; }
  /// A bound on what the asset could feed into a bus: a power, or an energy that it holds.
  void offer(int bus, const Expression& bound, Dimension dimension = Dimension::power);
  /// An asset's bounds as powers, with energies spread over `hours`.
  [[nodiscard]] std::vector<Expression> offers(const std::string& asset, int bus, double hours) const;
  [[nodiscard]] const Expression& rate(EnergyTotal what, int bus) const {
    return tallies_[bus][static_cast<std::size_t>(what)];
  }
  void tally(EnergyTotal what, int bus, const Expression& rate) {
    tallies_[bus][static_cast<std::size_t>(what)] += rate;
  }

  void pay_hourly(const Expression& rate) { pay_each_step(axis().step_hours() * rate); }
  void pay_each_step(const Expression& amount) { builder_.add_cost(axis().weights() * amount); }
  void pay_once(const Expression& amount) { builder_.add_linking_cost(amount); }
  void pay_yearly(const Expression& amount) { pay_once(axis().year_share() * amount); }

  void report(std::string name, const Expression& expression, Dimension dimension = Dimension::power);
  void report_size(const std::string& suffix, const Expression& total, double existing, Dimension dimension);

  /// Reports the rows from `first_row` on as a limit.
  void watch(LimitState limit, int first_row);
  /// Reports the upper bound of a decision as a limit on `figure`, which rises with it.
  void watch_bound(LimitState limit, const Expression& figure);
  [[nodiscard]] std::vector<LimitState> read_limits(std::span<const double> values,
                                                    std::span<const double> duals) const;

  /// Says that the objective can fall below the true bill. It still bounds the bill from below.
  void may_underestimate() { underestimates_ = true; }
  [[nodiscard]] bool underestimates() const { return underestimates_; }
  /// One of the asset's traces in the brief's earlier answer.
  [[nodiscard]] std::optional<Series> earlier_answer(std::string_view trace) const;

  /// What the asset handed on from the window before, if there was one.
  [[nodiscard]] std::optional<double> carried(const std::string& name) const { return window_.carried(owner_, name); }
  void carry(Carried figure);
  /// The same two for the peak or sum of a billing period so far.
  [[nodiscard]] std::optional<double> carried(const std::string& name, const BillingPeriod& period) const {
    return carried(period.state_key(name, window_.first));
  }
  void carry(Carried figure, const BillingPeriod& period);
  [[nodiscard]] const std::vector<Carried>& carried_figures() const { return carried_; }
  /// The state that follows `before` once some steps are carried out.
  [[nodiscard]] State state_after(const State& before, std::span<const double> values, int steps) const;
  /// The window's state, with the peaks and sums that the plan foresees after its committed steps.
  [[nodiscard]] State state_with_rest(std::span<const double> values) const;
  /// Keeps the sum of `margin` since the start of the horizon, or of `year`, at or above 0. Returns the shortfall, at
  /// most `most`.
  Expression pace(const std::string& name, const Expression& margin, double most = infinity,
                  const BillingPeriod* year = nullptr);
  /// The same, with a penalty that keeps the shortfall as low as it can be.
  void keep_pace(const std::string& name, const Expression& margin, double most = infinity,
                 const BillingPeriod* year = nullptr);
  /// Adds the window's penalty on a power. It steers the plan and is on no bill.
  void penalise(const Expression& power);
  /// In a settlement, keeps a reported trace close to the plan. `weight` turns it into kW.
  void follow(std::string_view trace, double weight = 1, bool only_above = false);
  [[nodiscard]] bool is_steered() const { return is_steered_; }
  void warn(const Problem& problem) { warnings_.push_back(locate(place_, problem)); }
  [[nodiscard]] const std::vector<Diagnostic>& warnings() const { return warnings_; }

  /// Writes the balance of each bus. Call once, after the last asset.
  void close_buses();
  /// A tally over the buses of a carrier, or over all if it is empty, as the weighted amount in each step.
  [[nodiscard]] Expression tallied(EnergyTotal what, const std::string& carrier) const;
  /// Bounds the sum over all steps. Returns the row.
  int require_total(std::string name, const Relation& relation, double total);

  [[nodiscard]] const Program& program() const { return builder_.program(); }
  /// A bus with nothing on it has none.
  [[nodiscard]] bool has_balance(int bus) const { return balance_rows_[bus] >= 0; }
  [[nodiscard]] int balance_row(int bus, int step) const { return balance_rows_[bus] + step; }
  [[nodiscard]] const std::vector<Condition>& conditions() const { return conditions_; }
  [[nodiscard]] const std::vector<OpenEnd>& open_ends() const { return open_ends_; }
  /// The sum of an expression over all steps.
  [[nodiscard]] double total(const Expression& expression, std::span<const double> values) const;
  /// The marginal price per kWh.
  [[nodiscard]] double price(int bus, int step, std::span<const double> duals) const;
  /// Reads sizes and traces from the columns' values, and marginal prices from the rows' duals, if there are any.
  [[nodiscard]] Dispatch read(std::span<const double> values, std::span<const double> duals) const;

 private:
  struct ReportedTrace {
    ResultSeries trace;
    Expression expression;
  };
  struct ReportedSize {
    ChosenSize size;
    Expression total;
  };

  struct Offer {
    std::string owner;
    int bus;
    Expression bound;
    Dimension dimension;
  };
  struct Watch {
    LimitState limit;
    int first_row = 0;
    int end_row = 0;
    Expression figure;  ///< Of a decision, if there are no rows.
  };

  void open_bus(int bus);
  void record(Condition condition, int first_row);
  ReportedTrace& reported(std::string_view trace);

  [[nodiscard]] double advanced(const Carried& figure, const State& before, std::span<const double> values, int first,
                                int end) const;

  Window window_;
  const Economics& economics_;
  const std::vector<Bus>& buses_;
  BuildOptions brief_;
  Builder builder_;
  std::string owner_;
  Place place_;
  std::vector<Expression> balances_;
  std::vector<int> balance_rows_;
  std::vector<std::array<Expression, energy_total_count>> tallies_;
  std::vector<ReportedTrace> traces_;
  std::vector<ReportedSize> sizes_;
  std::vector<Condition> conditions_;
  std::vector<OpenEnd> open_ends_;
  std::map<std::pair<std::string, int>, Expression> claims_;
  std::vector<Offer> offers_;
  std::vector<Watch> watches_;
  std::map<int, double> year_shares_;  ///< By row, of those that hold in one billing year.
  std::map<std::string, Expression> groups_;
  std::map<int, Expression> angles_;
  Coupling coupling_;
  Reserve reserve_;
  std::vector<Carried> carried_;
  std::vector<Diagnostic> warnings_;
  bool underestimates_ = false;
  bool is_steered_ = false;
};

}  // namespace gridwright
