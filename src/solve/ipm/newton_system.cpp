#include "solve/ipm/newton_system.hpp"

#include <cmath>

#include "core/threads.hpp"

namespace gridwright::staged {
namespace {

/// Each variable starts at this distance from its bounds, or midway if they are closer. Each x z starts at
/// `first_complementarity`.
constexpr double first_distance = 10;
constexpr double first_complementarity = 100;

template <class Value>
void start_column(Vectors<Value>& point, int column, int columns, const std::vector<Value>& uppers,
                  const Value& bound_shift, double product) {
  const auto set = [&](int pair, const Value& distance) {
    point.primal[pair] = distance;
    point.dual[pair] = product / distance;
  };
  if (column >= std::ssize(uppers)) {
    set(column, first_distance);
    return;
  }
  const Value room = larger<Value>(uppers[column] + bound_shift, 1e-4);
  const Value distance = smaller<Value>(0.5 * room, first_distance);
  set(column, distance);
  set(columns + column, room - distance);
}

}  // namespace

template <class Kernel>
void NewtonSystem::each_pack(const Kernel& kernel) {
  const auto work = [&](int index) {
    const auto run = [&] { kernel(*packs_[index], index); };
    if (avx2_) {
      run_with_avx2(run);
    } else {
      run();
    }
  };
  // Each pass starts where the last one ended, because those packs are still in the cache.
  is_backward_pass_ = !is_backward_pass_;
  parallel_for(static_cast<int>(packs_.size()), work, is_backward_pass_);
}

NewtonSystem::NewtonSystem(const Layout& layout, PackedForm packed, bool avx2)
    : layout_(layout),
      data_(std::move(packed.border)),
      avx2_(avx2),
      packs_(layout.pack_count()),
      transfers_(layout.pack_count()),
      pairs_(border_.columns() + border_.boxed, border_.ldl.size()),
      residual_(border_.ldl.size()),
      bound_residual_(border_.boxed),
      matrix_(border_.ldl.value_count()),
      pivots_(border_.ldl.size()) {
  const Pattern& pattern = layout_.pattern;
  parallel_for(static_cast<int>(packs_.size()), [&](int index) {
    packs_[index] = std::make_unique<Pack>(pattern, std::move(packed.packs[index]));
    const auto& slots = packs_[index]->data().slots;
    for (int one = 0; one < std::ssize(slots); ++one) {
      for (int other = 0; other <= one; ++other) {
        for (int lane = 0; lane < lane_count; ++lane) {
          if (slots[one][lane] < 0 || slots[other][lane] < 0) continue;
          transfers_[index].push_back({pattern.ldl.position(pattern.rows() + one, pattern.rows() + other), lane,
                                       border_.ldl.position(slots[one][lane], slots[other][lane])});
        }
      }
    }
  });
  // A variable that appears in many rows has a large reduced cost, so its target for x z is higher.
  for (int pair = 0; pair < pairs_.size(); ++pair) {
    weights_.push_back(std::sqrt(1 + border_.uses[pair % border_.columns()]));
    total_weight_ += weights_.back();
  }
  total_weight_ += static_cast<double>(packs_.size()) * lane_count * packs_.front()->pairs.size();
  find_own_columns();
  start();
}

void NewtonSystem::find_own_columns() {
  std::vector<bool> is_in_segments(border_.ldl.size());
  for (const std::vector<Layout::Slot>& slots : layout_.slots) {
    for (const Layout::Slot& slot : slots) is_in_segments[slot.border_node] = true;
  }
  std::vector<int> equations(border_.ldl.size());
  // The diagonal of a variable that no segment has says nothing about the rows that hold it, so all of those count.
  for (const auto& [row, column, value] : data_.coefficients)
    equations[column] += is_in_segments[row] && is_in_segments[column] ? 0 : 1;
  for (const auto& each : data_.coefficients) {
    if (!is_in_segments[each.row] && equations[each.column] == 1) own_columns_.push_back(each);
  }
}

/// An equation among linking variables alone, such as a sum of vintages, has only its regularisation as a pivot. It
/// thus acts as a penalty of 1 / pivot, whose round-off would swamp the curvature of sizes that nothing holds in place.
/// A penalty far above the curvature of a variable of its own is enough to enforce it.
void NewtonSystem::soften_linking_equations() {
  constexpr double margin = 1e-9;
  const SparseLdl& ldl = border_.ldl;
  for (const auto& [row, column, value] : own_columns_) {
    double& pivot = matrix_[ldl.position(row, row)];
    pivot = std::max(pivot, margin * value * value / std::abs(matrix_[ldl.position(column, column)]));
  }
}

void NewtonSystem::start() {
  for (int column = 0; column < border_.columns(); ++column) {
    start_column(pairs_.point, column, border_.columns(), data_.uppers, 0.0, first_complementarity * weights_[column]);
  }
  const Pattern& pattern = layout_.pattern;
  each_pack([&](Pack& pack, int /*index*/) {
    for (int column = 0; column < pattern.columns(); ++column) {
      // A variable bound starts far away, whatever the value of its linking variable.
      Lanes bound_shift;
      for (int at = pattern.slope_starts[std::min(column, pattern.boxed)];
           at < pattern.slope_starts[std::min(column + 1, pattern.boxed)]; ++at) {
        bound_shift += if_less(0.0, magnitude(pack.data().slopes[at]),
                               2 * first_distance + magnitude(pack.data().uppers[column]), 0.0);
      }
      start_column(pack.pairs.point, column, pattern.columns(), pack.data().uppers, bound_shift, first_complementarity);
    }
  });
}

Iterate NewtonSystem::iterate() const {
  Iterate now{{}, pairs_.point};
  for (const auto& pack : packs_) now.packs.push_back(pack->pairs.point);
  return now;
}

void NewtonSystem::start_from(const Iterate& iterate) {
  pairs_.point = iterate.border;
  each_pack([&](Pack& pack, int index) { pack.pairs.point = iterate.packs[index]; });
}

void NewtonSystem::scatter(const std::vector<double>& nodes, Vectors<Lanes> Pairs<Lanes>::*vectors) {
  for (const auto& pack : packs_) {
    auto slot = (pack->pairs.*vectors).nodes.begin() + layout_.pattern.rows();
    for (const auto& in_lanes : pack->data().slots) {
      for (int lane = 0; lane < lane_count; ++lane) slot->set(lane, in_lanes[lane] < 0 ? 0 : nodes[in_lanes[lane]]);
      ++slot;
    }
  }
}

void NewtonSystem::gather(const Pack& pack, const std::vector<Lanes>& shares, std::vector<double>& nodes) const {
  auto slot = shares.begin() + layout_.pattern.rows();
  for (const auto& in_lanes : pack.data().slots) {
    for (int lane = 0; lane < lane_count; ++lane) {
      if (in_lanes[lane] >= 0) nodes[in_lanes[lane]] += (*slot)[lane];
    }
    ++slot;
  }
}

Residuals NewtonSystem::advance(const StepLengths& lengths, const Regularisation& regularisation) {
  pairs_.move(lengths, border_.rows);
  std::copy_n(pairs_.point.primal.begin(), border_.columns(), pairs_.point.nodes.begin() + border_.rows);
  scatter(pairs_.point.nodes, &Pairs<Lanes>::point);
  std::vector<Residuals> parts(packs_.size());
  each_pack([&](Pack& pack, int index) {
    pack.pairs.move(lengths, layout_.pattern.rows());
    parts[index] = pack.measure();
    pack.factor(regularisation);
  });
  Residuals residuals = measure_border();
  for (const Residuals& part : parts) residuals.merge(part);
  factor_border(regularisation);
  return residuals;
}

Residuals NewtonSystem::measure_border() {
  const Vectors<double>& point = pairs_.point;
  const int columns = border_.columns();
  std::copy(data_.costs.begin(), data_.costs.end(),
            std::copy(data_.right_sides.begin(), data_.right_sides.end(), residual_.begin()));
  for (const auto& pack : packs_) gather(*pack, pack->residual, residual_);
  for (const auto& [row, column, value] : data_.coefficients) {
    residual_[row] -= value * point.nodes[column];
    residual_[column] -= value * point.nodes[row];
  }
  Residuals result;
  for (int row = 0; row < border_.rows; ++row) {
    result.primal = std::max(result.primal, std::abs(residual_[row]) / (1 + std::abs(data_.right_sides[row])));
    result.dual_objective += data_.right_sides[row] * point.nodes[row];
  }
  for (int column = 0; column < columns; ++column) {
    double& reduced = residual_[border_.rows + column];
    reduced -= point.dual[column];
    if (column < border_.boxed) {
      reduced += point.dual[columns + column];
      bound_residual_[column] = data_.uppers[column] - point.primal[column] - point.primal[columns + column];
      result.primal = std::max(result.primal, std::abs(bound_residual_[column]) / (1 + data_.uppers[column]));
      result.dual_objective -= data_.uppers[column] * point.dual[columns + column];
    }
    result.dual = std::max(result.dual,
                           std::abs(reduced) / (weights_[column] + std::abs(data_.costs[column]) + point.dual[column]));
    result.objective += data_.costs[column] * point.primal[column];
  }
  for (int pair = 0; pair < pairs_.size(); ++pair) result.complementarity += point.primal[pair] * point.dual[pair];
  return result;
}

void NewtonSystem::factor_border(const Regularisation& regularisation) {
  const SparseLdl& ldl = border_.ldl;
  std::fill(matrix_.begin(), matrix_.end(), 0);
  for (std::size_t index = 0; index < packs_.size(); ++index) {
    for (const Transfer& transfer : transfers_[index])
      matrix_[transfer.to] += packs_[index]->matrix[transfer.from][transfer.lane];
  }
  for (const auto& [row, column, value] : data_.coefficients) matrix_[ldl.position(row, column)] += value;
  for (int node = 0; node < ldl.size(); ++node) {
    matrix_[ldl.position(node, node)] += node < border_.rows ? regularisation.dual : -regularisation.primal;
  }
  for (int pair = 0; pair < pairs_.size(); ++pair) {
    const int node = border_.rows + pair % border_.columns();
    matrix_[ldl.position(node, node)] -= pairs_.point.dual[pair] / pairs_.point.primal[pair];
  }
  soften_linking_equations();
  ldl.factor(matrix_, pivots_, pairs_.trial.nodes, border_.rows);
}

RatioTest NewtonSystem::solve(const CentringTarget& target) {
  each_pack([&](Pack& pack, int /*index*/) { pack.begin_solve(target); });
  RatioTest ratios = solve_border(target);
  scatter(pairs_.trial.nodes, &Pairs<Lanes>::trial);
  std::vector<RatioTest> parts(packs_.size());
  each_pack([&](Pack& pack, int index) { parts[index] = pack.finish_solve(); });
  for (const RatioTest& part : parts) ratios.merge(part);
  return ratios;
}

RatioTest NewtonSystem::solve_border(const CentringTarget& target) {
  const Vectors<double>& point = pairs_.point;
  Vectors<double>& trial = pairs_.trial;
  const int columns = border_.columns();
  pairs_.set_target(target, [&](int pair) { return weights_[pair]; });
  trial.nodes = residual_;
  for (const auto& pack : packs_) gather(*pack, pack->pairs.trial.nodes, trial.nodes);
  for (int column = 0; column < columns; ++column) {
    double& g = trial.nodes[border_.rows + column];
    g -= trial.dual[column] / point.primal[column];
    const int upper = columns + column;
    if (column < border_.boxed)
      g += (trial.dual[upper] - point.dual[upper] * bound_residual_[column]) / point.primal[upper];
  }
  border_.ldl.forward(matrix_, trial.nodes);
  border_.ldl.backward(matrix_, trial.nodes);
  for (int column = 0; column < columns; ++column) {
    trial.primal[column] = trial.nodes[border_.rows + column];
    if (column < border_.boxed) trial.primal[columns + column] = bound_residual_[column] - trial.primal[column];
  }
  return pairs_.complete_trial();
}

void NewtonSystem::accept_trial() {
  pairs_.accept_trial();
  for (const auto& pack : packs_) pack->pairs.accept_trial();
}

double NewtonSystem::distance_from_face() {
  std::vector<double> parts(packs_.size());
  each_pack([&](Pack& pack, int index) { parts[index] = pack.pairs.distance_from_face(); });
  return std::max(pairs_.distance_from_face(), *std::max_element(parts.begin(), parts.end()));
}

std::vector<double> NewtonSystem::values(double step) const {
  std::vector<double> result;
  result.reserve(layout_.variable_positions.size());
  for (const auto [segment, index] : layout_.variable_positions) {
    const auto at = [&, place = index](const auto& pairs) {
      return pairs.point.primal[place] + step * pairs.direction.primal[place];
    };
    result.push_back(segment < 0 ? at(pairs_) : at(packs_[segment / lane_count]->pairs)[segment % lane_count]);
  }
  return result;
}

std::vector<double> NewtonSystem::duals(double step) const {
  std::vector<double> result;
  result.reserve(layout_.equation_positions.size());
  for (const auto [segment, index] : layout_.equation_positions) {
    const auto at = [&, place = index](const auto& pairs) {
      return pairs.point.nodes[place] + step * pairs.direction.nodes[place];
    };
    result.push_back(segment < 0 ? at(pairs_) : at(packs_[segment / lane_count]->pairs)[segment % lane_count]);
  }
  return result;
}

}  // namespace gridwright::staged
