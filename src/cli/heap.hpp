#pragma once

namespace gridwright::cli {

/// Has the allocator keep what is freed, in huge pages. Page faults are a fifth of a year's solve otherwise.
/// It is for a process that ends with its solve, and so not for a library to decide.
void prepare_heap();

}  // namespace gridwright::cli
