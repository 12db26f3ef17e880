#pragma once

#include <optional>

#include "output/json.hpp"
#include "studies/batch/batch_study.hpp"

/// A study as a chain of tasks. One task hands out a round of points, and each point is a task of its own. When all
/// have ended, the study's task runs again with their answers, and hands out the next round or finishes the batch.
namespace gridwright {

/// The batch that a study's task has reached: its `checkpoint`, with a row for each of its `solved` points.
Batch restore_batch(const BatchStudy& study, const Json& task);

/// Adds a row without an answer for each point that a cancelled study has not handed out.
void skip_remaining_points(const BatchStudy& study, Batch& batch);

/// The answer that hands out a round of points.
Json round_answer(const Batch& batch, const std::vector<Point>& points);

/// Solves a point of the scenario `base`. The result is the task's answer, or absent if the solve was stopped.
std::optional<Json> point_answer(const Point& point, const SharedSystem& base, const Options& options);

}  // namespace gridwright
