#include "core/memory.hpp"

#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <atomic>
#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>

#include "core/bounds.hpp"
#include "core/diagnostics.hpp"
#include "core/format.hpp"

namespace gridwright {
namespace {

/// Less than this is not worth reading the system's files for.
constexpr double negligible_bytes = 50e6;

std::atomic<double> job_limit = infinity;

/// From a line such as "MemAvailable: 1024 kB".
std::optional<double> bytes_listed(const char* path, std::string_view key) {
  std::ifstream file(path);
  double kilobytes = 0;
  for (std::string word; file >> word;) {
    if (word == key && file >> kilobytes) return 1024 * kilobytes;
  }
  return std::nullopt;
}

double own_bytes(std::string_view key) { return bytes_listed("/proc/self/status", key).value_or(0); }

/// The least limit of the process's control group and those above it, in version 1 or 2.
double control_group_limit() {
  double least = infinity;
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const bool is_unified = line.starts_with("0::");
    if (!is_unified && line.find(":memory:") == std::string::npos) continue;
    std::filesystem::path group = line.substr(std::min(line.find('/'), line.size()));
    for (bool has_parent = true; has_parent; group = group.parent_path()) {
      double limit = 0;
      std::ifstream file(is_unified ? "/sys/fs/cgroup" + group.string() + "/memory.max"
                                    : "/sys/fs/cgroup/memory" + group.string() + "/memory.limit_in_bytes");
      if (file >> limit) least = std::min(least, limit);
      has_parent = group.has_relative_path();
    }
  }
  return least;
}

template <class Resource>
double resource_limit(Resource resource) {
  rlimit limit{};
  return ::getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY ? infinity
                                                                               : static_cast<double>(limit.rlim_cur);
}

double free_bytes() {
  return std::min({bytes_listed("/proc/meminfo", "MemAvailable:").value_or(infinity),
                   std::min(control_group_limit(), job_limit.load()) - own_bytes("VmRSS:"),
                   resource_limit(RLIMIT_AS) - own_bytes("VmSize:"),
                   resource_limit(RLIMIT_DATA) - own_bytes("VmData:")});
}

std::string amount(double bytes) {
  return bytes < 1e9 ? format::number(bytes / 1e6, 2) + " MB" : format::number(bytes / 1e9, 2) + " GB";
}

}  // namespace

bool fits_in_memory(double bytes) { return bytes < negligible_bytes || bytes <= free_bytes(); }

void require_memory(double bytes) {
  if (fits_in_memory(bytes)) return;
  const double held = own_bytes("VmRSS:");
  const std::string limit = held + bytes > job_limit
                                ? fmt::format("which is past this server's memory limit of {:.0f} MB", job_limit / 1e6)
                                : fmt::format("but only {} can be had", amount(held + std::max(0.0, free_bytes())));
  refuse({}, {"past-limit", fmt::format("Solving this needs about {} of memory, {}.", amount(held + bytes), limit),
              "Model a few representative periods with time.periods, or use longer steps or a shorter horizon."});
}

void set_memory_limit(double bytes) { job_limit = bytes; }

}  // namespace gridwright
