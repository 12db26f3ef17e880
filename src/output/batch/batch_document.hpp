#pragma once

#include "output/page.hpp"
#include "studies/batch/batch.hpp"

namespace gridwright {

/// The report of a study: a summary sentence, charts and the brief table.
page::Document document_of(const Batch& batch);

/// The summary sentence and the brief table, for a terminal.
std::string batch_text(const Batch& batch);

}  // namespace gridwright
