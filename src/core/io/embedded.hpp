#pragma once

#include <string_view>
#include <vector>

namespace gridwright {

/// A text file compiled into the program by `gridwright_embed` (cmake/layers.cmake).
struct EmbeddedFile {
  std::string_view name;
  std::string_view text;
};

}  // namespace gridwright
