#pragma once

namespace gridwright::cli {

/// Makes the allocator keep freed memory and use huge pages. Page faults otherwise take a fifth of the time of a year's
/// solve. This suits only a process that ends after its solve, so the library does not call it.
void prepare_heap();

}  // namespace gridwright::cli
