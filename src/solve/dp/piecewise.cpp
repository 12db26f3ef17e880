#include "solve/dp/piecewise.hpp"

#include <algorithm>
#include <cmath>

namespace gridwright::dp {
namespace {

/// Writes pieces into a buffer that is large enough, which is much quicker than growing a vector.
class PieceWriter {
 public:
  PieceWriter(Piecewise& buffer, std::size_t most) {
    if (buffer.size() < most) buffer.resize(2 * most);
    begin_ = end_ = buffer.data();
  }

  void push(const Piece& piece) { *end_++ = piece; }
  /// Appends a part of a piece, or lengthens the last piece if that is the part before it.
  void append(const Piece& piece, double from, double to, double offset) {
    if (!(to > from)) return;
    if (last_ == &piece && end_[-1].to == from) {
      end_[-1].to = to;
      return;
    }
    push({from, to, piece.at(from) + offset, piece.slope});
    last_ = &piece;
  }
  [[nodiscard]] Pieces written() const { return {begin_, end_}; }

 private:
  Piece* begin_;
  Piece* end_;
  const Piece* last_ = nullptr;
};

}  // namespace

double minimum_of(Pieces function) {
  double least = infinity;
  for (const Piece& piece : function) least = std::min({least, piece.value, piece.end_value()});
  return least;
}

void PiecewiseAlgebra::lower_to(Piecewise& function, Pieces other, double offset) {
  if (other.empty()) return;
  // The pieces that end before the other function begins stay as they are.
  std::size_t kept = function.size();
  while (kept > 0 && function[kept - 1].to > other.front().from) --kept;
  work += std::ssize(function) - static_cast<long>(kept) + std::ssize(other);

  if (kept == function.size()) {
    function.insert(function.end(), other.begin(), other.end());
    for (std::size_t index = kept; index < function.size() && offset != 0; ++index) function[index].value += offset;
    return;
  }
  // Each end of a piece starts at most one interval, which a crossing can split in two.
  PieceWriter writer(merged_, 4 * (function.size() - kept + other.size()));
  auto one = function.cbegin() + static_cast<long>(kept);
  auto two = other.begin();
  double position = -infinity;
  while (one != function.cend() && two != other.end()) {
    const double from = std::max(position, one->from);
    const double other_from = std::max(position, two->from);
    if (from < other_from) {
      writer.append(*one, from, position = std::min(one->to, other_from), 0);
    } else if (other_from < from) {
      writer.append(*two, other_from, position = std::min(two->to, from), offset);
    } else {
      position = std::min(one->to, two->to);
      const double before = one->at(from) - two->at(from) - offset;
      const double after = one->at(position) - two->at(position) - offset;
      if (before <= 0 && after <= 0) {
        writer.append(*one, from, position, 0);
      } else if (before >= 0 && after >= 0) {
        writer.append(*two, from, position, offset);
      } else {
        const double crossing = std::min(position, from + (position - from) * before / (before - after));
        writer.append(before < 0 ? *one : *two, from, crossing, before < 0 ? 0 : offset);
        writer.append(before < 0 ? *two : *one, crossing, position, before < 0 ? offset : 0);
      }
    }
    if (one->to <= position) ++one;
    if (two->to <= position) ++two;
  }
  for (; one != function.cend(); ++one) writer.append(*one, std::max(position, one->from), one->to, 0);
  for (; two != other.end(); ++two) writer.append(*two, std::max(position, two->from), two->to, offset);
  function.resize(kept);
  function.insert(function.end(), writer.written().begin(), writer.written().end());
}

void PiecewiseAlgebra::add(Piecewise& function, Pieces other) {
  work += std::ssize(function);
  PieceWriter writer(merged_, function.size() + other.size());
  auto two = other.begin();
  for (auto one = function.cbegin(); one != function.cend() && two != other.end();) {
    const double from = std::max(one->from, two->from);
    const double to = std::min(one->to, two->to);
    if (to > from) writer.push({from, to, one->at(from) + two->at(from), one->slope + two->slope});
    if (one->to <= to) ++one;
    if (two->to <= to) ++two;
  }
  function.assign(writer.written().begin(), writer.written().end());
}

bool PiecewiseAlgebra::touch(const Piece& left, const Piece& right) const {
  return right.from - left.to < resolution_.position;
}

std::size_t PiecewiseAlgebra::end_of_convex_run(Pieces function, std::size_t first) const {
  std::size_t end = first + 1;
  while (end < function.size() && function[end].slope >= function[end - 1].slope &&
         touch(function[end - 1], function[end]) &&
         std::abs(function[end].value - function[end - 1].end_value()) <= resolution_.value)
    ++end;
  return end;
}

void PiecewiseAlgebra::convolve(Pieces function, Pieces cost, Interval domain, Piecewise& result) {
  result.clear();
  for (std::size_t first = 0; first < cost.size();) {
    const std::size_t end = end_of_convex_run(cost, first);
    convolve_convex(function, cost.subspan(first, end - first), domain, result);
    first = end;
  }
}

/// The convolution of two convex functions has the pieces of both, in the order of their slopes. So each convex run of
/// `function` is merged with `cost`, and the result is the lower envelope of these.
///
/// Some pieces of `cost` would come before or after the whole run, with the argument of `function` resting on an end
/// of the run. They are left out where the neighbouring run is at least as low at that end, since it then does better.
void PiecewiseAlgebra::convolve_convex(Pieces function, Pieces cost, Interval domain, Piecewise& result) {
  for (std::size_t first = 0, end = 0; first < function.size(); first = end) {
    end = end_of_convex_run(function, first);
    const Piece& left = function[first];
    const Piece& right = function[end - 1];
    const bool rests_left = first == 0 || !touch(function[first - 1], left) ||
                            function[first - 1].end_value() > left.value + resolution_.value;
    const bool rests_right = end == function.size() || !touch(right, function[end]) ||
                             function[end].value > right.end_value() + resolution_.value;
    auto part = cost.begin();
    while (!rests_left && part != cost.end() && part->slope < left.slope) ++part;
    double position = left.from + (part == cost.end() ? cost.back().to : part->from);
    double value = left.value + (part == cost.end() ? cost.back().end_value() : part->value);

    PieceWriter writer(run_, end - first + cost.size());
    for (std::size_t own = first; (own < end || (rests_right && part != cost.end())) && position < domain.upper;) {
      const bool takes_cost = own == end || (part != cost.end() && part->slope < function[own].slope);
      const Piece& next = takes_cost ? *part++ : function[own++];
      const double length = next.to - next.from;
      const double from = std::max(position, domain.lower);
      const double to = std::min(position + length, domain.upper);
      if (to > from) writer.push({from, to, value + next.slope * (from - position), next.slope});
      position += length;
      value += next.slope * length;
    }
    lower_to(result, writer.written());
  }
}

double PiecewiseAlgebra::simplify(Piecewise& function, double below, double above) {
  work += std::ssize(function);
  std::erase_if(function, [&](const Piece& piece) { return piece.to - piece.from < resolution_.position / 8; });
  double rise = 0;
  std::size_t count = 0;
  for (std::size_t first = 0, end = 0; first < function.size(); first = end) {
    Piece chord = function[first];
    Interval slopes;  // of the chords that pass all the ends so far closely enough
    for (end = first + 1; end < function.size() && touch(function[end - 1], function[end]); ++end) {
      const Piece& piece = function[end];
      const double reach = 1 / (piece.from - chord.from);
      const auto [low, high] = std::minmax({function[end - 1].end_value() - chord.value, piece.value - chord.value});
      slopes = {std::max(slopes.lower, (high - below) * reach), std::min(slopes.upper, (low + above) * reach)};
      const double slope = (piece.end_value() - chord.value) / (piece.to - chord.from);
      const bool is_close = slope >= slopes.lower && slope <= slopes.upper;
      chord.to = is_close ? piece.to : piece.from;
      if (!is_close) break;
      chord.slope = slope;
    }
    for (std::size_t inner = first + 1; inner < end; ++inner) {
      const double lowest = std::min(function[inner - 1].end_value(), function[inner].value);
      rise = std::max(rise, chord.at(function[inner].from) - lowest);
    }
    function[count++] = chord;
  }
  function.resize(count);
  return rise;
}

Minimiser minimise_sum(Pieces function, Pieces cost, double position, double tolerance) {
  Minimiser best;
  for (const Piece& part : cost) {
    const double lowest = position - part.to;
    const double highest = position - part.from;
    for (const Piece& piece : function) {
      if (piece.to < lowest - tolerance) continue;
      if (piece.from > highest + tolerance) break;
      // The sum is linear on the overlap, so it is least at one end.
      const double end = piece.slope < part.slope ? std::min(piece.to, highest) : std::max(piece.from, lowest);
      const double at = std::clamp(end, piece.from, piece.to);
      const double value = piece.at(at) + part.at(position - at);
      if (value < best.value) best = {position - at, value};
    }
  }
  return best;
}

}  // namespace gridwright::dp
