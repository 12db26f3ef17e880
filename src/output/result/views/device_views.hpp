#pragma once

#include "input/system.hpp"
#include "output/page.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// What each member of a community has of generation and storage, what that gives, and how much of its load has moved.
page::Chapter member_device_chapter(const System& system, const Outcome& outcome);

}  // namespace gridwright
