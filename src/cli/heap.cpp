#include "cli/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>

namespace gridwright::cli {

void prepare_heap() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  constexpr int mebibyte = 1 << 20;
  ::mallopt(M_MMAP_THRESHOLD, 32 * mebibyte);
  ::mallopt(M_TRIM_THRESHOLD, 256 * mebibyte);
  // The next allocation grows the heap by this much. The pages cost nothing until they are touched.
  ::mallopt(M_TOP_PAD, 192 * mebibyte);
  char* start = static_cast<char*>(::sbrk(0));
  void* volatile request = std::malloc(mebibyte);
  std::free(request);
  ::mallopt(M_TOP_PAD, mebibyte);
  start -= reinterpret_cast<std::uintptr_t>(start) % ::getpagesize();
  ::madvise(start, static_cast<char*>(::sbrk(0)) - start, MADV_HUGEPAGE);
#endif
}

void share_heap_among_threads() {
#ifdef __GLIBC__
  ::mallopt(M_ARENA_MAX, 1);
#endif
}

}  // namespace gridwright::cli
