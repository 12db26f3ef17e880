#include "physics/power_flow.hpp"

#include <power_grid_model_c.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <numbers>
#include <stdexcept>
#include <string>

namespace gridwright::power_flow {
namespace {

// power-grid-model works in SI units. With 1 kV at every node, a per-unit impedance on 1 kVA is that many kiloohms.
constexpr double kilo = 1000;

template <class Type>
using Owned = std::unique_ptr<Type, void (*)(Type*)>;

/// One of the library's datasets, with a buffer for each attribute of each component. It owns those buffers.
class Dataset {
 public:
  /// A dataset with `steps` is a batch.
  Dataset(PGM_Handle* handle, const char* kind, int steps = 0)
      : handle_(handle),
        steps_(std::max(steps, 1)),
        data_(PGM_create_dataset_mutable(handle, kind, steps > 0 ? 1 : 0, steps_), PGM_destroy_dataset_mutable) {}

  /// The attributes that follow belong to this component.
  void add_component(const char* name, std::size_t count) {
    component_ = name;
    count_ = static_cast<int>(count);
    PGM_dataset_mutable_add_buffer(handle_, data_.get(), name, count_, PGM_Idx{count_} * steps_, nullptr, nullptr);
  }

  /// Fills in an attribute from `value_of(element, step)`, and returns its buffer, which is ordered by step first.
  template <class Value, class ValueOf>
  const Value* add(const char* attribute, ValueOf value_of) {
    auto values = std::make_shared<std::vector<Value>>();
    values->reserve(static_cast<std::size_t>(count_) * steps_);
    for (int step = 0; step < steps_; ++step) {
      for (int element = 0; element < count_; ++element) values->push_back(static_cast<Value>(value_of(element, step)));
    }
    PGM_dataset_mutable_add_attribute_buffer(handle_, data_.get(), component_, attribute, values->data());
    buffers_.push_back(values);
    return values->data();
  }

  template <class Value>
  const Value* fill(const char* attribute, Value value) {
    return add<Value>(attribute, [value](int /*element*/, int /*step*/) { return value; });
  }

  void number_from(const char* attribute, int first) {
    add<PGM_ID>(attribute, [first](int element, int /*step*/) { return first + element; });
  }

  [[nodiscard]] PGM_MutableDataset* get() const { return data_.get(); }
  [[nodiscard]] Owned<PGM_ConstDataset> view() const {
    return {PGM_create_dataset_const_from_mutable(handle_, data_.get()), PGM_destroy_dataset_const};
  }

 private:
  PGM_Handle* handle_;
  int steps_;
  Owned<PGM_MutableDataset> data_;
  const char* component_ = nullptr;
  int count_ = 0;
  std::vector<std::shared_ptr<void>> buffers_;
};

/// The library's model of one network. Its ids run through the nodes, the loads, the branches and the source.
class Solver {
 public:
  Solver(const std::vector<Branch>& branches, const std::vector<Load>& loads)
      : branches_(branches), loads_(loads), nodes_(static_cast<int>(loads.size())) {
    Dataset input(handle_.get(), "input");
    describe(input);
    model_.reset(PGM_create_model(handle_.get(), 50, input.view().get()));
    check();
    PGM_set_calculation_type(handle_.get(), options_.get(), PGM_power_flow);
    PGM_set_calculation_method(handle_.get(), options_.get(), PGM_newton_raphson);
    PGM_set_err_tol(handle_.get(), options_.get(), 1e-8);
    PGM_set_max_iter(handle_.get(), options_.get(), 30);
  }

  /// Appends the results of some steps to those of the steps before them.
  void run(int first, int steps) {
    Dataset update(handle_.get(), "update", steps);
    describe_steps(update, first);
    Dataset output(handle_.get(), "sym_output", steps);
    output.add_component("node", loads_.size());
    const double* voltage = output.fill("u_pu", 0.0);
    output.add_component("generic_branch", branches_.size());
    const double* sent = output.fill("p_from", 0.0);
    const double* returned = output.fill("p_to", 0.0);
    const double* current_from = output.fill("i_from", 0.0);
    const double* current_to = output.fill("i_to", 0.0);
    PGM_calculate(handle_.get(), model_.get(), options_.get(), output.get(), update.view().get());
    if (PGM_error_code(handle_.get()) == PGM_batch_error) {
      const PGM_Idx* failed = PGM_failed_scenarios(handle_.get());
      for (PGM_Idx index = 0; index < PGM_n_failed_scenarios(handle_.get()); ++index)
        failed_steps_.push_back(first + static_cast<int>(failed[index]));
    } else {
      check();
    }
    for (std::size_t index = 0; index < loads_.size() * steps; ++index)
      voltages_[index % loads_.size()].push_back(voltage[index]);
    for (std::size_t index = 0; index < branches_.size() * steps; ++index) {
      currents_[index % branches_.size()].push_back(std::numbers::sqrt3 *
                                                    std::max(current_from[index], current_to[index]));
      losses_[index % branches_.size()].push_back(std::max(0.0, sent[index] + returned[index]) / kilo);
    }
  }

