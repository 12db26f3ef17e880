#include "solve/dp/decomposition.hpp"

#include <algorithm>
#include <utility>

#include "solve/dp/parametric_lp.hpp"

namespace gridwright::dp {

class Decomposition::Builder {
 public:
  Builder(Decomposition& parts, Purpose purpose)
      : parts_(parts),
        purpose_(purpose),
        structure_(parts.structure),
        program_(structure_.program),
        is_held_(purpose == Purpose::schedule ? structure_.is_lagged : std::vector<bool>(program_.families.size())),
        has_slack_(program_.rows.size()),
        flow_rows_(program_.steps),
        level_rows_(program_.steps),
        mixed_rows_(program_.steps),
        place_(program_.columns.size(), -1) {
    if (parts.store != nullptr) is_held_[parts.store->family] = false;
    for (const Structure::Store& other : structure_.stores) {
      if (&other == parts.store || purpose != Purpose::schedule || structure_.is_lagged[other.family]) continue;
      is_held_[other.family] = true;
      for (const int row : other.equations) has_slack_[row] = true;
    }
  }

  void run() {
    for (int row = 0; row < program_.row_count(); ++row) assign(row);
    for (int step = 0; step < program_.steps && parts_.fits_; ++step) {
      Stage& stage = parts_.stages.emplace_back();
      stage.flows = add_flows(stage, step, false);
      if (purpose_ == Purpose::schedule && !mixed_rows_[step].empty()) stage.mixed = add_flows(stage, step, true);
      add_level(stage, step);
    }
    for (int column = 0; column < program_.column_count(); ++column) {
      const Tag tag = program_.columns[column].tag;
      if (tag.is_linking() || is_held_[tag.family]) parts_.stepless_columns.push_back(column);
    }
  }

 private:
  using Kind = VariableKind;

  [[nodiscard]] bool is_level(int column) const {
    return parts_.store != nullptr && program_.columns[column].tag.family == parts_.store->family;
  }
  /// The coefficients of the chosen store's level in a row, after the row's step and before it.
  [[nodiscard]] std::pair<double, double> level_terms(int row) const {
    const int step = program_.rows[row].tag.step;
    std::pair<double, double> terms;
    for (const auto [column, value] : program_.entries(row)) {
      if (column == parts_.store->levels[step]) terms.first = value;
      if (step > 0 && column == parts_.store->levels[step - 1]) terms.second = value;
    }
    return terms;
  }

  /// Whether the row holds the levels only as a multiple of the draw, as the store's own equation does.
  [[nodiscard]] bool holds_draw(int row) const {
    const Tag tag = program_.rows[row].tag;
    if (parts_.store == nullptr || tag.is_linking()) return false;
    if (parts_.store->equations[tag.step] == row) return true;
    if (structure_.spans[row].first != tag.step - 1 || structure_.spans[row].last != tag.step) return false;
    const auto [after, before] = level_terms(row);
    if (after == 0) return false;
    const auto [own_after, own_before] = level_terms(parts_.store->equations[tag.step]);
    return before / after == own_before / own_after;
  }

  void assign(int row) {
    if (parts_.graph.has_unit(structure_.unit_of_row[row])) return;
    if (holds_draw(row) || has_slack_[row]) return flow_rows_[program_.rows[row].tag.step].push_back(row);
    const Tag own = program_.rows[row].tag;
    int first = program_.steps;
    int last = -1;
    int levels = 0;
    int flows = 0;
    for (const Entry& entry : program_.entries(row)) {
      const Tag tag = program_.columns[entry.column].tag;
      const bool is_copied_lag =
          structure_.is_lagged[tag.family] && !is_level(entry.column) && !own.is_linking() && tag.step != own.step;
      if (tag.is_linking() || is_held_[tag.family] || is_copied_lag) continue;
      first = std::min(first, tag.step);
      last = std::max(last, tag.step);
      ++(is_level(entry.column) ? levels : flows);
    }
    if (first == last && levels > 0 && flows > 0) {
      mixed_rows_[first].push_back(row);
      parts_.mixed_rows.push_back(row);
    }
    if (first != last || (levels > 0 && flows > 0)) return parts_.priced_rows.push_back(row);
    (levels > 0 ? level_rows_ : flow_rows_)[first].push_back(row);
  }

  void begin() {
    problem_ = {.first_variable = static_cast<int>(parts_.variables.size()),
                .first_row = static_cast<int>(parts_.rows.size()),
                .first_exclusion = static_cast<int>(parts_.exclusions.size())};
  }

