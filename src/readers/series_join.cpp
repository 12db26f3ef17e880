#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/bounds.hpp"
#include "readers/series_file.hpp"

namespace gridwright {
namespace {

void append(Samples& whole, const Samples& part) {
  if (part.is_stamped() != whole.is_stamped())
    refuse({part.file}, {"conflict", "Only some of the joined files have timestamps.", "Join files of one kind."});
  const auto add = [&](double value, Instant end) {
    if (whole.size() == most::rows)
      refuse({part.file}, {"past-limit", fmt::format("The joined series is past the limit of {} rows.", most::rows),
                           "Join fewer files."});
    whole.values.push_back(value);
    if (whole.is_stamped()) whole.edges.push_back(end);
  };
  // The last value of an irregular part holds until the next part begins.
  if (whole.irregular && part.edges.front() > whole.edges[whole.size() - 1] &&
      part.edges.front() <= whole.edges.back() + seconds_an_hour)
    whole.edges.back() = part.edges.front();
  whole.irregular = whole.irregular || part.irregular;
  while (whole.is_stamped() && whole.edges.back() < part.edges.front())
    add(missing, std::min(whole.edges.back() + part.seconds(0), part.edges.front()));
  for (std::size_t index = 0; index < part.size(); ++index) {
    if (!part.is_stamped() || part.edges[index] >= whole.edges.back()) {
      add(part.values[index], part.is_stamped() ? part.edges[index + 1] : 0);
      continue;
    }
    const std::size_t known = whole.index_at(part.edges[index]);
    const bool same_interval =
        whole.edges[known] == part.edges[index] && whole.edges[known + 1] == part.edges[index + 1];
    if (same_interval && std::isnan(whole.values[known])) whole.values[known] = part.values[index];
    if (same_interval && (whole.values[known] == part.values[index] || std::isnan(part.values[index]))) continue;
    refuse({part.file, part.line(index)},
           {"conflict",
            fmt::format("Another of the joined files has a different value for {}.", Zone().iso(part.edges[index])),
            "Remove the overlap from one of them."});
  }
}

}  // namespace

FileSeries join_series(std::vector<FileSeries> parts) {
  std::stable_sort(parts.begin(), parts.end(), [](const FileSeries& one, const FileSeries& other) {
    const auto start = [](const FileSeries& part) {
      return part.samples.is_stamped() ? part.samples.edges.front() : 0;
    };
    return start(one) < start(other);
  });
  FileSeries whole = std::move(parts.front());
  for (auto part = parts.begin() + 1; part != parts.end(); ++part) {
    if (part->units.known != whole.units.known || part->profile || part->samples.typical) {
      refuse({part->samples.file}, {"conflict", "The joined files differ in their unit, or one is not tied to dates.",
                                    "Join files of one kind."});
    }
    if (!whole.units.unknown) whole.units.unknown = part->units.unknown;
    append(whole.samples, part->samples);
    whole.notes.insert(whole.notes.end(), part->notes.begin(), part->notes.end());
    whole.samples.file.clear();  // a gap is then reported at the scenario's field
    whole.samples.lines.clear();
  }
  return whole;
}

}  // namespace gridwright
