#include "jobs/study_task.hpp"

#include <atomic>

#include "studies/batch/point_solver.hpp"
#include "studies/batch/serialization.hpp"

namespace gridwright {
namespace {

/// A point's task has `errors` in place of a row if it passed a limit of the server or lost its workers.
BatchRow row_in(const Json& answer) {
  if (answer.empty()) return {};
  if (answer.contains("row")) return row_from_text(answer["row"].get<std::string>());
  return {.status = "failed", .message = diagnostics_in(answer.at("errors")).front().text()};
}

}  // namespace

Batch restore_batch(const BatchStudy& study, const Json& task) {
  Batch batch = study.start();
  if (!task.contains("checkpoint")) return batch;
  restore_checkpoint(batch, task["checkpoint"].get<std::string>());
  std::vector<Point> points;
  std::vector<BatchRow> rows;
  for (const Json& solved : task.at("solved")) {
    points.push_back(point_from_text(solved.at("point").get<std::string>()));
    rows.push_back(row_in(solved.at("answer")));
  }
  record_rows(batch, points, std::move(rows));
  return batch;
}

void skip_remaining_points(const BatchStudy& study, Batch& batch) {
  const std::atomic<bool> stop = true;
  const Options stopped{.stop = &stop};
  for (auto points = study.next_points(batch, stopped); !points.empty(); points = study.next_points(batch, stopped))
    record_rows(batch, points, std::vector<BatchRow>(points.size()));
}

Json round_answer(const Batch& batch, const std::vector<Point>& points) {
  Json texts = Json::array();
  for (const Point& point : points) texts.push_back(point_to_text(point));
  return {{"points", std::move(texts)}, {"checkpoint", checkpoint_of(batch)}};
}

std::optional<Json> point_answer(const Point& point, const SharedSystem& base, const Options& options) {
  const BatchRow row = PointSolver(base, options).solve(point).row;
  if (row.status.empty()) return std::nullopt;
  return Json{{"row", row_to_text(row)}};
}

}  // namespace gridwright