  Result finish() {
    const auto as_series = [](std::vector<std::vector<double>>& all) {
      std::vector<Series> series;
      series.reserve(all.size());
      for (std::vector<double>& values : all) series.emplace_back(std::move(values));
      return series;
    };
    return {as_series(voltages_), as_series(currents_), as_series(losses_), std::move(failed_steps_)};
  }

 private:
  void check() const {
    if (PGM_error_code(handle_.get()) != PGM_no_error)
      throw std::logic_error(std::string("The power flow was set up wrongly: ") + PGM_error_message(handle_.get()));
  }

  void describe(Dataset& input) const {
    input.add_component("node", loads_.size());
    input.number_from("id", 0);
    input.fill("u_rated", kilo);

    input.add_component("sym_load", loads_.size());
    input.number_from("id", nodes_);
    input.number_from("node", 0);
    input.fill<std::int8_t>("status", 1);
    input.fill<std::int8_t>("type", 0);  // constant power
    input.fill("p_specified", 0.0);
    input.fill("q_specified", 0.0);

    input.add_component("generic_branch", branches_.size());
    input.number_from("id", 2 * nodes_);
    input.add<PGM_ID>("from_node", [&](int index, int /*step*/) { return branches_[index].from; });
    input.add<PGM_ID>("to_node", [&](int index, int /*step*/) { return branches_[index].to; });
    for (const char* end : {"from_status", "to_status"}) input.fill<std::int8_t>(end, 1);
    input.add<double>("r1", [&](int index, int /*step*/) { return kilo * branches_[index].resistance; });
    input.add<double>("x1", [&](int index, int /*step*/) { return kilo * branches_[index].reactance; });
    input.add<double>("g1", [&](int index, int /*step*/) { return branches_[index].no_load_loss / kilo; });
    input.add<double>("k", [&](int index, int /*step*/) { return 1 / branches_[index].ratio; });
    for (const char* unused : {"b1", "theta", "sn"}) input.fill(unused, 0.0);

    input.add_component("source", 1);
    input.number_from("id", 2 * nodes_ + static_cast<int>(branches_.size()));
    input.number_from("node", 0);
    input.fill<std::int8_t>("status", 1);
    input.fill("u_ref", 1.0);
    input.fill("sk", 1e30);  // A short-circuit power this large leaves the source no impedance.
  }

  void describe_steps(Dataset& update, int first) const {
    update.add_component("sym_load", loads_.size());
    update.number_from("id", nodes_);
    update.add<double>("p_specified", [&](int node, int step) { return kilo * loads_[node].active[first + step]; });
    update.add<double>("q_specified", [&](int node, int step) { return kilo * loads_[node].reactive[first + step]; });
    if (!switches_) return;
    update.add_component("generic_branch", branches_.size());
    update.number_from("id", 2 * nodes_);
    for (const char* end : {"from_status", "to_status"})
      update.add<std::int8_t>(end, [&](int index, int step) { return branches_[index].closed[first + step] > 0; });
  }

  const std::vector<Branch>& branches_;
  const std::vector<Load>& loads_;
  int nodes_;
  bool switches_ =
      std::any_of(branches_.begin(), branches_.end(), [](const Branch& each) { return !(each.closed.lowest() > 0); });
  Owned<PGM_Handle> handle_{PGM_create_handle(), PGM_destroy_handle};
  Owned<PGM_Options> options_{PGM_create_options(handle_.get()), PGM_destroy_options};
  Owned<PGM_PowerGridModel> model_{nullptr, PGM_destroy_model};
  std::vector<std::vector<double>> voltages_{loads_.size()};
  std::vector<std::vector<double>> currents_{branches_.size()};
  std::vector<std::vector<double>> losses_{branches_.size()};
  std::vector<int> failed_steps_;
};

}  // namespace

Result solve(const std::vector<Branch>& branches, const std::vector<Load>& loads, int steps) {
  // Batches of this many steps keep the library's buffers small.
  constexpr int batch = 512;
  Solver solver(branches, loads);
  for (int first = 0; first < steps; first += batch) solver.run(first, std::min(batch, steps - first));
  return solver.finish();
}

}  // namespace gridwright::power_flow
