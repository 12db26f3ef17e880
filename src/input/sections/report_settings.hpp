#pragma once

#include <string>
#include <vector>

#include "core/schema/fields.hpp"
#include "core/schema/record.hpp"

namespace gridwright {

class DataFiles;

/// What a report says about itself.
struct ReportSettings {
  struct Logo {
    std::string path;  ///< Empty if there is none.
    Place place;
    std::string media_type;
    std::string bytes;
  };

  std::string title;
  std::string author;
  std::vector<std::string> notes;
  Logo logo;
};

const Section& report_section();
/// Leaves the logo's file to `load_logo`, so that it is read once and not for each stage and scenario.
ReportSettings read_report_settings(const Record& record, DataFiles& files);
/// Throws InputError unless the file is a PNG or JPEG image.
void load_logo(ReportSettings::Logo& logo);

}  // namespace gridwright
