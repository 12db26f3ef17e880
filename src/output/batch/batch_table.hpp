#pragma once

#include <string>
#include <vector>

#include "output/page.hpp"
#include "studies/batch/batch.hpp"

namespace gridwright {

/// Every figure that any point has, without its value, in their order.
std::vector<Indicator> figure_columns(const Batch& batch);
/// Whether a figure differs between the usable points, as far as people would see.
bool varies(const Batch& batch, const std::string& name);
/// A point's label as a number and the unit written after it; absent if it is not one.
std::optional<page::Amount> label_amount(const std::string& label);

/// The tidy table: a row for each point, and a column for each label and figure.
page::Table full_table(const Batch& batch);
/// The few columns that fit a screen.
page::Table brief_table(const Batch& batch);

std::string batch_csv(const Batch& batch);
std::string batch_json(const Batch& batch);

}  // namespace gridwright
