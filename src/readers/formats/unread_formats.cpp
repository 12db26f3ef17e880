#include <fmt/core.h>

#include <array>

#include "core/io/archive.hpp"
#include "readers/formats/formats.hpp"

namespace gridwright {
namespace {

using namespace std::string_view_literals;

struct UnreadFormat {
  std::string_view mark;  ///< Bytes at `position`, or the name of a file in a zip archive.
  std::string_view name;
  std::string_view fix;
  std::size_t position = 0;
};

constexpr std::string_view unpack_it = "Unpack the data file, or pack it with gzip or zip.";
constexpr std::string_view save_it = "Save it as .xlsx or CSV.";
constexpr std::string_view ask_for_table = "Ask its publisher for the values as CSV or .xlsx.";
constexpr std::string_view select_place =
    "Select your place and save it as CSV, as with xarray: open_dataset(FILE).sel(...).to_dataframe().to_csv(...).";

[[noreturn]] void refuse_by_name(const UnreadFormat& format, const std::string& path) {
  refuse({path},
         {"unknown-format", fmt::format("This is {}, which is not read.", format.name), std::string(format.fix)});
}

}  // namespace

void refuse_unread_format(std::string_view bytes, const std::string& path) {
  // A printable signature includes the byte that follows it in real files, so that a table's header cannot match it.
  static constexpr std::array<UnreadFormat, 27> formats{{
      {"PAR1\x15", "a Parquet file", "Save it as CSV, as with pandas: read_parquet(FILE).to_csv(...)."},
      {"ARROW1\0"sv, "a Feather or Arrow file", "Save it as CSV, as with pandas: read_feather(FILE).to_csv(...)."},
      {"\x89HDF", "an HDF5 or netCDF-4 file", select_place},
      {"CDF\x01", "a netCDF file", select_place},
      {"CDF\x02", "a netCDF file", select_place},
      {"CDF\x05", "a netCDF file", select_place},
      {"GRIB\0"sv, "a GRIB file", select_place},
      {"GRIB\xFF", "a GRIB file", select_place},
      {"\x93NUMPY", "a NumPy array", "Save it as text, as with numpy.savetxt."},
      {"\x80\x04\x95", "a Python pickle", "Save the table as CSV in the program that wrote it."},
      {"\x80\x05\x95", "a Python pickle", "Save the table as CSV in the program that wrote it."},
      {"MATLAB 5.0 MAT", "a MATLAB file", "Save it as CSV, as with writetable."},
      {"MATLAB 7.3 MAT", "a MATLAB file", "Save it as CSV, as with writetable."},
      {"SQLite format 3", "an SQLite database", "Export the table as CSV, as with sqlite3 -header -csv."},
      {"\x09\0\x04\0"sv, "a workbook of Excel 2", save_it},
      {"\x09\x02\x06\0"sv, "a workbook of Excel 3", save_it},
      {"\x09\x04\x06\0"sv, "a workbook of Excel 4", save_it},
      {"%PDF-", "a PDF document", ask_for_table},
      {"\x89PNG", "a picture", ask_for_table},
      {"\xFF\xD8\xFF", "a picture", ask_for_table},
      {"7z\xBC\xAF", "a 7-Zip archive", unpack_it},
      {"Rar!\x1A", "a RAR archive", unpack_it},
      {"1AY&SY", "a bzip2 archive", unpack_it, 4},
      {"\xFD\x37zXZ", "an xz archive", unpack_it},
      {"\x28\xB5\x2F\xFD", "a Zstandard archive", unpack_it},
      {"\0ustar"sv, "a tar archive", unpack_it, 256},
      {"version https://git-lfs", "a Git LFS pointer to a file", "Fetch the file itself with git lfs pull."},
  }};
  for (const UnreadFormat& format : formats) {
    if (format.position < bytes.size() && bytes.substr(format.position).starts_with(format.mark))
      refuse_by_name(format, path);
  }
}

void refuse_unread_format(const ZipArchive& archive, const std::string& path) {
  static constexpr std::array<UnreadFormat, 4> formats{{
      {"META-INF/manifest.xml", "an OpenDocument file (.ods)", save_it},
      {"xl/workbook.bin", "a binary Excel workbook (.xlsb)", save_it},
      {"Index/Document.iwa", "a document of Apple's Numbers", "Export it as .xlsx or CSV."},
      {"word/document.xml", "a Word document", "Copy its table into a spreadsheet, and save that as .xlsx or CSV."},
  }};
  for (const UnreadFormat& format : formats) {
    if (archive.has(std::string(format.mark))) refuse_by_name(format, path);
  }
}

}  // namespace gridwright
