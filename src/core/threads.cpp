#include "core/threads.hpp"

#include <oneapi/tbb/blocked_range.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

namespace gridwright {

// ThreadSanitizer cannot see how a prebuilt oneTBB orders its threads, so under it the same work runs on plain ones.
#ifdef __SANITIZE_THREAD__
constexpr bool is_race_checked = true;
#else
constexpr bool is_race_checked = false;
#endif

int core_count() { return tbb::info::default_concurrency(); }

void with_threads(int threads, const std::function<void()>& work) {
  if (is_race_checked || threads == 0 || threads >= core_count()) {
    work();
  } else {
    tbb::task_arena(threads).execute(work);
  }
}

void parallel_for(int count, const std::function<void(int)>& work, bool backwards) {
  if (count == 1) {
    work(0);
  } else if (is_race_checked) {
    share_out(count, 0, work);
  } else {
    // A static split gives each thread the same items every time, which keeps them in its cache.
    const auto take = [&](const tbb::blocked_range<int>& items) {
      for (int index = items.begin(); index < items.end(); ++index)
        work(backwards ? items.begin() + items.end() - 1 - index : index);
    };
    tbb::parallel_for(tbb::blocked_range(0, count), take, tbb::static_partitioner());
  }
}

void parallel_ranges(int count, const std::function<void(int, int)>& work) {
  const int parts = count < 20'000 ? 1 : 8;
  const int length = (count / parts / 64 + 1) * 64;
  parallel_for(parts, [&](int part) { work(part * length, std::min(count, (part + 1) * length)); });
}

void share_out(int count, int threads, const std::function<void(int)>& work) {
  const int cores = core_count();
  std::atomic<int> next = 0;
  const auto take = [&] {
    try {
      for (int index = next++; index < count; index = next++) work(index);
    } catch (...) {
      next = count;
      throw;
    }
  };
  std::vector<std::future<void>> workers(std::min({count, cores, threads == 0 ? cores : threads}));
  for (std::future<void>& worker : workers) worker = std::async(std::launch::async, take);
  for (std::future<void>& worker : workers) worker.get();
}

}  // namespace gridwright
