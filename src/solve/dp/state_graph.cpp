#include "solve/dp/state_graph.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace gridwright::dp {

class StateGraph::Builder {
 public:
  Builder(const Structure& structure, StateGraph& graph, int most_arcs)
      : structure_(structure), program_(structure.program), graph_(graph), most_arcs_(most_arcs) {}

  bool run() {
    std::vector<std::vector<int>> starting(program_.steps);
    for (int row = 0; row < program_.row_count(); ++row) {
      if (graph_.has_unit(structure_.unit_of_row[row])) starting[structure_.spans[row].first].push_back(row);
    }
    std::vector<int> rows;  // Those from earlier steps come first, in the order of a state's sums.
    int states = intern({{}});
    for (int step = 0; step < program_.steps; ++step) {
      std::vector<int>& switches = graph_.switches_.emplace_back();
      for (const int column : structure_.columns[step]) {
        if (graph_.has_unit(structure_.unit_of_column[column])) switches.push_back(column);
      }
      if (switches.size() >= 8 * sizeof(Setting)) return false;
      rows.insert(rows.end(), starting[step].begin(), starting[step].end());
      describe(rows, step);
      const auto [known, is_new] = known_layers_.try_emplace({states, key_});
      if (is_new) {
        const std::optional<int> next = add_layer(states);
        if (!next) return false;
        known->second = {static_cast<int>(graph_.layers_.size()) - 1, *next};
      }
      graph_.layer_of_step_.push_back(known->second.first);
      states = known->second.second;
      std::erase_if(rows, [&](int row) { return structure_.spans[row].last == step; });
    }
    return true;
  }

 private:
  using State = std::vector<double>;

  /// A row as one step sees it. The sum up to this step has to lie between `lower` and `upper`, so that the later steps
  /// can still satisfy the row.
  struct Condition {
    double lower = 0;
    double upper = 0;
    bool continues = false;
  };

  void describe(const std::vector<int>& rows, int step) {
    const std::vector<int>& switches = graph_.switches_[step];
    conditions_.clear();
    coefficients_.assign(rows.size() * switches.size(), 0);
    key_.clear();
    for (const int row : rows) {
      Condition condition{program_.rows[row].lower, program_.rows[row].upper, structure_.spans[row].last > step};
      for (const auto [column, value] : program_.entries(row)) {
        const int own_step = program_.columns[column].tag.step;
        if (own_step > step) (value > 0 ? condition.lower : condition.upper) -= value;
        if (own_step != step) continue;
        const auto place = std::lower_bound(switches.begin(), switches.end(), column) - switches.begin();
        coefficients_[place * rows.size() + conditions_.size()] = value;
      }
      conditions_.push_back(condition);
      key_.insert(key_.end(), {condition.lower, condition.upper, condition.continues ? 1.0 : 0.0});
    }
    key_.insert(key_.end(), coefficients_.begin(), coefficients_.end());
    for (const int column : switches)
      key_.insert(key_.end(), {program_.columns[column].lower, program_.columns[column].upper});
    key_.push_back(static_cast<double>(switches.size()));
  }

  int intern(std::vector<State> states) {
    const auto [found, is_new] = state_set_ids_.emplace(std::move(states), static_cast<int>(state_sets_.size()));
    if (is_new) state_sets_.push_back(&found->first);
    return found->second;
  }

  /// Whether the switches from `place` on can still bring every sum into its range.
  [[nodiscard]] bool is_promising(const State& sums, std::size_t place) const {
    for (std::size_t row = 0; row < conditions_.size(); ++row) {
      double least = sums[row];
      double most = sums[row];
      for (std::size_t later = place; later < graph_.switches_.back().size(); ++later) {
        const double value = coefficients_[later * conditions_.size() + row];
        (value < 0 ? least : most) += value;
      }
      if (least > conditions_[row].upper + 1e-9 || most < conditions_[row].lower - 1e-9) return false;
    }
    return true;
  }

  /// Tries both values of the switch at `place`, depth first.
  void extend(int from, const State& sums, std::size_t place, Setting setting) {
    if (std::ssize(arcs_) > most_arcs_ || !is_promising(sums, place)) return;
    const std::vector<int>& switches = graph_.switches_.back();
    if (place == switches.size()) {
      State next;
      for (std::size_t row = 0; row < conditions_.size(); ++row) {
        if (conditions_[row].continues) next.push_back(sums[row]);
      }
      arcs_.emplace_back(Arc{from, 0, setting}, std::move(next));
      return;
    }
    const Column& column = program_.columns[switches[place]];
    if (column.lower <= 0) extend(from, sums, place + 1, setting);
    if (column.upper < 1) return;
    State raised = sums;
    for (std::size_t row = 0; row < conditions_.size(); ++row)
      raised[row] += coefficients_[place * conditions_.size() + row];
    extend(from, raised, place + 1, setting | Setting{1} << place);
  }

  /// Returns the set of states in which the layer ends.
  std::optional<int> add_layer(int states) {
    const std::vector<State>& before = *state_sets_[states];
    arcs_.clear();
    for (int from = 0; from < std::ssize(before); ++from) {
      State sums = before[from];
      sums.resize(conditions_.size());
      extend(from, sums, 0, 0);
    }
    if (std::ssize(arcs_) > most_arcs_) return std::nullopt;
    std::vector<State> after;
    after.reserve(arcs_.size());
    for (const auto& [arc, next] : arcs_) after.push_back(next);
    std::sort(after.begin(), after.end());
    after.erase(std::unique(after.begin(), after.end()), after.end());
    Layer& layer = graph_.layers_.emplace_back(Layer{static_cast<int>(before.size()), static_cast<int>(after.size())});
    for (auto& [arc, next] : arcs_) {
      arc.to = static_cast<int>(std::lower_bound(after.begin(), after.end(), next) - after.begin());
      layer.arcs.push_back(arc);
    }
    std::stable_sort(layer.arcs.begin(), layer.arcs.end(),
                     [](const Arc& one, const Arc& other) { return one.to < other.to; });
    return intern(std::move(after));
  }

  const Structure& structure_;
  const Program& program_;
  StateGraph& graph_;
  int most_arcs_;
  std::vector<Condition> conditions_;
  std::vector<double> coefficients_;  ///< By switch, and then by condition.
  std::vector<double> key_;           ///< All that the step's arcs depend on, apart from the states before it.
  std::vector<std::pair<Arc, State>> arcs_;
  std::map<std::vector<State>, int> state_set_ids_;
  std::vector<const std::vector<State>*> state_sets_;
  /// For a set of states and a key: the layer, and the set in which it ends.
  std::map<std::pair<int, std::vector<double>>, std::pair<int, int>> known_layers_;
};

std::optional<StateGraph> StateGraph::build(const Structure& structure, std::vector<bool> units, int most_arcs) {
  StateGraph graph;
  graph.units_ = std::move(units);
  if (!Builder(structure, graph, most_arcs).run()) return std::nullopt;
  return graph;
}

}  // namespace gridwright::dp