  int add_variable(Kind kind, int column = -1) {
    const int place = static_cast<int>(parts_.variables.size()) - problem_.first_variable;
    parts_.variables.push_back({kind, column});
    if (column >= 0) place_[column] = place;
    return place;
  }

  Problem end() {
    problem_.end_variable = static_cast<int>(parts_.variables.size());
    problem_.end_row = static_cast<int>(parts_.rows.size());
    problem_.end_exclusion = static_cast<int>(parts_.exclusions.size());
    for (int index = problem_.first_variable; index < problem_.end_variable; ++index) {
      if (const int column = parts_.variables[index].column; column >= 0) place_[column] = -1;
    }
    if (problem_.end_variable - problem_.first_variable > ParametricLp::most_columns) parts_.fits_ = false;
    return problem_;
  }

  /// The store's equation, a x level + b x level before + others = side, becomes -a x draw + others = side.
  void add_row(int row, Stage& stage, int step) {
    const int first_entry = static_cast<int>(parts_.entries.size());
    const bool has_draw = holds_draw(row);
    for (const auto [column, value] : program_.entries(row)) {
      if (has_draw && (column == parts_.store->levels[step] || (step > 0 && column == parts_.store->levels[step - 1])))
        continue;
      parts_.entries.push_back({place_[column] >= 0 ? place_[column] : add_variable(Kind::copy, column), value});
    }
    if (has_draw) {
      const auto [after, before] = level_terms(row);
      parts_.entries.push_back({draw_place_, -after});
      stage.retention = -before / after;
      if (stage.retention < 0) parts_.fits_ = false;
    }
    for (const double sign : {1.0, -1.0}) {
      if (has_slack_[row]) parts_.entries.push_back({add_variable(Kind::slack), sign});
    }
    parts_.rows.push_back({row, first_entry, static_cast<int>(parts_.entries.size())});
  }

  Problem add_flows(Stage& stage, int step, bool is_mixed) {
    begin();
    is_mixed ? add_variable(Kind::own, parts_.store->levels[step]) : add_variable(Kind::draw);
    const std::vector<int>& switches = parts_.graph.switches(step);
    for (const int column : switches) add_variable(Kind::own, column);
    for (const int column : structure_.columns[step]) {
      if (place_[column] < 0 && !is_level(column) && !is_held_[program_.columns[column].tag.family])
        add_variable(Kind::own, column);
    }
    draw_place_ = is_mixed ? add_variable(Kind::draw) : 0;
    const std::size_t first_entry = parts_.entries.size();
    for (const int row : flow_rows_[step]) add_row(row, stage, step);
    for (const int row : mixed_rows_[step]) {
      if (is_mixed) add_row(row, stage, step);
    }
    const auto note = [&](int place) {
      if (place >= 1 && place <= std::ssize(switches)) stage.coupled |= Setting{1} << (place - 1);
    };
    for (std::size_t index = first_entry; index < parts_.entries.size(); ++index) note(parts_.entries[index].column);
    for (const int index : structure_.excluded[step]) {
      const Exclusion pair{place_[program_.exclusions[index].first], place_[program_.exclusions[index].second]};
      if (pair.first < 0 || pair.second < 0) continue;
      parts_.exclusions.push_back(pair);
      note(pair.first);
      note(pair.second);
    }
    return end();
  }

  void add_level(Stage& stage, int step) {
    begin();
    // Without a store, a draw that is always 0 stands in for the level.
    parts_.store != nullptr ? add_variable(Kind::own, parts_.store->levels[step]) : add_variable(Kind::draw);
    for (const int row : level_rows_[step]) add_row(row, stage, step);
    stage.level = end();
  }

  Decomposition& parts_;
  Purpose purpose_;
  const Structure& structure_;
  const Program& program_;
  std::vector<bool> is_held_;    ///< By family.
  std::vector<bool> has_slack_;  ///< By row.
  std::vector<std::vector<int>> flow_rows_;
  std::vector<std::vector<int>> level_rows_;
  std::vector<std::vector<int>> mixed_rows_;
  Problem problem_;
  int draw_place_ = 0;
  std::vector<int> place_;  ///< Of each column among the variables of `problem_`, or -1.
};

bool Decomposition::prices_steps() const {
  return std::any_of(priced_rows.begin(), priced_rows.end(), [&](int row) { return structure.spans[row].last >= 0; });
}

Decomposition::Decomposition(const Structure& whole, const StateGraph& states, const Structure::Store* chosen,
                             Purpose purpose)
    : structure(whole), graph(states), store(chosen) {
  Builder(*this, purpose).run();
}

}  // namespace gridwright::dp
