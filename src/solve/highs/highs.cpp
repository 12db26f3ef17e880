#include "solve/highs/highs.hpp"

#include <interfaces/highs_c_api.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <stdexcept>
#include <utility>

#include "core/memory.hpp"
#include "solve/highs/highs_monitor.hpp"
#include "solve/memory_need.hpp"

namespace gridwright {

/// A HiGHS instance, and the matrix that it holds.
class HighsInstance {
 public:
  struct Matrix {
    int columns = 0;
    std::vector<HighsInt> starts;
    std::vector<HighsInt> indices;
    std::vector<double> values;

    bool operator==(const Matrix&) const = default;
  };

  HighsInstance() {
    set("output_flag", false);
    set("threads", 1);  // HiGHS's thread count is global, and its simplex and MIP use only one
    set("small_matrix_value", 1e-12);
  }

  [[nodiscard]] void* handle() const { return highs_.get(); }
  void set(const char* option, bool value) const {
    expect(Highs_setBoolOptionValue(handle(), option, value ? 1 : 0), option);
  }
  void set(const char* option, int value) const { expect(Highs_setIntOptionValue(handle(), option, value), option); }
  void set(const char* option, double value) const {
    expect(Highs_setDoubleOptionValue(handle(), option, value), option);
  }
  void set(const char* option, const char* value) const {
    expect(Highs_setStringOptionValue(handle(), option, value), option);
  }

  Matrix matrix;

 private:
  static void expect(HighsInt status, const char* option) {
    if (status == kHighsStatusError) throw std::logic_error(std::string("HiGHS refuses its option ") + option + ".");
  }

  std::unique_ptr<void, void (*)(void*)> highs_{Highs_create(), Highs_destroy};
};

namespace {

/// The power of two that brings the geometric mean of the numbers to `target`. HiGHS needs this scaling because its
/// tolerances are absolute.
double scale_to(const std::vector<double>& numbers, double target) {
  double logs = 0;
  double count = 0;
  for (const double number : numbers) {
    if (number == 0 || std::isinf(number)) continue;
    logs += std::log2(std::abs(number));
    ++count;
  }
  return count == 0 ? 1 : std::exp2(std::round(std::log2(target) - logs / count));
}

/// One run of HiGHS on a program. Continuous columns and all rows are multiplied by `flow_scale_`, and the objective by
/// `cost_scale_`.
class HighsRun {
 public:
  HighsRun(const Program& program, Control& control, std::shared_ptr<HighsInstance> solver)
      : program_(program), control_(control), shared_solver_(std::move(solver)), solver_(*shared_solver_) {
    choose_scales();
    pass_program();
  }

  Solution run(const HighsTask& task) {
    Highs_zeroAllClocks(handle());  // otherwise the time limit would count a warm instance's earlier runs
    solver_.set("time_limit", std::max(0.0, control_.seconds_left()));
    // The gap has a margin, since the objective is computed again afterwards. HiGHS stops at the relative or the
    // absolute gap, whichever it reaches first.
    const double gap = 0.9 * std::max(control_.options.gap, linear_gap);
    const bool tight = task.settings == HighsSettings::tight_without_presolve || task.settings == HighsSettings::tight;
    solver_.set("mip_rel_gap", gap);
    solver_.set("mip_abs_gap", gap * cost_scale_);
    solver_.set("mip_feasibility_tolerance", tight ? 1e-9 : 1e-7);
    solver_.set("primal_feasibility_tolerance", tight ? 1e-10 : 1e-8);
    solver_.set("dual_feasibility_tolerance", tight ? 1e-10 : 1e-8);
    // The feasibility jump heuristic heeds neither the time limit nor an interrupt.
    solver_.set("mip_heuristic_run_feasibility_jump", false);
    // The sub-MIP heuristics can take minutes that are not counted as work. With a start, the bound is what is missing.
    for (const char* option :
         {"mip_heuristic_run_root_reduced_cost", "mip_heuristic_run_rins", "mip_heuristic_run_rens"})
      solver_.set(option, task.start.empty() && task.settings != HighsSettings::brief);
    if (task.settings == HighsSettings::brief) {
      constexpr int most_nodes = 1000;
      for (const char* option : {"mip_allow_restart", "mip_detect_symmetry"}) solver_.set(option, false);
      solver_.set("mip_pscost_minreliable", 1);
      solver_.set("mip_max_nodes", control_.is_heuristic ? most_nodes / 20 : most_nodes);
    }
    if (task.settings == HighsSettings::tight_without_presolve) solver_.set("presolve", "off");
    if (task.settings == HighsSettings::interior_point) solver_.set("solver", "ipx");
    if (!task.start.empty()) {
      std::vector<double> start(task.start.begin(), task.start.end());
      for (int column = 0; column < program_.column_count(); ++column) start[column] *= column_scale(column);
      Highs_setSolution(handle(), start.data(), nullptr, nullptr, nullptr);
    }
    if (shared_solver_ == control_.warm_highs) {
      Highs_run(handle());
    } else if (!run_monitored()) {
      return last_told();
    }
    return read_solution();
  }

