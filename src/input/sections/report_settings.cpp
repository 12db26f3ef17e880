#include "input/sections/report_settings.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "core/bounds.hpp"
#include "core/io/files.hpp"
#include "core/text.hpp"
#include "input/series/data_files.hpp"

namespace gridwright {

const Section& report_section() {
  static const Section section{
      "report",
      "The first page of the report. No result depends on it.",
      {
          {.name = "title", .kind = Kind::text, .meaning = "The heading. By default the scenario's name."},
          {.name = "author", .kind = Kind::text, .meaning = "Who has prepared the report."},
          {.name = "logo", .kind = Kind::text, .meaning = "A PNG or JPEG file of up to 1 MB."},
          {.name = "notes", .kind = Kind::texts, .meaning = "A paragraph or a list of them, shown as plain text."},
      }};
  return section;
}

ReportSettings read_report_settings(const Record& record, DataFiles& files) {
  ReportSettings settings{record.text("title"), record.text("author"), record["notes"].words()};
  if (!record.text("logo").empty())
    settings.logo = {files.path(record.text("logo"), record.place_of("logo")), record.place_of("logo")};
  return settings;
}

void load_logo(ReportSettings::Logo& logo) {
  if (logo.path.empty()) return;
  try {
    logo.bytes = read_file(logo.path, most::logo_bytes);
  } catch (const InputError& error) {
    Diagnostics diagnostics;
    diagnostics.adopt(error, logo.place);
    diagnostics.throw_if_faulty();
  }
  // The content decides, and not the name. Other formats, such as SVG, can hold scripts and links.
  if (logo.bytes.starts_with("\x89PNG\r\n\x1A\n")) logo.media_type = "image/png";
  if (logo.bytes.starts_with("\xFF\xD8\xFF")) logo.media_type = "image/jpeg";
  if (!logo.media_type.empty()) return;
  refuse(logo.place, {"bad-image",
                      fmt::format("The logo {} is neither a PNG nor a JPEG image.",
                                  quote(std::filesystem::path(logo.path).filename().string())),
                      "Save it in one of these formats."});
}

}  // namespace gridwright
