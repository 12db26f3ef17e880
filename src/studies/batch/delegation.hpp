#pragma once

#include <functional>
#include <string>
#include <vector>

namespace gridwright {

/// Lets other processes solve a study's points. Each of them replays the study up to its own point, so only the
/// study's arguments and its findings, as text, have to travel.
struct Delegation {
  using Findings = std::vector<std::string>;

  /// Set where the study is led: returns the `count` findings that follow the known ones.
  std::function<Findings(const Findings& known, int count)> hand_out;
  /// Otherwise: the findings of earlier rounds, and the number of the one point to solve.
  Findings known;
  std::size_t point = 0;
};

/// Ends the replay of a study.
struct PointSolved {
  std::string finding;
};

}  // namespace gridwright
