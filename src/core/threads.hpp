#pragma once

#include <functional>

namespace gridwright {

/// Those that this process may use.
int core_count();

/// Runs `work` so that `parallel_for` inside it uses at most `threads` threads; 0 means all cores.
void with_threads(int threads, const std::function<void()>& work);

/// Calls `work` for 0 to count - 1, side by side.
void parallel_for(int count, const std::function<void(int)>& work);

inline void side_by_side(const std::function<void()>& one, const std::function<void()>& other) {
  parallel_for(2, [&](int index) { index == 0 ? one() : other(); });
}

/// Calls `work` for 0 to count - 1 on up to `threads` threads of its own, each taking the next when it is free. For
/// long items of unequal length. The first exception ends the handing out, and is thrown again.
void share_out(int count, int threads, const std::function<void(int)>& work);

}  // namespace gridwright
