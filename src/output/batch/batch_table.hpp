#pragma once

#include <string>
#include <vector>

#include "output/page.hpp"
#include "studies/batch/batch.hpp"

namespace gridwright {

/// Every figure that any row has, in the order of the rows' figures. The values are left out.
std::vector<Indicator> figure_columns(const Batch& batch);
/// Whether a figure differs between the usable points, in its first four digits.
bool varies(const Batch& batch, const std::string& name);
/// Reads a label as a number with a unit. The result is absent if the label is anything else.
std::optional<page::Amount> label_amount(const std::string& label);

/// The tidy table: a row for each point, and a column for each label and figure.
page::Table full_table(const Batch& batch);
/// The few columns that fit a screen.
page::Table brief_table(const Batch& batch);

std::string batch_csv(const Batch& batch);
std::string batch_json(const Batch& batch);

}  // namespace gridwright
