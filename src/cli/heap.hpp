#pragma once

namespace gridwright::cli {

/// Makes the allocator keep freed memory and use huge pages. Page faults otherwise take a fifth of the time of a year's
/// solve. This suits only a process that ends after its solve, so the library does not call it.
void prepare_heap();

/// Makes all threads allocate from that heap. It suits one solve, whose threads allocate a few large arrays. The
/// threads of a study would wait for each other.
void share_heap_among_threads();

}  // namespace gridwright::cli
