#include <fmt/core.h>

#include <algorithm>

#include "core/bounds.hpp"
#include "core/io/archive.hpp"
#include "core/io/files.hpp"
#include "core/text.hpp"
#include "readers/formats/edifact.hpp"
#include "readers/formats/encoding.hpp"
#include "readers/formats/formats.hpp"
#include "readers/formats/xml.hpp"

namespace gridwright {
namespace {

bool looks_like_json(std::string_view text) {
  while (text.starts_with("//") || text.starts_with("```"))
    text = trim(text.substr(std::min(text.find('\n'), text.size())));
  // "[kW]" or "[Header]" begins a text table, and not a JSON list.
  const std::string_view next = trim(text.substr(std::min<std::size_t>(1, text.size()))).substr(0, 1);
  return text.starts_with('{') || (text.starts_with('[') && !next.empty() && contains("{[\"-0123456789]", next));
}

Sheet parse_markup(std::string text, const std::string& path) {
  const std::string start = lower(std::string_view(text).substr(0, 2000));
  if (contains(start, "<html") || contains(start, "<!doctype html") || contains(start, "<table>") ||
      contains(start, "<table ")) {
    refuse({path}, {"unknown-format", "This is a web page, whatever its name says.",
                    "If it shows a table, open it in a spreadsheet program and save it as .xlsx or CSV. If not, "
                    "download the data again."});
  }
  const XmlDocument document(std::move(text), path);
  for (const auto parse : {parse_green_button, parse_entsoe}) {
    if (std::optional<Sheet> sheet = parse(document)) return std::move(*sheet);
  }
  if (local_name(document.root()) == "Workbook")
    refuse({path},
           {"unknown-format", "This is a workbook in the XML format of Excel 2003.", "Save it as .xlsx or CSV."});
  refuse({path}, {"unknown-format",
                  fmt::format("This is XML of the kind {}. Only Green Button and ENTSO-E documents are read.",
                              quote(local_name(document.root()))),
                  "Download it again as CSV."});
}

Sheet parse_text(std::string bytes, const std::string& path, char separator) {
  Sheet(path).check_size(std::count(bytes.begin(), bytes.end(), '\n'), 0, 0);
  std::string text = decode_text(std::move(bytes), path).text;
  const std::string_view content = trim(text);
  if (content.empty()) refuse({path}, {"no-data", "The file is empty.", "Export it again."});
  if (content.starts_with('<')) return parse_markup(std::move(text), path);
  if (is_edifact(content)) return parse_mscons(text, path);
  return looks_like_json(content) ? parse_json_table(text, path) : parse_delimited(std::move(text), path, separator);
}

}  // namespace

Sheet read_sheet(const std::string& path, char separator, const std::string& sheet_name) {
  std::string bytes = read_file(path, most::data_bytes);
  UnpackedBytes unpacked(path);
  for (std::size_t depth = 0; is_gzip(bytes) || is_zip(bytes); ++depth) {
    if (depth == most::nesting) {
      refuse({path}, {"past-limit", fmt::format("The archives are nested past the limit of {} levels.", most::nesting),
                      "Unpack the data file."});
    }
    if (is_gzip(bytes)) {
      bytes = gunzip(bytes, unpacked);
      continue;
    }
    ZipArchive archive(std::move(bytes), unpacked);
    if (archive.has("xl/workbook.xml")) return parse_xlsx(archive, path, sheet_name);
    refuse_unread_format(archive, path);
    bytes = archive.load(archive.data_file());
  }
  if (is_xls(bytes)) return parse_xls(bytes, path, sheet_name);
  refuse_unread_format(bytes, path);
  if (!sheet_name.empty())
    refuse({path}, {"not-applicable", "This is not a workbook, so it has no sheets.", "Remove sheet."});
  return parse_text(std::move(bytes), path, separator);
}

}  // namespace gridwright
