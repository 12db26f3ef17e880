#pragma once

#include <optional>
#include <string>

#include "readers/sheet.hpp"

/// File formats. Each parser gives a `Sheet`, and throws InputError.
namespace gridwright {

class XmlDocument;
class ZipArchive;

/// Reads a file of any format, which is told by its content. Archives are unpacked.
Sheet read_sheet(const std::string& path, char separator = 0, const std::string& sheet_name = "");

/// A `separator` of 0 is detected, and a space stands for any run of white space.
Sheet parse_delimited(std::string text, const std::string& path, char separator);
/// Reads the table in a JSON document. Single values beside it become title rows.
Sheet parse_json_table(const std::string& text, const std::string& path);

/// Both read the named sheet, or else the sheet that holds the data.
Sheet parse_xlsx(ZipArchive& archive, const std::string& path, const std::string& name);
Sheet parse_xls(std::string_view bytes, const std::string& path, const std::string& name);
bool is_xls(std::string_view bytes);

Sheet parse_mscons(std::string_view text, const std::string& path);

/// These return nothing if the document is of another kind.
std::optional<Sheet> parse_green_button(const XmlDocument& document);
std::optional<Sheet> parse_entsoe(const XmlDocument& document);

/// Refuses a file in a well-known but unsupported format, with a message that names the format.
void refuse_unread_format(std::string_view bytes, const std::string& path);
void refuse_unread_format(const ZipArchive& archive, const std::string& path);

}  // namespace gridwright
