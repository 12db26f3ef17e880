#include "core/io/archive.hpp"

#include <fmt/core.h>
#include <zip.h>
#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <vector>

#include "core/bounds.hpp"
#include "core/diagnostics.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

[[noreturn]] void refuse_damaged(const std::string& path, const std::string& what) {
  refuse({path}, {"unknown-format", fmt::format("{} is damaged or cut short.", what), "Download or save it again."});
}

/// Hands each piece of the content to `take`. A file may hold several gzip members, and may be padded with zeros.
template <class Take>
void inflate_all(std::string_view bytes, const std::string& path, Take take) {
  z_stream stream{.next_in = reinterpret_cast<const Bytef*>(bytes.data()), .avail_in = static_cast<uInt>(bytes.size())};
  constexpr int gzip_wrapper = 16;
  if (inflateInit2(&stream, gzip_wrapper + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> guard(&stream, inflateEnd);
  std::array<char, 16384> piece;
  for (;;) {
    stream.next_out = reinterpret_cast<Bytef*>(piece.data());
    stream.avail_out = piece.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) refuse_damaged(path, "The gzip file");
    take(std::string_view(piece.data(), piece.size() - stream.avail_out));
    if (status == Z_OK) continue;
    if (bytes.find_first_not_of('\0', bytes.size() - stream.avail_in) == std::string_view::npos) return;
    inflateReset(&stream);
  }
}

/// How likely a file in an archive is to hold data: 0 for not at all, 1 for perhaps, and 2 if its extension says so.
int data_rank(std::string_view path) {
  const std::string name = lower(path.substr(path.find_last_of("/\\") + 1));
  const auto starts_name = [&](std::string_view start) { return name.starts_with(start); };
  const std::vector<std::string_view> notes =
      split(". readme liesmich lisezmoi licen metadat thumbs.db desktop.ini", ' ');
  if (name.empty() || std::any_of(notes.begin(), notes.end(), starts_name)) return 0;
  const std::vector<std::string_view> extensions = split("csv tsv txt dat xlsx xlsm xls json xml epw edi gz zip", ' ');
  return index_of(extensions, name.substr(name.rfind('.') + 1)) < std::ssize(extensions) ? 2 : 1;
}

}  // namespace

void UnpackedBytes::add(std::size_t bytes) {
  if (bytes > most::unpacked_bytes - total_) {
    refuse({file}, {"past-limit",
                    fmt::format("Unpacked, the file is past the limit of {} MB.", most::unpacked_bytes / 1'000'000),
                    "Save the columns and years that you need as CSV."});
  }
  total_ += bytes;
}

std::string gunzip(std::string_view bytes, UnpackedBytes& unpacked) {
  // The size that a file states can be wrong, so a first pass measures it without keeping anything.
  std::size_t size = 0;
  inflate_all(bytes, unpacked.file, [&](std::string_view piece) {
    unpacked.add(piece.size());
    size += piece.size();
  });
  std::string content;
  content.reserve(size);
  inflate_all(bytes, unpacked.file, [&](std::string_view piece) { content += piece; });
  return content;
}

ZipArchive::ZipArchive(std::string bytes, UnpackedBytes& unpacked)
    : bytes_(std::move(bytes)), unpacked_(unpacked), handle_(nullptr, zip_discard) {
  zip_source_t* source = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, nullptr);
  handle_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (handle_) return;
  zip_source_free(source);
  refuse_damaged(unpacked.file, "The zip archive or workbook");
}

bool ZipArchive::has(const std::string& name) const { return zip_name_locate(handle_.get(), name.c_str(), 0) >= 0; }

std::vector<std::string> ZipArchive::names() const {
  std::vector<std::string> all;
  zip_stat_t stat;
  for (zip_uint64_t index = 0; zip_stat_index(handle_.get(), index, 0, &stat) == 0; ++index) {
    if (stat.name != nullptr) all.emplace_back(stat.name);
  }
  return all;
}

std::size_t ZipArchive::size_of(const std::string& name) const {
  zip_stat_t stat;
  return zip_stat(handle_.get(), name.c_str(), 0, &stat) == 0 ? stat.size : 0;
}

std::string ZipArchive::data_file() const {
  std::vector<std::string> names;
  int best = 1;
  for (const std::string& name : this->names()) {
    const int rank = data_rank(name);
    if (rank > best) names.clear();
    best = std::max(best, rank);
    if (rank == best) names.push_back(name);
  }
  if (names.size() == 1) return names.front();
  if (names.empty()) refuse({unpacked_.file}, {"no-data", "The zip archive holds no data file.", "Download it again."});
  std::transform(names.begin(), names.end(), names.begin(), quote);
  refuse({unpacked_.file},
         {"ambiguous", fmt::format("The zip archive holds several data files: {}.", list_of(names, "and")),
          "Unpack it and name one. In a scenario, a * in the name joins several."});
}

void ZipArchive::check_whole_size() const {
  UnpackedBytes all = unpacked_;
  zip_stat_t stat;
  for (zip_uint64_t index = 0; zip_stat_index(handle_.get(), index, 0, &stat) == 0; ++index) all.add(stat.size);
}

std::string ZipArchive::load(const std::string& name) {
  zip_stat_t stat;
  if (zip_stat(handle_.get(), name.c_str(), 0, &stat) != 0) return "";
  if (stat.encryption_method != ZIP_EM_NONE)
    refuse({unpacked_.file}, {"unknown-format", "The zip archive has a password.", "Unpack the data file."});
  if (zip_compression_method_supported(stat.comp_method, 0) == 0)
    refuse({unpacked_.file},
           {"unknown-format", "The zip archive is packed by a rare method.", "Unpack the data file."});
  unpacked_.add(stat.size);
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen(handle_.get(), name.c_str(), 0), zip_fclose);
  std::string content;
  content.reserve(stat.size);
  std::array<char, 16384> piece;
  // libzip compares the checksum only on a read that meets the end.
  zip_int64_t length = -1;
  while (file && content.size() <= stat.size && (length = zip_fread(file.get(), piece.data(), piece.size())) > 0)
    content.append(piece.data(), length);
  if (length != 0 || content.size() != stat.size) refuse_damaged(unpacked_.file, "Its part " + quote(name));
  return content;
}

}  // namespace gridwright
