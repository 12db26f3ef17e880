#include "solve/ipm/newton_system.hpp"

#include <cmath>

#include "core/threads.hpp"

namespace gridwright::staged {
namespace {

/// Every variable starts this far from its bounds, or mid-box, and every product x z at `first_product`.
constexpr double first_distance = 10;
constexpr double first_product = 100;

template <class Value>
void start_column(Vectors<Value>& point, int column, int columns, const std::vector<Value>& uppers, const Value& lift,
                  double product) {
  const auto set = [&](int pair, const Value& distance) {
    point.primal[pair] = distance;
    point.dual[pair] = product / distance;
  };
  if (column >= std::ssize(uppers)) {
    set(column, first_distance);
    return;
  }
  const Value room = larger<Value>(uppers[column] + lift, 1e-4);
  const Value distance = smaller<Value>(0.5 * room, first_distance);
  set(column, distance);
  set(columns + column, room - distance);
}

}  // namespace

template <class Kernel>
void NewtonSystem::each_pack(const Kernel& kernel) {
  parallel_for(static_cast<int>(packs_.size()), [&](int index) {
    const auto run = [&] { kernel(*packs_[index], index); };
    if (avx2_) {
      run_with_avx2(run);
    } else {
      run();
    }
  });
}

NewtonSystem::NewtonSystem(const Layout& layout, Numbers numbers, bool avx2)
    : layout_(layout),
      numbers_(std::move(numbers.border)),
      avx2_(avx2),
      packs_(layout.pack_count()),
      transfers_(layout.pack_count()),
      pairs_(border_.columns() + border_.boxed, border_.elimination.size()),
      residual_(border_.elimination.size()),
      room_residual_(border_.boxed),
      matrix_(border_.elimination.value_count()),
      pivots_(border_.elimination.size()) {
  const Pattern& pattern = layout_.pattern;
  parallel_for(static_cast<int>(packs_.size()), [&](int index) {
    packs_[index] = std::make_unique<Pack>(pattern, std::move(numbers.packs[index]));
    const auto& slots = packs_[index]->data().slots;
    for (int one = 0; one < std::ssize(slots); ++one) {
      for (int other = 0; other <= one; ++other) {
        for (int lane = 0; lane < lane_count; ++lane) {
          if (slots[one][lane] < 0 || slots[other][lane] < 0) continue;
          transfers_[index].push_back({pattern.elimination.position(pattern.rows() + one, pattern.rows() + other), lane,
                                       border_.elimination.position(slots[one][lane], slots[other][lane])});
        }
      }
    }
  });
  // A variable that appears in many rows has a reduced cost to match, so its product is aimed higher.
  for (int pair = 0; pair < pairs_.size(); ++pair) {
    weights_.push_back(std::sqrt(1 + border_.uses[pair % border_.columns()]));
    total_weight_ += weights_.back();
  }
  total_weight_ += static_cast<double>(packs_.size()) * lane_count * packs_.front()->pairs.size();
  start();
}

void NewtonSystem::start() {
  for (int column = 0; column < border_.columns(); ++column) {
    start_column(pairs_.point, column, border_.columns(), numbers_.uppers, 0.0, first_product * weights_[column]);
  }
  const Pattern& pattern = layout_.pattern;
  each_pack([&](Pack& pack, int /*index*/) {
    for (int column = 0; column < pattern.columns(); ++column) {
      // A moving bound starts wide open, whatever the size that it moves with.
      Lanes lift;
      for (int at = pattern.slope_starts[std::min(column, pattern.boxed)];
           at < pattern.slope_starts[std::min(column + 1, pattern.boxed)]; ++at) {
        lift += if_less(0.0, magnitude(pack.data().slopes[at]),
                        2 * first_distance + magnitude(pack.data().uppers[column]), 0.0);
      }
      start_column(pack.pairs.point, column, pattern.columns(), pack.data().uppers, lift, first_product);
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

void NewtonSystem::spread(const std::vector<double>& nodes, Vectors<Lanes> Pairs<Lanes>::*vectors) {
  for (const auto& pack : packs_) {
    auto slot = (pack->pairs.*vectors).nodes.begin() + layout_.pattern.rows();
    for (const auto& in_lanes : pack->data().slots) {
      for (int lane = 0; lane < lane_count; ++lane) slot->set(lane, in_lanes[lane] < 0 ? 0 : nodes[in_lanes[lane]]);
      ++slot;
    }
  }
}

void NewtonSystem::collect(const Pack& pack, const std::vector<Lanes>& shares, std::vector<double>& nodes) const {
  auto slot = shares.begin() + layout_.pattern.rows();
  for (const auto& in_lanes : pack.data().slots) {
    for (int lane = 0; lane < lane_count; ++lane) {
      if (in_lanes[lane] >= 0) nodes[in_lanes[lane]] += (*slot)[lane];
    }
    ++slot;
  }
}

Residuals NewtonSystem::advance(const Stride& stride, const Regularisation& regularisation) {
  pairs_.move(stride, border_.rows);
  std::copy_n(pairs_.point.primal.begin(), border_.columns(), pairs_.point.nodes.begin() + border_.rows);
  spread(pairs_.point.nodes, &Pairs<Lanes>::point);
  std::vector<Residuals> parts(packs_.size());
  each_pack([&](Pack& pack, int index) {
    pack.pairs.move(stride, layout_.pattern.rows());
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
  std::copy(numbers_.costs.begin(), numbers_.costs.end(),
            std::copy(numbers_.right_sides.begin(), numbers_.right_sides.end(), residual_.begin()));
  for (const auto& pack : packs_) collect(*pack, pack->residual, residual_);
  for (const auto& [row, column, value] : numbers_.coefficients) {
    residual_[row] -= value * point.nodes[column];
    residual_[column] -= value * point.nodes[row];
  }
  Residuals result;
  for (int row = 0; row < border_.rows; ++row) {
    result.primal = std::max(result.primal, std::abs(residual_[row]) / (1 + std::abs(numbers_.right_sides[row])));
    result.dual_objective += numbers_.right_sides[row] * point.nodes[row];
  }
  for (int column = 0; column < columns; ++column) {
    double& reduced = residual_[border_.rows + column];
    reduced -= point.dual[column];
    if (column < border_.boxed) {
      reduced += point.dual[columns + column];
      room_residual_[column] = numbers_.uppers[column] - point.primal[column] - point.primal[columns + column];
      result.primal = std::max(result.primal, std::abs(room_residual_[column]) / (1 + numbers_.uppers[column]));
      result.dual_objective -= numbers_.uppers[column] * point.dual[columns + column];
    }
    result.dual = std::max(
        result.dual, std::abs(reduced) / (weights_[column] + std::abs(numbers_.costs[column]) + point.dual[column]));
    result.objective += numbers_.costs[column] * point.primal[column];
  }
  for (int pair = 0; pair < pairs_.size(); ++pair) result.products += point.primal[pair] * point.dual[pair];
  return result;
}

void NewtonSystem::factor_border(const Regularisation& regularisation) {
  const Elimination& elimination = border_.elimination;
  std::fill(matrix_.begin(), matrix_.end(), 0);
  for (std::size_t index = 0; index < packs_.size(); ++index) {
    for (const Transfer& transfer : transfers_[index])
      matrix_[transfer.to] += packs_[index]->matrix[transfer.from][transfer.lane];
  }
  for (const auto& [row, column, value] : numbers_.coefficients) matrix_[elimination.position(row, column)] += value;
  for (int node = 0; node < elimination.size(); ++node) {
    matrix_[elimination.position(node, node)] += node < border_.rows ? regularisation.dual : -regularisation.primal;
  }
  for (int pair = 0; pair < pairs_.size(); ++pair) {
    const int node = border_.rows + pair % border_.columns();
    matrix_[elimination.position(node, node)] -= pairs_.point.dual[pair] / pairs_.point.primal[pair];
  }
  elimination.factor(matrix_, pivots_, pairs_.trial.nodes, border_.rows);
}

Reach NewtonSystem::solve(const Aim& aim) {
  each_pack([&](Pack& pack, int /*index*/) { pack.begin_solve(aim); });
  Reach reach = solve_border(aim);
  spread(pairs_.trial.nodes, &Pairs<Lanes>::trial);
  std::vector<Reach> parts(packs_.size());
  each_pack([&](Pack& pack, int index) { parts[index] = pack.finish_solve(); });
  for (const Reach& part : parts) reach.merge(part);
  return reach;
}

Reach NewtonSystem::solve_border(const Aim& aim) {
  const Vectors<double>& point = pairs_.point;
  Vectors<double>& trial = pairs_.trial;
  const int columns = border_.columns();
  pairs_.take_aim(aim, [&](int pair) { return weights_[pair]; });
  trial.nodes = residual_;
  for (const auto& pack : packs_) collect(*pack, pack->pairs.trial.nodes, trial.nodes);
  for (int column = 0; column < columns; ++column) {
    double& g = trial.nodes[border_.rows + column];
    g -= trial.dual[column] / point.primal[column];
    const int upper = columns + column;
    if (column < border_.boxed)
      g += (trial.dual[upper] - point.dual[upper] * room_residual_[column]) / point.primal[upper];
  }
  border_.elimination.forward(matrix_, trial.nodes);
  border_.elimination.backward(matrix_, trial.nodes);
  for (int column = 0; column < columns; ++column) {
    trial.primal[column] = trial.nodes[border_.rows + column];
    if (column < border_.boxed) trial.primal[columns + column] = room_residual_[column] - trial.primal[column];
  }
  return pairs_.complete_trial();
}

void NewtonSystem::accept_trial() {
  pairs_.accept_trial();
  for (const auto& pack : packs_) pack->pairs.accept_trial();
}

double NewtonSystem::indecision() {
  std::vector<double> parts(packs_.size());
  each_pack([&](Pack& pack, int index) { parts[index] = pack.pairs.indecision(); });
  return std::max(pairs_.indecision(), *std::max_element(parts.begin(), parts.end()));
}

std::vector<double> NewtonSystem::values(double step) const {
  std::vector<double> result;
  result.reserve(layout_.variable_seats.size());
  for (const auto [stretch, index] : layout_.variable_seats) {
    const auto at = [&, place = index](const auto& pairs) {
      return pairs.point.primal[place] + step * pairs.direction.primal[place];
    };
    result.push_back(stretch < 0 ? at(pairs_) : at(packs_[stretch / lane_count]->pairs)[stretch % lane_count]);
  }
  return result;
}

std::vector<double> NewtonSystem::duals(double step) const {
  std::vector<double> result;
  result.reserve(layout_.equation_seats.size());
  for (const auto [stretch, index] : layout_.equation_seats) {
    const auto at = [&, place = index](const auto& pairs) {
      return pairs.point.nodes[place] + step * pairs.direction.nodes[place];
    };
    result.push_back(stretch < 0 ? at(pairs_) : at(packs_[stretch / lane_count]->pairs)[stretch % lane_count]);
  }
  return result;
}

}  // namespace gridwright::staged
