#pragma once

#include <string_view>
#include <vector>

namespace gridwright {

/// A series of an asset that the web application offers to fill from an uploaded file.
struct FileInput {
  std::string_view path;    ///< Below the asset, such as "import.price".
  std::string_view label;   ///< Such as "Import price".
  std::string_view kind;    ///< "load", "price", "availability" or "flow". The file's unit decides which kinds fit.
  std::string_view unless;  ///< A flag of the asset. If it is true, the series is not offered.
};

/// How the web application and the report show an asset type. No result depends on it, and all of it is optional.
struct Presentation {
  std::string_view label;  ///< By default the type's name with spaces and a capital.
  /// What a sentence calls an asset of this type, such as "heat pump". If it is empty, the asset's name is used.
  std::string_view noun;
  std::string_view icon;  ///< One of the pictures in web/src/app/widgets/icon.tsx.
  /// "blue", "orange", "green", "vermilion", "sky" or "pink". Grey by default.
  std::string_view icon_colour;
  /// One of the colours in web/src/charts/palette.ts. Only the first asset that asks for a colour gets it.
  std::string_view chart_colour;
  /// The asset's card in the diagram shows the first of these keys that is given.
  std::vector<std::string_view> card_keys{"size"};
  /// The keys of a newly added asset as JSON, without its buses. Money has no unit, so that it fits any currency.
  std::string_view starter = "{}";
  std::vector<FileInput> file_inputs;
  bool needs_feeder = false;  ///< A newly added asset gets buses with voltages, and the section `network`.
};

}  // namespace gridwright
