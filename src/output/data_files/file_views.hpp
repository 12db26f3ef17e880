#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/weather.hpp"
#include "physics/irradiance.hpp"
#include "readers/series_file.hpp"

namespace gridwright {

/// How a file was understood, for a person and as JSON.
struct FileView {
  std::string text;
  std::string json;
  std::vector<Diagnostic> warnings;
};

/// Months and times follow `zone`.
FileView view_series(const FileSeries& series, const Zone& zone);

/// With a mounting, the irradiation on its plane is shown too. Throws InputError.
FileView view_weather(const Weather& weather, const std::optional<Mounting>& mounting, Sky sky);

}  // namespace gridwright
