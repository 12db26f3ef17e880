#include "components/plant/curve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/block_builder.hpp"

namespace gridwright {

std::string Curve::column(std::string_view what, std::size_t piece) const {
  return fmt::format("{}{}{}", prefix_, what, piece + 1);
}

Field Curve::field() {
  static const Section point{
      "curve point",
      "The efficiency at one load.",
      {
          {.name = "load",
           .measure = &measures::share,
           .range = ranges::share,
           .required = true,
           .meaning = "The rated flow, as a share of its limit. For a converter, that is its output over its size."},
          {.name = "efficiency",
           .measure = &measures::share,
           .range = ranges::positive,
           .required = true,
           .meaning = "Output over input there."},
      }};
  return {.name = "curve",
          .kind = Kind::list,
          .section = &point,
          .needs = {"size"},
          .excludes = {"efficiency"},
          .meaning = "It is off, or on the straight pieces between these points of input and output."};
}

Curve::Curve(const Record& points, const std::string& owner, const ReadContext& context, Rated rated,
             std::string prefix)
    : prefix_(std::move(prefix)) {
  const bool rates_output = rated == Rated::output;
  InputCharts::Characteristic shown{"Efficiency at part load", owner, "Load", "share", "Efficiency"};
  double load = 0;
  double input = 0;
  for (const Record& point : points.children) {
    const double next_load = point.number("load");
    const double next_input =
        rates_output ? next_load / point.number("efficiency") : next_load * point.number("efficiency");
    if (&point == &points.children.front()) {
      first_load_ = next_load;
      first_input_ = next_input;
    } else if (next_load <= load) {
      context.diagnostics.fault(point.place_of("load"), {"conflict", "The loads do not rise.",
                                                         "List the points from the lowest load to the highest."});
    } else {
      const double slope = (next_input - input) / (next_load - load);
      if (!pieces_.empty() && std::abs(slope - pieces_.back().slope) <= 1e-12 * std::abs(slope)) {
        pieces_.back().width += next_load - load;
      } else {
        pieces_.push_back(
            {load, next_load - load, slope, !pieces_.empty() && (slope < pieces_.back().slope) == rates_output});
      }
    }
    load = next_load;
    input = next_input;
    shown.positions.push_back(load);
    shown.shares.push_back(point.number("efficiency"));
  }
  context.charts.characteristics.push_back(std::move(shown));
  if (points.children.size() == 1 && load == 0)
    context.diagnostics.fault(points.place, {"conflict", "The curve has no output.", "Add a point at a load above 0."});
}

/// A piece may be used only if the one before it is full. Where the curve is convex, the optimum obeys that by itself
/// unless input is free. So those pieces get an exclusion, which is enforced only if it is broken, and not a binary.
Expression Curve::build(BlockBuilder& builder, const Expression& rated, const Expression& size,
                        const Expression& online) const {
  Expression made = first_load_ * online;
  Expression input = first_input_ * online;
  std::vector<Expression> parts;
  std::size_t run_start = 0;  // of the pieces since the last binary
  Expression gate = online;
  for (std::size_t index = 0; index < pieces_.size(); ++index) {
    const Piece& piece = pieces_[index];
    parts.push_back(
        builder.variable(column("piece", index), infinity, tie_break::slight * static_cast<double>(index + 1)));
    if (piece.is_cheaper && size.is_known()) {
      gate = size.constant * builder.binary(column("reaches", index));
      for (; run_start < index; ++run_start)
        builder.require(column("full", run_start), parts[run_start] >= pieces_[run_start].width * gate);
    } else if (index > 0) {
      const Expression room = builder.variable(column("room", index - 1));
      builder.require(column("room", index - 1), parts[index - 1] + room == pieces_[index - 1].width * online);
      builder.exclude(room, parts[index]);
    }
    builder.require(column("width", index), parts[index] <= piece.width * gate);
    made += parts[index];
    input += piece.slope * parts[index];
  }
  builder.require(prefix_ + "curve", rated == made);
  return input;
}

void Curve::describe(Generator& generator, Devices& devices) const {
  const double size = generator.size;
  const double top = pieces_.empty() ? first_load_ : pieces_.back().from + pieces_.back().width;
  const auto part = [size](const Piece& piece, double output) {
    return std::clamp(output - piece.from * size, 0.0, piece.width * size);
  };
  generator.most = minimum(generator.most, top * size);
  generator.curve = [*this, size, part](double output) {
    double input = first_input_ * size;
    for (const Piece& piece : pieces_) input += piece.slope * part(piece, output);
    return input;
  };
  generator.efficiency = size > 0 ? top * size / generator.curve(top * size) : 1;
  devices.completions.emplace_back([*this, size, part, name = generator.name](Dispatch& schedule) {
    const Series output = schedule.series(name, "output");
    const Series on = schedule.has(name, "on") ? schedule.series(name, "on") : 1;
    for (std::size_t index = 0; index < pieces_.size(); ++index) {
      const Series used = output.map([&](double power) { return part(pieces_[index], power); });
      schedule.add(ResultSeries{name, column("piece", index), Dimension::power, used});
      schedule.add(ResultSeries{name, column("reaches", index), Dimension::state,
                                used.map([](double power) { return power > 0 ? 1 : 0; })});
      // A piece that the next one follows is full, whatever rounding says.
      const double end = (pieces_[index].from + pieces_[index].width) * size;
      schedule.add(ResultSeries{name, column("room", index), Dimension::power,
                                (pieces_[index].width * size * on - used) *
                                    output.map([&](double power) { return power > end * (1 - 1e-12) ? 0 : 1; })});
    }
  });
}

}  // namespace gridwright
