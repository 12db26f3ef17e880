#include "importers/pypsa/snapshots.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <numeric>

#include "core/bounds.hpp"
#include "core/text.hpp"
#include "core/time/time_axis.hpp"

namespace gridwright::importers::pypsa {
namespace {

/// Snapshots of unequal length are repeated up to this many steps.
constexpr double most_repeated_steps = 110'000;

double sum_of(const std::vector<double>& numbers) { return std::accumulate(numbers.begin(), numbers.end(), 0.0); }

bool is_near(double left, double right) { return std::abs(left - right) <= 1e-9 * std::abs(right); }

std::optional<Instant> instant_of(std::string_view label) {
  const std::optional<Stamp> stamp = parse_iso(label);
  return stamp ? std::optional(stamp->wall - stamp->offset.value_or(0)) : std::nullopt;
}

/// The same for all spellings of one time.
std::string key_of(std::string_view label) {
  const std::optional<Instant> instant = instant_of(label);
  return instant ? fmt::format("@{}", *instant) : std::string(label);
}

/// In older folders, one column holds all three weightings.
std::vector<double> weightings_of(const CsvTable& table, const std::string& kind) {
  const int column = table.column(kind) > 0 ? table.column(kind) : table.column("weightings");
  std::vector<double> hours(table.rows(), 1);
  for (int row = 0; row < table.rows() && column > 0; ++row) {
    hours[row] = table.number(row, column);
    if (!(hours[row] >= 0 && hours[row] <= 1e6))
      refuse(table.place(row, kind),
             {"out-of-range", "A weighting has to be from 0 to a million hours.", "Correct it."});
  }
  return hours;
}

void check_columns(const CsvTable& table) {
  for (const std::string& header : table.headers()) {
    if (header == "period")
      refuse({table.file(), 1, header},
             {"not-applicable", "A network with investment periods cannot be imported.",
              "Solve it with gridwright.pypsa.optimize, or import one period and add a pathway."});
    if (table.column(header) > 0 && !is_among(header, "snapshot objective stores generators weightings"))
      refuse({table.file(), 1, header}, {"unknown-key", "Snapshots have no such column.",
                                         suggest(header, {"snapshot", "objective", "stores", "generators"})});
  }
  if (table.rows() == 0 || table.rows() > most::steps)
    refuse({table.file()}, {"out-of-range", fmt::format("There have to be from 1 to {} snapshots.", most::steps),
                            "Export the network again."});
}

}  // namespace

Snapshots::Snapshots(const std::string& path, bool has_storage, Draft& draft) {
  std::map<std::string, std::vector<double>> weightings{{"objective", {1}}, {"stores", {1}}, {"generators", {1}}};
  if (std::filesystem::exists(path)) {
    const CsvTable table(path);
    check_columns(table);
    read_labels(table);
    for (auto& [kind, hours] : weightings) hours = weightings_of(table, kind);
  } else {
    labels_ = {{"0", 0}, {"now", 0}};
  }
  // A storage needs the hours that really pass. Without one, the steps can be as long as the costs count them.
  const std::string basis = has_storage ? "stores" : "objective";
  choose_steps(weightings[basis], has_storage, {path, 0, basis}, draft);
  years_ = sum_of(weightings["objective"]) / 8760;
  weight_ = sum_of(weightings["objective"]) / sum_of(weightings[basis]);
  if (weight_ == 0)
    refuse({path, 0, "objective"}, {"out-of-range", "All weightings are 0.", "Give each snapshot's hours."});
  if (!is_near(weight_, 1))
    draft.differ(fmt::format(
        "The steps follow the weightings of the stores. So PyPSA's objective is {:.9g} times the scenario's.",
        weight_));
  cost_factor_ = factor_of(weightings["objective"]);
  energy_factor_ = factor_of(weightings["generators"]);
  if (!cost_factor_.is(1))
    draft.differ(
        "Each running cost is multiplied by its snapshot's weighting over the step's length. The objective is not "
        "changed by that, but prices and sums of energy are.");
  choose_start(draft);
}

void Snapshots::choose_start(Draft& draft) {
  start_ = times_.front().value_or(start_);
  for (int step = 0; step < steps(); ++step) {
    const std::optional<Instant>& time = times_[snapshot_of_[step]];
    if ((step > 0 && snapshot_of_[step - 1] == snapshot_of_[step]) || time == start_ + step * step_seconds_) continue;
    draft.differ(fmt::format("The snapshots {}, so the steps simply follow each other from {}.",
                             time ? "do not lie as far apart as they last" : "are not dates in ISO 8601",
                             display_wall(start_)));
    return;
  }
}

void Snapshots::read_labels(const CsvTable& table) {
  count_ = table.rows();
  times_.resize(count_);
  const int named = table.column("snapshot");
  for (int row = 0; row < count_; ++row) {
    if (!labels_.emplace(key_of(table.cell(row, 0)), row).second)
      refuse(table.place(row, ""), {"duplicate-key", "This snapshot is there twice.", "Remove one."});
    times_[row] = instant_of(table.cell(row, named));
  }
  for (int row = 0; row < count_ && named > 0; ++row) labels_.emplace(key_of(table.cell(row, named)), row);
}

void Snapshots::choose_steps(const std::vector<double>& hours, bool has_storage, const Place& place, Draft& draft) {
  const double seconds = sum_of(hours) * seconds_an_hour;
  std::int64_t divisor = 0;
  bool is_whole = true;
  for (const double length : hours) {
    const double own = length * seconds_an_hour;
    is_whole = is_whole && own > 0 && is_near(std::round(own), own);
    divisor = std::gcd(divisor, std::llround(own));
  }
  const bool is_even =
      std::all_of(hours.begin(), hours.end(), [&](double length) { return is_near(length, hours[0]); });
  repeats_.assign(count_, 1);
  step_seconds_ = std::llround(seconds / count_);
  if (!is_even && is_whole && seconds / static_cast<double>(divisor) <= most_repeated_steps) {
    step_seconds_ = divisor;
    for (int index = 0; index < count_; ++index)
      repeats_[index] = static_cast<int>(std::lround(hours[index] / step_hours()));
    draft.differ(
        fmt::format("The snapshots differ in length, so each is repeated in steps of {:g} h. Standing losses, ramps, "
                    "commitment and bounds on a level then act in each of those.",
                    step_hours()));
  } else if (!is_even && has_storage) {
    refuse(place,
           {"not-applicable", "The snapshots differ in length, and have no common divisor that could be the step.",
            "Solve the network with gridwright.pypsa.optimize, or round the weightings to whole hours above 0."});
  } else if (!is_whole && has_storage) {
    draft.differ("The step is rounded to whole seconds.");
  }
  if (step_seconds_ < 1 || step_seconds_ > seconds_a_leap_year)
    refuse(place, {"out-of-range", "A step has to last from a second to a year.", "Give each snapshot's hours."});
  for (int index = 0; index < count_; ++index) snapshot_of_.insert(snapshot_of_.end(), repeats_[index], index);
}

Series Snapshots::factor_of(std::vector<double> weightings) const {
  for (int index = 0; index < count_; ++index) {
    weightings[index] /= weight_ * repeats_[index] * step_hours();
    if (is_near(weightings[index], 1)) weightings[index] = 1;
  }
  return spread(weightings);
}

double Snapshots::yearly(double amount) const { return amount / weight_ / share_of_year(steps() * step_seconds_); }

Series Snapshots::only(int step) const {
  return Series::generate(steps(), [&](int each) { return each == step ? 1 : 0; });
}

Series Snapshots::ends() const {
  return Series::generate(
      steps(), [&](int step) { return step + 1 == steps() || snapshot_of_[step + 1] != snapshot_of_[step] ? 1 : 0; });
}

std::vector<int> Snapshots::rows_in(const CsvTable& table) const {
  const std::string fix = "Give it one row for each row of snapshots.csv.";
  std::vector<int> rows(count_, -1);
  for (int row = 0; row < table.rows(); ++row) {
    const auto found = labels_.find(key_of(table.cell(row, 0)));
    if (found == labels_.end())
      refuse(table.place(row, ""),
             {"unknown-name", fmt::format("There is no snapshot {}.", quote(table.cell(row, 0))), fix});
    if (rows[found->second] >= 0) refuse(table.place(row, ""), {"duplicate-key", "This snapshot is there twice.", fix});
    rows[found->second] = row;
  }
  if (table.rows() < count_)
    refuse({table.file()}, {"bad-table", fmt::format("It has {} of the {} snapshots.", table.rows(), count_), fix});
  return rows;
}

Series Snapshots::spread(const std::vector<double>& values) const {
  const auto is_first = [&](double value) {
    return value == values[0] || (std::isnan(value) && std::isnan(values[0]));
  };
  if (std::all_of(values.begin(), values.end(), is_first)) return values[0];
  return Series::generate(steps(), [&](int step) { return values[snapshot_of_[step]]; });
}

}  // namespace gridwright::importers::pypsa
