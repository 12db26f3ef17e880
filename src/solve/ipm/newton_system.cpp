#include "solve/ipm/newton_system.hpp"

#include <cmath>

#include "core/threads.hpp"
#include "solve/ipm/factor/border_factor.hpp"

namespace gridwright::staged {
namespace {

template <class Value>
void start_column(Vectors<Value>& point, int column, int columns, const std::vector<Value>& uppers,
                  const Value& bound_shift, const StartingPoint& start) {
  const auto set = [&](int pair, const Value& distance) {
    point.primal[pair] = distance;
    point.dual[pair] = start.complementarity / distance;
  };
  if (column >= std::ssize(uppers)) {
    set(column, start.distance);
    return;
  }
  const Value room = larger<Value>(uppers[column] + bound_shift, 1e-4);
  const Value distance = smaller<Value>(0.5 * room, start.distance);
  set(column, distance);
  set(columns + column, room - distance);
}

}  // namespace

template <class Kernel>
void NewtonSystem::each_pack(const Kernel& kernel) {
  const auto work = [&](int index) { run_kernel(avx2_, [&] { kernel(*packs_[index], index); }); };
  // Each pass starts where the last one ended, because those packs are still in the cache.
  is_backward_pass_ = !is_backward_pass_;
  parallel_for(static_cast<int>(packs_.size()), work, is_backward_pass_);
}

NewtonSystem::NewtonSystem(const Layout& layout, PackedForm packed, bool avx2)
    : layout_(layout),
      data_(std::move(packed.border)),
      avx2_(avx2),
      packs_(layout.pack_count()),
      pairs_(border_.columns() + border_.boxed, border_.ldl.size()),
      residual_(border_.ldl.size()),
      bound_residual_(border_.boxed),
      matrix_(border_.ldl.value_count()) {
  parallel_for(static_cast<int>(packs_.size()), [&](int index) {
    packs_[index] = std::make_unique<Pack>(layout_.pattern, std::move(packed.packs[index]));
  });
  // A variable that appears in many rows has a large reduced cost, so its target for x z is higher.
  for (int pair = 0; pair < pairs_.size(); ++pair) {
    weights_.push_back(std::sqrt(1 + border_.uses[pair % border_.columns()]));
    total_weight_ += weights_.back();
  }
  total_weight_ += static_cast<double>(packs_.size()) * lane_count * packs_.front()->pairs.size();
  find_own_columns();
}

double NewtonSystem::bytes_for(const Layout& layout) {
  const Pattern& pattern = layout.pattern;
  // A pair has a point, a direction, a trial and a residual. A column also has its theta, and a node has four vectors.
  const std::size_t per_pack =
      7 * (pattern.columns() + pattern.boxed) + pattern.columns() + 4 * pattern.ldl.size() + pattern.ldl.value_count();
  return static_cast<double>(sizeof(Lanes) * per_pack * layout.pack_count() +
                             sizeof(double) * layout.border.ldl.value_count());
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
    double& pivot = matrix_[ldl.diagonal(row)];
    pivot = std::max(pivot, margin * value * value / std::abs(matrix_[ldl.diagonal(column)]));
  }
}

