#pragma once

#include "output/page.hpp"
#include "studies/batch/batch.hpp"

namespace gridwright {

/// Replaces the paths that a study varies by words, so that `assets.utility.import.price*` reads
/// "utility · Import · Price (factor)". The web application's sliders have the same words.
void spell_out_paths(const Batch& batch, page::Document& document);

}  // namespace gridwright
