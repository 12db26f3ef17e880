#pragma once

#include <fmt/core.h>

#include "readers/series_file.hpp"
#include "support/helpers.hpp"

namespace gridwright::test::readers {

using testing::Each;
using testing::SizeIs;
using testing::StartsWith;

inline FileSeries read(const std::string& content, const ReadOptions& options = {}) {
  const Scratch folder;
  return SeriesFile(folder.write("data.csv", content), options).read(options);
}

/// "first start, in UTC | minutes of the first interval | values"
inline std::string seen(const std::string& content, const ReadOptions& options = {}) {
  const Samples samples = read(content, options).samples;
  std::string text = samples.is_stamped()
                         ? fmt::format("{} | {} |", Zone().display(samples.edges.front()), samples.seconds(0) / 60)
                         : "|";
  for (const double value : samples.values) text += fmt::format(" {}", value);
  return text;
}

inline std::string fault(const std::string& content, const ReadOptions& options = {}) {
  return refusal([&] { read(content, options); });
}

inline ReadOptions berlin() { return {.zone = Zone("Europe/Berlin")}; }

}  // namespace gridwright::test::readers
