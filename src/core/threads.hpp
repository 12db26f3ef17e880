#pragma once

#include <cstddef>
#include <functional>

namespace gridwright {

/// The number of cores that this process may use.
int core_count();

/// Runs `work` so that `parallel_for` inside it uses at most `threads` threads; 0 means all cores.
void with_threads(int threads, const std::function<void()>& work);

/// Calls `work` for 0 to count - 1, in parallel. Each thread gets the same items in every call, and takes them in
/// descending order if `backwards` is set.
void parallel_for(int count, const std::function<void(int)>& work, bool backwards = false);

/// Calls `work(first, end)` for consecutive ranges that cover 0 to count - 1, in parallel if there are enough items to
/// repay waking a thread. The ranges depend only on the count, and each has its own words of a std::vector<bool>.
void parallel_ranges(int count, const std::function<void(int, int)>& work);

inline void side_by_side(const std::function<void()>& one, const std::function<void()>& other) {
  parallel_for(2, [&](int index) { index == 0 ? one() : other(); });
}

/// The same for two passes over `items` numbers. If those are too few to repay waking a thread, they run in turn.
inline void side_by_side(std::size_t items, const std::function<void()>& one, const std::function<void()>& other) {
  constexpr std::size_t fewest_items = 50'000;
  if (items >= fewest_items) return side_by_side(one, other);
  one();
  other();
}

/// Calls `work` for 0 to count - 1 on up to `threads` new threads. Each takes the next item when it is free, which
/// suits long items of unequal length. After the first exception no more items are started, and it is rethrown.
void share_out(int count, int threads, const std::function<void(int)>& work);

}  // namespace gridwright
