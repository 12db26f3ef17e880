#pragma once

#include <string>
#include <utility>

#include "studies/batch/batch.hpp"
#include "studies/batch/point.hpp"

/// Points, rows and checkpoints as lines of JSON, for the journal and for other processes. Numbers keep all their bits.
/// The functions that read throw a std::exception for malformed text.
namespace gridwright {

std::string point_to_text(const Point& point);
Point point_from_text(const std::string& text);

/// The text leaves out the row's labels. `key` is what the journal finds the row by.
std::string row_to_text(const BatchRow& row, const std::string& key = "");
BatchRow row_from_text(const std::string& text);
/// Returns the key too.
std::pair<std::string, BatchRow> keyed_row_from_text(const std::string& text);

/// What `BatchStudy::next_points` may have changed in a batch: its labels, its remark and its warnings.
std::string checkpoint_of(const Batch& batch);
/// Applies a checkpoint to the batch that `BatchStudy::start` has returned.
void restore_checkpoint(Batch& batch, const std::string& checkpoint);

}  // namespace gridwright
