#pragma once

#include <functional>

namespace gridwright {

/// The number of cores that this process may use.
int core_count();

/// Runs `work` so that `parallel_for` inside it uses at most `threads` threads; 0 means all cores.
void with_threads(int threads, const std::function<void()>& work);

/// Calls `work` for 0 to count - 1, in parallel.
void parallel_for(int count, const std::function<void(int)>& work);

inline void side_by_side(const std::function<void()>& one, const std::function<void()>& other) {
  parallel_for(2, [&](int index) { index == 0 ? one() : other(); });
}

/// Calls `work` for 0 to count - 1 on up to `threads` new threads. Each takes the next item when it is free, which
/// suits long items of unequal length. After the first exception no more items are started, and it is rethrown.
void share_out(int count, int threads, const std::function<void(int)>& work);

}  // namespace gridwright