void NewtonSystem::start(const StartingPoint& start) {
  for (int column = 0; column < border_.columns(); ++column) {
    start_column(pairs_.point, column, border_.columns(), data_.uppers, 0.0,
                 {start.distance, start.complementarity * weights_[column]});
  }
  const Pattern& pattern = layout_.pattern;
  each_pack([&](Pack& pack, int /*index*/) {
    for (int column = 0; column < pattern.columns(); ++column) {
      // A variable bound starts far away, whatever the value of its linking variable.
      Lanes bound_shift;
      for (int at = pattern.slope_starts[std::min(column, pattern.boxed)];
           at < pattern.slope_starts[std::min(column + 1, pattern.boxed)]; ++at) {
        bound_shift += if_less(0.0, magnitude(pack.data().slopes[at]),
                               2 * start.distance + magnitude(pack.data().uppers[column]), 0.0);
      }
      start_column(pack.pairs.point, column, pattern.columns(), pack.data().uppers, bound_shift, start);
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

template <class Kernel>
Residuals NewtonSystem::advance_with(const StepLengths& lengths, const Regularisation& regularisation,
                                     const Kernel& kernel) {
  for (int pair = 0; pair < pairs_.size(); ++pair) pairs_.move(pair, pairs_.direction.pair(pair), lengths);
  pairs_.move_duals(border_.end_row(), lengths);
  for (int column = 0; column < border_.columns(); ++column)
    pairs_.point.nodes[border_.column_nodes[column]] = pairs_.point.primal[column];
  scatter(pairs_.point.nodes, &Pairs<Lanes>::point);
  std::vector<Residuals> parts(packs_.size());
  each_pack([&](Pack& pack, int index) { parts[index] = kernel(pack); });
  Residuals residuals = measure_border();
  for (const Residuals& part : parts) residuals.merge(part);
  assemble_border(regularisation);
  factor_border(border_.ldl, matrix_, {border_.first_row, border_.end_row()}, avx2_);
  return residuals;
}

Residuals NewtonSystem::advance(const StepLengths& lengths, const Regularisation& regularisation) {
  return advance_with(lengths, regularisation, [&](Pack& pack) { return pack.advance(lengths, regularisation); });
}

FullStep NewtonSystem::take_full_step(double centre, double floor, const Regularisation& regularisation) {
  const CentringTarget target{CentringTarget::Kind::full_step, centre};
  RatioTest predicted = solve_border({});
  pairs_.accept(CentringTarget::Kind::predictor);
  std::vector<RatioTest> parts(packs_.size());
  each_pack([&](Pack& pack, int index) { parts[index] = pack.begin_full_step(target); });
  for (const RatioTest& part : parts) predicted.merge(part);
  solve_border(target);
  pairs_.accept(target.kind);
  const StepLengths lengths{1, 1, floor};
  return {predicted, advance_with(lengths, regularisation,
                                  [&](Pack& pack) { return pack.finish_full_step(lengths, regularisation); })};
}

Residuals NewtonSystem::measure_border() {
  const Vectors<double>& point = pairs_.point;
  const int columns = border_.columns();
  residual_ = data_.right_sides;
  for (int column = 0; column < columns; ++column) residual_[border_.column_nodes[column]] = data_.costs[column];
  for (const auto& pack : packs_) gather(*pack, pack->residual, residual_);
  for (const auto& [row, column, value] : data_.coefficients) {
    residual_[row] -= value * point.nodes[column];
    residual_[column] -= value * point.nodes[row];
  }
  Residuals result;
  for (int row = border_.first_row; row < border_.end_row(); ++row) {
    result.primal = std::max(result.primal, std::abs(residual_[row]) / (1 + std::abs(data_.right_sides[row])));
    result.dual_objective += data_.right_sides[row] * point.nodes[row];
  }
  for (int column = 0; column < columns; ++column) {
    double& reduced = residual_[border_.column_nodes[column]];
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

/// Each thread sums whole columns of the border, in the order of the segments.
void NewtonSystem::add_schur_complements() {
  const SparseLdl& ldl = border_.ldl;
  const SparseLdl& tail = layout_.pattern.ldl;
  const int* const offsets = ldl.offsets();
  const int parts = layout_.tail_values() < 100'000 ? 1 : 8;
  parallel_for(parts, [&](int part) {
    // Short runs of columns are dealt out in turn, because the columns of the sizes take most of the work.
    const auto is_own = [&](int node) { return node / 4 % parts == part * 5 % parts; };
    for (int node = 0; node < ldl.size(); ++node) {
      if (is_own(node)) std::fill_n(matrix_.begin() + ldl.diagonal(node), ldl.rows(node).size(), 0);
    }
    for (int segment = 0; segment < std::ssize(layout_.slots); ++segment) {
      const std::vector<Layout::Slot>& slots = layout_.slots[segment];
      const Lanes* const from = packs_[segment / lane_count]->matrix.data();
      const int lane = segment % lane_count;
      for (int other = 0, count = static_cast<int>(slots.size()); other < count; ++other) {
        if (!is_own(slots[other].border_node)) continue;
        const SparseLdl::Target target = ldl.targets(layout_.border.first_targets[segment])[other];
        for (int one = other; one < count; ++one) {
          const auto [column, row] = std::minmax(slots[one].node, slots[other].node);
          matrix_[target.base + offsets[target.offsets + one]] += from[tail.diagonal(column) + row - column][lane];
        }
      }
    }
  });
}

void NewtonSystem::assemble_border(const Regularisation& regularisation) {
  const SparseLdl& ldl = border_.ldl;
  add_schur_complements();
  for (const auto& [row, column, value] : data_.coefficients) matrix_[ldl.position(row, column)] += value;
  for (int node = 0; node < ldl.size(); ++node) {
    matrix_[ldl.diagonal(node)] += border_.is_row(node) ? regularisation.dual : -regularisation.primal;
  }
  for (int pair = 0; pair < pairs_.size(); ++pair) {
    const int node = border_.column_nodes[pair % border_.columns()];
    matrix_[ldl.diagonal(node)] -= pairs_.point.dual[pair] / pairs_.point.primal[pair];
  }
  soften_linking_equations();
}

template <CentringTarget::Kind Kind>
RatioTest NewtonSystem::solve_for(const CentringTarget& target) {
  const WantedChange<Kind, Lanes> wanted(target);
  if constexpr (Kind != CentringTarget::Kind::predictor)
    each_pack([&](Pack& pack, int /*index*/) { pack.begin_solve(wanted); });
  RatioTest ratios = solve_border(target);
  std::vector<RatioTest> parts(packs_.size());
  each_pack([&](Pack& pack, int index) { parts[index] = pack.finish_solve(wanted); });
  for (const RatioTest& part : parts) ratios.merge(part);
  if constexpr (Kind != CentringTarget::Kind::centring) accept(Kind);
  return ratios;
}

RatioTest NewtonSystem::solve(const CentringTarget& target) {
  using Kind = CentringTarget::Kind;
  if (target.kind == Kind::predictor) return solve_for<Kind::predictor>(target);
  return target.kind == Kind::centring ? solve_for<Kind::centring>(target) : solve_for<Kind::corrector>(target);
}

/// Also hands the solution to the packs' slots.
RatioTest NewtonSystem::solve_border(const CentringTarget& target) {
  const Vectors<double>& point = pairs_.point;
  const int columns = border_.columns();
  std::vector<double> changes(pairs_.size());
  for (int pair = 0; pair < pairs_.size(); ++pair) {
    changes[pair] = wanted_change(target, weights_[pair], point.pair(pair), pairs_.direction.pair(pair));
  }
  std::vector<double>& nodes = pairs_.trial.nodes;
  nodes = residual_;
  for (const auto& pack : packs_) gather(*pack, pack->pairs.trial.nodes, nodes);
  for (int column = 0; column < columns; ++column) {
    double& g = nodes[border_.column_nodes[column]];
    g -= changes[column] / point.primal[column];
    const int upper = columns + column;
    if (column < border_.boxed)
      g += (changes[upper] - point.dual[upper] * bound_residual_[column]) / point.primal[upper];
  }
  run_kernel(avx2_, [&] {
    substitute_forward(border_.ldl, matrix_.data(), nodes.data());
    substitute_backward(border_.ldl, matrix_.data(), nodes.data());
  });
  scatter(nodes, &Pairs<Lanes>::trial);
  Vectors<double>& result = pairs_.result_of(target.kind);
  RatioSums<double> sums;
  for (int pair = 0; pair < pairs_.size(); ++pair) {
    const double x = point.primal[pair];
    const double z = point.dual[pair];
    const double ds = nodes[border_.column_nodes[pair % columns]];
    result.set(pair,
               sums.add(z, 1 / (x * z), pair < columns ? ds : bound_residual_[pair - columns] - ds, changes[pair]));
  }
  return sums.result();
}

void NewtonSystem::accept(CentringTarget::Kind kind) {
  pairs_.accept(kind);
  for (const auto& pack : packs_) pack->pairs.accept(kind);
}

double NewtonSystem::distance_from_face() {
  std::vector<double> parts(packs_.size());
  each_pack([&](Pack& pack, int index) { parts[index] = pack.pairs.distance_from_face(); });
  return std::max(pairs_.distance_from_face(), *std::max_element(parts.begin(), parts.end()));
}

template <class Read>
std::vector<double> NewtonSystem::read_off(const std::vector<Layout::Position>& positions, Read read) const {
  std::vector<double> result(positions.size());
  parallel_ranges(static_cast<int>(positions.size()), [&](int first, int end) {
    for (int at = first; at < end; ++at) {
      const auto [segment, index] = positions[at];
      result[at] =
          segment < 0 ? read(pairs_, index) : read(packs_[segment / lane_count]->pairs, index)[segment % lane_count];
    }
  });
  return result;
}

std::vector<double> NewtonSystem::values(double step) const {
  return read_off(layout_.variable_positions, [&](const auto& pairs, int index) {
    return pairs.point.primal[index] + step * pairs.direction.primal[index];
  });
}

std::vector<double> NewtonSystem::duals(double step) const {
  return read_off(layout_.equation_positions, [&](const auto& pairs, int index) {
    return pairs.point.nodes[index] + step * pairs.direction.nodes[index];
  });
}

}  // namespace gridwright::staged
