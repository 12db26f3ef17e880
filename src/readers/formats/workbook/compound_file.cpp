#include "readers/formats/workbook/compound_file.hpp"

#include "core/diagnostics.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

/// Positions in the file's header.
namespace cfb_header {
constexpr std::size_t sector_shift = 30;
constexpr std::size_t table_sectors = 44;
constexpr std::size_t first_directory_sector = 48;
constexpr std::size_t small_stream_limit = 56;
constexpr std::size_t first_small_table_sector = 60;
constexpr std::size_t first_index_sector = 68;
constexpr std::size_t index = 76;
constexpr std::size_t size = 512;
}  // namespace cfb_header

/// Positions in an entry of the directory.
namespace cfb_entry {
constexpr std::size_t name_length = 64;
constexpr std::size_t first_sector = 116;
constexpr std::size_t stream_size = 120;
constexpr std::size_t size = 128;
}  // namespace cfb_entry

constexpr std::uint64_t highest_sector = 0xFFFFFFFA;  ///< Greater numbers end a chain.
constexpr std::size_t small_sector_size = 64;

std::string entry_name(std::string_view entry) {
  std::string name;
  const std::uint64_t length = std::min<std::uint64_t>(little_endian(entry, cfb_entry::name_length, 2), 64);
  for (std::size_t at = 0; at + 2 < length; at += 2) name += entry[at];
  return lower(name);
}

}  // namespace

void refuse_damaged_workbook(const std::string& path) {
  refuse({path}, {"unknown-format", "The xls workbook is damaged or cut short.",
                  "Download it again, or open it in a spreadsheet program and save it as .xlsx."});
}

CompoundFile::CompoundFile(std::string_view bytes, std::string path) : bytes_(bytes), path_(std::move(path)) {
  const std::uint64_t shift = little_endian(bytes, cfb_header::sector_shift, 2);
  if ((shift != 9 && shift != 12) || bytes.size() <= std::size_t{1} << shift) refuse_damaged_workbook(path_);
  main_ = {bytes.substr(std::size_t{1} << shift), std::size_t{1} << shift};
  read_allocation_table();
  directory_ = chain(main_, little_endian(bytes, cfb_header::first_directory_sector, 4));
}

std::string_view CompoundFile::sector(const Allocation& allocation, std::uint64_t number) const {
  if (number * allocation.sector_size >= allocation.sectors.size()) refuse_damaged_workbook(path_);
  return allocation.sectors.substr(number * allocation.sector_size, allocation.sector_size);
}

std::string CompoundFile::chain(const Allocation& allocation, std::uint64_t first) const {
  std::string content;
  for (std::uint64_t number = first; number <= highest_sector;
       number = little_endian(allocation.table, 4 * number, 4)) {
    content += sector(allocation, number);
    // Only a chain that loops can be longer than all sectors together.
    if (content.size() > allocation.sectors.size() || 4 * number >= allocation.table.size())
      refuse_damaged_workbook(path_);
  }
  return content;
}

/// The header lists the sectors that hold the table. A large file continues that list in a chain of further sectors.
void CompoundFile::read_allocation_table() {
  const std::uint64_t count = little_endian(bytes_, cfb_header::table_sectors, 4);
  if (count * main_.sector_size > bytes_.size()) refuse_damaged_workbook(path_);
  std::string_view list = bytes_.substr(cfb_header::index, cfb_header::size - cfb_header::index);
  std::uint64_t next_list = little_endian(bytes_, cfb_header::first_index_sector, 4);
  for (std::uint64_t listed = 0; listed < count; ++listed, list.remove_prefix(4)) {
    if (list.size() < 4) {
      list = sector(main_, next_list);
      if (list.size() < main_.sector_size) refuse_damaged_workbook(path_);
      next_list = little_endian(list, list.size() - 4, 4);
      list.remove_suffix(4);
    }
    main_.table += sector(main_, little_endian(list, 0, 4));
  }
}

std::optional<std::string> CompoundFile::stream(std::string_view name) const {
  for (std::size_t at = cfb_entry::size; at + cfb_entry::size <= directory_.size(); at += cfb_entry::size) {
    const std::string_view entry = std::string_view(directory_).substr(at, cfb_entry::size);
    if (entry_name(entry) != name) continue;
    const std::uint64_t first = little_endian(entry, cfb_entry::first_sector, 4);
    const std::uint64_t size = little_endian(entry, cfb_entry::stream_size, 4);
    if (size >= little_endian(bytes_, cfb_header::small_stream_limit, 4)) return chain(main_, first).substr(0, size);
    // Small streams lie in small sectors, inside the stream of the directory's first entry.
    const std::string small_sectors = chain(main_, little_endian(directory_, cfb_entry::first_sector, 4));
    const Allocation small{small_sectors, small_sector_size,
                           chain(main_, little_endian(bytes_, cfb_header::first_small_table_sector, 4))};
    return chain(small, first).substr(0, size);
  }
  return std::nullopt;
}

}  // namespace gridwright