 private:
  [[nodiscard]] void* handle() const { return solver_.handle(); }
  [[nodiscard]] bool is_integer(int column) const {
    return program_.columns[column].integer && !program_.columns[column].is_fixed();
  }
  [[nodiscard]] double column_scale(int column) const { return is_integer(column) ? 1 : flow_scale_; }

  void choose_scales() {
    std::vector<double> numbers;
    for (const Row& row : program_.rows) numbers.push_back(std::isinf(row.lower) ? row.upper : row.lower);
    // A MILP is not scaled, because its integers have to stay whole.
    flow_scale_ = has_integers_ ? 1 : scale_to(numbers, 100);
    numbers.clear();
    for (int column = 0; column < program_.column_count(); ++column)
      numbers.push_back(program_.columns[column].cost / column_scale(column));
    cost_scale_ = scale_to(numbers, 10);
  }

  void pass_program() {
    std::vector<double> costs, lower, upper, row_lower, row_upper;
    std::vector<HighsInt> integrality;
    HighsInstance::Matrix matrix{program_.column_count()};
    auto& [columns, starts, indices, values] = matrix;
    for (int index = 0; index < program_.column_count(); ++index) {
      const Column& column = program_.columns[index];
      costs.push_back(column.cost * cost_scale_ / column_scale(index));
      lower.push_back(column.lower * column_scale(index));
      upper.push_back(column.upper * column_scale(index));
      integrality.push_back(is_integer(index) ? kHighsVarTypeInteger : kHighsVarTypeContinuous);
    }
    for (int row = 0; row < program_.row_count(); ++row) {
      row_lower.push_back(program_.rows[row].lower * flow_scale_);
      row_upper.push_back(program_.rows[row].upper * flow_scale_);
      starts.push_back(static_cast<HighsInt>(indices.size()));
      for (const Entry& entry : program_.entries(row)) {
        indices.push_back(entry.column);
        values.push_back(entry.value * flow_scale_ / column_scale(entry.column));
      }
    }
    if (matrix == solver_.matrix) {
      Highs_changeObjectiveOffset(handle(), program_.offset * cost_scale_);
      Highs_changeColsCostByRange(handle(), 0, columns - 1, costs.data());
      Highs_changeColsBoundsByRange(handle(), 0, columns - 1, lower.data(), upper.data());
      Highs_changeRowsBoundsByRange(handle(), 0, program_.row_count() - 1, row_lower.data(), row_upper.data());
      return;
    }
    const HighsInt status =
        Highs_passMip(handle(), program_.column_count(), program_.row_count(), static_cast<HighsInt>(indices.size()),
                      kHighsMatrixFormatRowwise, kHighsObjSenseMinimize, program_.offset * cost_scale_, costs.data(),
                      lower.data(), upper.data(), row_lower.data(), row_upper.data(), starts.data(), indices.data(),
                      values.data(), has_integers_ ? integrality.data() : nullptr);
    if (status == kHighsStatusError)
      throw std::runtime_error("HiGHS refuses the program: its numbers span too wide a range.");
    solver_.matrix = std::move(matrix);
  }

  /// All that a callback needs. It may outlive the run.
  struct Listener {
    std::shared_ptr<HighsMonitor> monitor;
    double cost_scale;
    int columns;
  };

