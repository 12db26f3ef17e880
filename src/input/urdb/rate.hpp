#pragma once

#include <array>
#include <functional>
#include <set>
#include <string>
#include <vector>

#include "core/bounds.hpp"
#include "input/yaml/document.hpp"

/// A rate of OpenEI's Utility Rate Database (URDB). Its faults throw InputError.
namespace gridwright::urdb {

struct Tier {
  double up_to = infinity;
  double price = 0;
  double sell = 0;
  std::string unit;  ///< Of `up_to`, in lower case. Empty if the record names none.
  const Node* node = nullptr;
};
using Tiers = std::vector<Tier>;

/// The index of the tariff period for each month and hour. The first 24 hours are a weekday's, and the rest a weekend
/// day's.
using Schedule = std::array<std::array<std::size_t, 48>, 12>;

/// Prices by tariff period, and when each period holds. A period that never holds has one tier without a price.
struct Structure {
  std::vector<Tiers> periods;
  Schedule schedule{};

  [[nodiscard]] bool is_free() const;
  /// A pattern with `value(month, period)` at each hour.
  [[nodiscard]] std::string pattern(const std::function<double(std::size_t, std::size_t)>& value) const;
};

/// The fields of one rate. It notes which are asked for, so that it can name the others.
class Rate {
 public:
  Rate(const Node& record, Diagnostics& diagnostics) : record_(record), diagnostics_(diagnostics) {}

  /// Null if the field is absent, empty, false or all zeros. Letter case does not matter, since versions differ in it.
  const Node* field(std::string_view key);
  double number(std::string_view key);
  std::string text(std::string_view key);
  /// Twelve numbers, or none if the field is absent. True and false are 1 and 0.
  std::vector<double> by_month(std::string_view key);
  /// `schedules` are the keys of the schedule for weekdays and weekends, or one key for all days. A schedule may have
  /// one entry for a whole month.
  Structure structure(std::string_view key, const std::vector<std::string_view>& schedules);

  void warn(std::string_view key, const std::string& message, const std::string& fix);
  [[noreturn]] static void fail(const Node& node, std::string_view key, const std::string& message,
                                const std::string& fix = "Download the tariff again, or correct it.");
  /// Warns of each field that may bear on the bill and that nobody has asked for.
  void warn_of_unused_fields();

 private:
  [[nodiscard]] const Node* find(std::string_view key) const;
  Tiers tiers_of(const Node& period, std::string_view key);
  Schedule schedule_of(const std::vector<std::string_view>& keys, std::size_t periods);

  const Node& record_;
  Diagnostics& diagnostics_;
  std::set<std::string, std::less<>> asked_;
};

}  // namespace gridwright::urdb
