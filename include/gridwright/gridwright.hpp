#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "gridwright/errors.hpp"
#include "gridwright/options.hpp"

namespace gridwright {

struct Outcome;
struct System;

GRIDWRIGHT_API const char* version();

/// A checked scenario. It never changes, and copies share it.
class GRIDWRIGHT_API Scenario {
 public:
  /// Reads a YAML or JSON file. Each override is "path=value", as for `--set`. Throws InputError with all faults.
  static Scenario load(const std::string& path, const std::vector<std::string>& overrides = {});
  /// The same from text. `path` names it in messages, and its files are found beside that path.
  static Scenario parse(const std::string& text, const std::string& path = "scenario",
                        const std::vector<std::string>& overrides = {});

  /// A copy with its open sizes fixed, for example at `Result::design`. Throws InputError if they do not fit.
  [[nodiscard]] Scenario with_sizes(const std::map<std::string, double>& sizes) const;

  [[nodiscard]] std::vector<Diagnostic> warnings() const;
  /// What was read, in a sentence and as JSON.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::string json() const;
  /// Writes the program that `optimize` starts from in MPS format. Returns notes on what the file leaves out.
  /// Throws InputError if the path is one of the scenario's files.
  [[nodiscard]] std::vector<std::string> export_mps(const std::string& path) const;

 private:
  friend struct Access;
  explicit Scenario(std::shared_ptr<const System> system) : system_(std::move(system)) {}

  std::shared_ptr<const System> system_;
};

/// What a study found. Amounts are in kW, kWh, kg and the scenario's currency.
class GRIDWRIGHT_API Result {
 public:
  [[nodiscard]] Status status() const;
  /// Whether there are sizes and a dispatch: the status is optimal or feasible.
  [[nodiscard]] bool is_usable() const;
  /// The cost of the modelled horizon; absent unless the result is usable.
  [[nodiscard]] std::optional<double> objective() const;
  [[nodiscard]] std::map<std::string, double> sizes() const;
  /// What `Scenario::with_sizes` takes: the sizes, and what each stage of a pathway adds.
  [[nodiscard]] std::map<std::string, double> design() const;
  /// The result of one stage in one scenario. Without them it takes the last stage and the most probable scenario.
  /// Throws InputError if there is no such result.
  [[nodiscard]] Result block(std::optional<int> stage, const std::optional<std::string>& scenario = {}) const;
  /// The columns of dispatch.csv, such as "battery.level".
  [[nodiscard]] std::map<std::string, std::vector<double>> dispatch() const;
  [[nodiscard]] std::vector<Diagnostic> warnings() const;
  /// Why the result is not usable.
  [[nodiscard]] std::vector<Diagnostic> causes() const;

  /// Tables of sizes, costs and key figures; empty unless the result is usable.
  [[nodiscard]] std::string text() const;
  /// The summary.
  [[nodiscard]] std::string json() const;
  /// The state that follows a live plan, as JSON for the next one; empty for any other result.
  [[nodiscard]] std::string state() const;
  /// Writes summary.json, dispatch.csv, report.html, results.xlsx and any state.json, auction-*.csv or
  /// dispatch-*.csv: all or none. Removes the other files of an earlier result. Throws InputError if it would overwrite
  /// an input, and std::system_error.
  void write(const std::string& folder) const;

 private:
  friend struct Access;
  Result(std::shared_ptr<const System> system, std::shared_ptr<const Outcome> outcome)
      : system_(std::move(system)), outcome_(std::move(outcome)) {}

  std::shared_ptr<const System> system_;
  std::shared_ptr<const Outcome> outcome_;
};

/// The cheapest sizes and dispatch with full foresight.
GRIDWRIGHT_API Result optimize(const Scenario& scenario, const Options& options = {});

struct AlternativesPlan {
  double slack = 0.05;  ///< The share by which a design may cost more than the optimum.
  int designs = 3;      ///< The most designs that are given besides the optimum.
};

/// The optimum, with the range of each size among the designs that cost little more, and some of those designs.
GRIDWRIGHT_API Result alternatives(const Scenario& scenario, const AlternativesPlan& plan = {},
                                   const Options& options = {});

}  // namespace gridwright
