#include "input/project_archive.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/io/files.hpp"
#include "core/text.hpp"

namespace gridwright {

std::string scenario_path_in(const std::string& path) {
  if (!lower(path).ends_with(".zip")) return path;
  std::vector<std::string> scenarios;
  std::vector<std::string> usual;
  for (const std::filesystem::path file : files_in_archive(path)) {
    // macOS adds a hidden twin of each file.
    if (!is_among(lower(file.extension().string()), ".yaml .yml") || file.filename().string().starts_with('.'))
      continue;
    scenarios.push_back(file);
    if (file.filename() == "scenario.yaml") usual.push_back(file);
  }
  if (usual.size() == 1) return path + "/" + usual.front();
  if (scenarios.size() == 1) return path + "/" + scenarios.front();
  if (scenarios.empty())
    refuse({path}, {"wrong-shape", "The zip archive holds no scenario in YAML.",
                    "Name a scenario. gridwright series shows a data file."});
  refuse({path}, {"ambiguous", fmt::format("The zip archive holds {} files in YAML.", scenarios.size()),
                  fmt::format("Name the scenario, as in {}.", quote(path + "/" + scenarios.front()))});
}

}  // namespace gridwright
