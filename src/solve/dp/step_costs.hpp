#pragma once

#include <vector>

#include "solve/control.hpp"
#include "solve/dp/lagrangian.hpp"

namespace gridwright::dp {

/// Many piecewise-linear functions in one block of memory.
class FunctionList {
 public:
  void push_back(Pieces function) {
    pieces_.insert(pieces_.end(), function.begin(), function.end());
    ends_.push_back(pieces_.size());
  }
  void reserve(std::size_t functions, std::size_t pieces) {
    ends_.reserve(functions + 1);
    pieces_.reserve(pieces);
  }
  [[nodiscard]] Pieces operator[](std::size_t index) const {
    return {pieces_.data() + ends_[index], pieces_.data() + ends_[index + 1]};
  }
  [[nodiscard]] int size() const { return static_cast<int>(ends_.size()) - 1; }

 private:
  Piecewise pieces_;
  std::vector<std::size_t> ends_{0};
};

/// The cost of each step as a function of the level after it, and of the draw for each setting of its switches.
class StepCosts {
 public:
  /// Solves the steps in parallel.
  StepCosts(const Lagrangian& terms, Resolution resolution, const Control& control);

  /// False if it was stopped, or gave up because the steps' problems are too hard.
  [[nodiscard]] bool is_complete() const;
  /// Whether no cost is higher than the true one.
  [[nodiscard]] bool is_exact() const;
  [[nodiscard]] long work() const;

  [[nodiscard]] Pieces of_level(int step) const { return chunk_of(step).levels[step % chunk_steps]; }
  /// Without the cost of the switches themselves.
  [[nodiscard]] Pieces of_draw(int step, Setting setting) const;

  /// A function of the level after the step, plus what the mixed rows cost at that level with this setting. The result
  /// may lie in `buffer`.
  [[nodiscard]] Pieces with_mixed_cost(Pieces function, int step, Setting setting, PiecewiseAlgebra& algebra,
                                       Piecewise& buffer) const;

  /// The steps are solved in chunks of this many.
  static constexpr int chunk_steps = 128;

 private:
  struct Chunk {
    FunctionList levels;
    FunctionList draws;
    FunctionList mixed;             ///< For each of `draws`.
    std::vector<Setting> settings;  ///< Of each of `draws`, with only the coupled switches.
    std::vector<int> first_draws;   ///< By step.
    bool is_complete = false;
    bool is_exact = false;
    long work = 0;
  };

  [[nodiscard]] const Chunk& chunk_of(int step) const { return chunks_[step / chunk_steps]; }
  [[nodiscard]] std::size_t index_of(int step, Setting setting) const;
  void solve_chunk(int index, Resolution resolution, const Control& control);

  const Lagrangian& terms_;
  std::vector<Chunk> chunks_;
};

}  // namespace gridwright::dp
