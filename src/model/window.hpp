#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/time/time_axis.hpp"
#include "model/billing_period.hpp"
#include "model/dispatch.hpp"

namespace gridwright {

/// What assets hand from one window to the next, by owner and name, in bare units.
using State = std::map<std::pair<std::string, std::string>, double>;

/// What holds for storage at the ends of each period.
enum class Ends {
  as_written,
  opened,  ///< A cyclic storage starts at its lowest level and may end at any.
  free,    ///< As `opened`, and no `final` holds.
};

/// Who may hold reserve, and what it takes.
struct ReserveTerms {
  Series up_price;  ///< Per kW and hour, as is the next.
  Series down_price;
  double hours = 1;     ///< For which it has to last.
  double response = 1;  ///< The hours within which it has to be there.
  std::vector<std::string> assets;
};

/// What an auction changes in a window.
struct Session {
  bool is_first = false;  ///< It chooses the profiles, and demand keeps to them exactly.
  /// After a try without an answer: buses of `carrier` may be out of balance, and final levels missed, at a penalty.
  bool is_lenient = false;
  std::string carrier;
  const ReserveTerms* reserve = nullptr;
  /// If set, each bus of `carrier` trades without limit at this price, so that each asset plans for itself.
  std::optional<Series> open_price;
};

/// Stretches of equal length, some of which stand for all.
struct Sample {
  int length = 0;
  std::vector<int> chosen;      ///< Their numbers, from 0.
  std::vector<int> stands_for;  ///< For each stretch of the horizon, the index of its own among `chosen`.

  /// What turns an amount of the whole horizon into one of the chosen stretches.
  [[nodiscard]] double scale() const {
    return static_cast<double>(chosen.size()) / static_cast<double>(stands_for.size());
  }
};

/// The steps that are planned or accounted together, and what came before them.
struct Window {
  /// The whole horizon, with nothing before it.
  explicit Window(const TimeAxis& horizon);
  /// At most `steps` steps. It ends where the period of its first step does, if that is sooner.
  Window(const TimeAxis& horizon, int first_step, int steps, State before);

  /// The chosen stretches, as weighted periods. The sample has to outlive it.
  Window(const TimeAxis& horizon, const Sample& taken);

  /// The step of the horizon that one of its steps is.
  [[nodiscard]] int source(int step) const {
    return sample == nullptr ? first + step
                             : sample->chosen[step / sample->length] * sample->length + step % sample->length;
  }
  /// Its part of a series of the whole horizon.
  [[nodiscard]] Series cut(const Series& series) const;
  [[nodiscard]] std::optional<double> carried(const std::string& owner, const std::string& name) const;
  /// Whether a billing period has begun by the window's end, and is not over at its start.
  [[nodiscard]] bool overlaps(const BillingPeriod& period) const {
    return period.end_step() > first && (!is_part || period.first_step() < end());
  }
  /// The billing years that it overlaps.
  [[nodiscard]] std::vector<BillingPeriod> years() const;
  /// Its own steps in a billing period, each range as its first step and the one after its last. Not for a sample.
  [[nodiscard]] std::vector<std::pair<int, int>> ranges_in(const BillingPeriod& period) const;
  /// For each of its steps, the sum of `when` over the steps of a billing period that it stands for.
  [[nodiscard]] Series count_in(const BillingPeriod& period, const Series& when = 1) const;
  /// For each of its steps, the weighted hours that count in a billing period.
  [[nodiscard]] Series hours_in(const BillingPeriod& period) const;
  /// The part of a billing period's `share` that falls to it.
  [[nodiscard]] double share_of(const BillingPeriod& period) const;
  [[nodiscard]] int end() const { return first + axis.steps(); }
  [[nodiscard]] int period_end() const { return is_part ? whole.period_around(first).second : axis.steps(); }
  [[nodiscard]] bool ends_period() const { return session != nullptr || end() == period_end(); }

  const TimeAxis& whole;
  int first = 0;
  TimeAxis axis;
  bool is_part = false;
  const Sample* sample = nullptr;
  State state;
  int commit = axis.steps();  ///< The steps that are carried out.
  /// The step of the horizon before which the plan ends. Absent if the horizon moves on with time.
  std::optional<int> plan_end = end();
  /// A price per kWh above all others, for what is to be avoided but must not make the window fail.
  double penalty = 1;
  bool sees_forecasts = false;
  bool opens = first == 0;           ///< Whether it pays for the profiles that it keeps to.
  const Session* session = nullptr;  ///< An auction ends with its day, where final levels hold.
  /// Set while the committed steps of this plan are settled on the actual series.
  const Dispatch* plan = nullptr;
  double deviation_price = 1;  ///< Per kWh, for leaving that plan.
};

}  // namespace gridwright
