#pragma once

#include "output/page.hpp"
#include "studies/batch/batch.hpp"

namespace gridwright {

/// The answer, charts and brief table of a study.
page::Document document_of(const Batch& batch);

/// The answer and the brief table, for a terminal.
std::string batch_text(const Batch& batch);

}  // namespace gridwright
