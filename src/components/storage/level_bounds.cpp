#include "components/storage/level_bounds.hpp"

#include <fmt/core.h>

#include "core/format.hpp"

namespace gridwright {
namespace {

std::optional<Range> final_levels(const Record& record) {
  const Record& final = record["final"];
  if (!record.has("initial") || final.word == "free") return std::nullopt;
  if (final.is_map) return Range{final.number("min"), final.number("max")};
  const double level = final.given ? final.value : record.number("initial");
  return Range{level, level};
}

void check(const LevelBounds& levels, const Record& record, const ReadContext& context) {
  Diagnostics& diagnostics = context.diagnostics;
  const TimeAxis& axis = context.axis;
  const auto band = [&](int step) {
    return fmt::format("min_level to max_level, {} to {}", format::percent(levels.lowest[step]),
                       format::percent(levels.highest[step]));
  };
  for (int step = 0; step < (levels.vary ? axis.steps() : 1); ++step) {
    if (!(levels.lowest[step] > levels.highest[step])) continue;
    const std::string when = levels.vary ? " at " + axis.zone().display(axis.at(step)) : "";
    return diagnostics.fault(record.place_of("min_level"),
                             {"conflict", fmt::format("min_level is above max_level{}.", when), "Swap them."});
  }
  const std::optional<Range>& final = levels.final;
  if (final && final->lowest > final->highest)
    return diagnostics.fault(record.place_of("final"), {"conflict", "min is above max.", "Swap them."});
  for (int end = 0; final && end < axis.steps();) {
    end = axis.period_around(end).second;
    if (!(final->lowest > levels.highest[end - 1] || final->highest < levels.lowest[end - 1])) continue;
    return diagnostics.fault(record.place_of(record.has("final") ? "final" : "initial"),
                             {"conflict", fmt::format("The storage has to end outside {}.", band(end - 1)),
                              "Choose a level inside, or final: free."});
  }
  if (levels.initial && (*levels.initial < levels.lowest[0] || *levels.initial > levels.highest[0])) {
    diagnostics.warn(
        record.place_of("initial"),
        {"initial-outside", fmt::format("The storage starts outside {}, and has to be inside after one step.", band(0)),
         "Check the initial level."});
  }
}

}  // namespace

LevelBounds::LevelBounds(const Record& storage, const ReadContext& context)
    : lowest(storage.series("min_level")),
      highest(storage.series("max_level")),
      initial(storage.optional("initial")),
      final(final_levels(storage)) {
  check(*this, storage, context);
}

}  // namespace gridwright