  static void on_event(int event, const char* /*message*/, const HighsCallbackDataOut* state,
                       HighsCallbackDataIn* reply, void* data) {
    const auto& [monitor, cost_scale, columns] = *static_cast<const Listener*>(data);
    if (event == kHighsCallbackMipImprovingSolution)
      return monitor->on_solution({state->mip_solution, state->mip_solution + columns});
    const bool should_end =
        event == kHighsCallbackMipInterrupt
            ? monitor->on_search({state->mip_primal_bound / cost_scale, state->mip_dual_bound / cost_scale},
                                 std::max<long>(0, state->mip_total_lp_iterations))
            : monitor->on_iteration();
    reply->user_interrupt = should_end ? 1 : 0;
  }

  bool run_monitored() {
    const auto listener = std::make_shared<Listener>(Listener{monitor_, cost_scale_, program_.column_count()});
    Highs_setCallback(handle(), on_event, listener.get());
    for (const HighsInt event : {kHighsCallbackSimplexInterrupt, kHighsCallbackIpmInterrupt, kHighsCallbackMipInterrupt,
                                 kHighsCallbackMipImprovingSolution})
      Highs_startCallback(handle(), event);
    return monitor_->run([listener, solver = shared_solver_] { Highs_run(solver->handle()); }, control_);
  }

  /// For a run that has been left behind. A MILP is not scaled.
  [[nodiscard]] Solution last_told() const {
    Solution solution{.values = monitor_->best_values(), .bound = monitor_->standing().bound};
    if (!solution.values.empty()) solution.status = Status::feasible;
    return solution;
  }

  [[nodiscard]] long count(const char* name) const {
    HighsInt value = 0;
    Highs_getIntInfoValue(handle(), name, &value);
    return std::max(0, value);
  }

  Solution read_solution() {
    const long iterations = count("simplex_iteration_count") + count("ipm_iteration_count");
    control_.stats.iterations += iterations;
    control_.stats.work += monitor_->work_of(iterations + 100);
    const HighsInt status = Highs_getModelStatus(handle());
    if (status == kHighsModelStatusInfeasible) return {Status::infeasible};
    if (status == kHighsModelStatusUnbounded || status == kHighsModelStatusUnboundedOrInfeasible) {
      const auto has_cost = [](const Column& column) { return column.cost != 0; };
      return {std::any_of(program_.columns.begin(), program_.columns.end(), has_cost) ? Status::unbounded
                                                                                      : Status::infeasible};
    }
    Solution solution;
    if (has_integers_) {
      std::int64_t nodes = 0;
      Highs_getInt64InfoValue(handle(), "mip_node_count", &nodes);
      control_.stats.nodes += std::max<std::int64_t>(0, nodes);
      if (Highs_getDoubleInfoValue(handle(), "mip_dual_bound", &solution.bound) == kHighsStatusOk)
        solution.bound /= cost_scale_;
    }
    if (status != kHighsModelStatusOptimal && count("primal_solution_status") != kHighsSolutionStatusFeasible)
      return solution;
    solution.status = status == kHighsModelStatusOptimal ? Status::optimal : Status::feasible;
    solution.values.resize(program_.columns.size());
    solution.duals.resize(program_.rows.size());
    Highs_getSolution(handle(), solution.values.data(), nullptr, nullptr,
                      has_integers_ ? nullptr : solution.duals.data());
    for (int column = 0; column < program_.column_count(); ++column) solution.values[column] /= column_scale(column);
    for (double& dual : solution.duals) dual *= flow_scale_ / cost_scale_;
    return solution;
  }

  const Program& program_;
  Control& control_;
  std::shared_ptr<HighsInstance> shared_solver_;
  HighsInstance& solver_;
  bool has_integers_ = program_.has_integers();
  double flow_scale_ = 1;
  double cost_scale_ = 1;
  std::shared_ptr<HighsMonitor> monitor_ =
      std::make_shared<HighsMonitor>(control_, program_.row_count(), has_integers_);
};

}  // namespace

Solution run_highs(const Program& program, Control& control, const HighsTask& task) {
  require_memory(highs_bytes(ProgramSize(program)));
  const bool is_warm = control.warm_highs && task.settings == HighsSettings::standard && !program.has_integers();
  return HighsRun(program, control, is_warm ? control.warm_highs : std::make_shared<HighsInstance>()).run(task);
}

std::shared_ptr<HighsInstance> make_warm_highs() {
  auto solver = std::make_shared<HighsInstance>();
  solver->set("presolve", "off");
  return solver;
}

}  // namespace gridwright
