#include "service/routes/archive.hpp"

#include <zip.h>

#include <memory>
#include <stdexcept>

namespace gridwright::service {

std::string zip_of(const std::map<std::string, std::string>& files) {
  const auto expect = [](bool is_healthy) {
    if (!is_healthy) throw std::runtime_error("Cannot make a zip file.");
  };
  const std::unique_ptr<zip_source_t, decltype(&zip_source_free)> target(
      zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  std::unique_ptr<zip_t, decltype(&zip_discard)> archive(zip_open_from_source(target.get(), ZIP_TRUNCATE, nullptr),
                                                         zip_discard);
  expect(archive != nullptr);
  zip_source_keep(target.get());
  for (const auto& [name, content] : files) {
    zip_source_t* source = zip_source_buffer(archive.get(), content.data(), content.size(), 0);
    const zip_int64_t index = zip_file_add(archive.get(), name.c_str(), source, ZIP_FL_ENC_UTF_8);
    if (index < 0) zip_source_free(source);
    expect(index >= 0 && zip_set_file_compression(archive.get(), index, ZIP_CM_DEFLATE, 3) == 0);
  }
  expect(zip_close(archive.get()) == 0);
  static_cast<void>(archive.release());  // zip_close has freed it.
  zip_stat_t facts;
  expect(zip_source_stat(target.get(), &facts) == 0 && zip_source_open(target.get()) == 0);
  std::string bytes(facts.size, '\0');
  expect(zip_source_read(target.get(), bytes.data(), bytes.size()) == std::ssize(bytes));
  zip_source_close(target.get());
  return bytes;
}

}  // namespace gridwright::service
