// libFuzzer targets for the parsers. Every input has to be either read, or refused with an InputError that has a fix.
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <functional>
#include <map>
#include <stdexcept>

#include "core/io/archive.hpp"
#include "core/io/reach.hpp"
#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "importers/mvs/import.hpp"
#include "importers/pypsa/import.hpp"
#include "input/system.hpp"
#include "readers/curve_file.hpp"
#include "readers/formats/formats.hpp"
#include "readers/key_table.hpp"
#include "readers/series_file.hpp"
#include "readers/weather/weather_file.hpp"

namespace gridwright {
namespace {

void require(bool holds, const char* claim) {
  if (!holds) throw std::logic_error(claim);
}

template <class Work>
void read_or_refuse(Work work) {
  try {
    work();
  } catch (const InputError& error) {
    require(!error.faults().empty(), "a refusal has a fault");
    for (const Diagnostic& fault : error.faults())
      require(!fault.code.empty() && !fault.message.empty() && !fault.fix.empty(), "a fault has a code and a fix");
  }
}

using Target = std::function<void(std::string_view)>;
using Bundle = std::vector<std::pair<std::string, std::string_view>>;

/// A line "%%% NAME" starts a further file.
Bundle unbundle(std::string name, std::string_view text) {
  Bundle files;
  for (std::size_t mark = 0; (mark = text.find("\n%%% ")) != std::string_view::npos;) {
    files.emplace_back(name, text.substr(0, mark + 1));
    text.remove_prefix(mark + 5);
    name = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(name.size() + 1, text.size()));
  }
  files.emplace_back(name, text);
  return files;
}

/// Writes files into the working folder. While it lives, the readers can reach no others.
class Files {
 public:
  Files() { reach::confine({}); }
  Files(const std::string& first_name, std::string_view bundle) : Files() {
    for (const auto& [name, content] : unbundle(first_name, bundle)) add(name, content);
  }

  void add(const std::string& name, std::string_view content) {
    const std::string real = "file-" + std::to_string(real_by_name_.size());
    if (!real_by_name_.emplace(name, real).second) return;
    std::ofstream(real, std::ios::binary) << content;
    reach::confine(real_by_name_);
  }

 private:
  std::map<std::string, std::string> real_by_name_;
};

void fuzz_quantities(std::string_view text) {
  namespace known = measures;
  parse_number(text);
  read_or_refuse([&] {
    const Quantity quantity = parse_quantity(text);
    require(std::isfinite(quantity.number), "a quantity is finite");
    static const std::array tried{known::number, known::hourly_loss,        known::power,           known::duration,
                                  known::flow,   known::yearly_power_price, known::emission_factor, known::temperature};
    const Conversion conversion(quantity.unit, tried.at(text.size() % tried.size()), "EUR");
    require(std::isfinite(conversion(0.5)), "a unit has a finite factor");
  });
}

void fuzz_dates(std::string_view text) {
  static const Zone berlin("Europe/Berlin");
  if (const std::optional<Stamp> stamp = parse_iso(text)) {
    const Instant instant = berlin.readings(stamp->wall).first;
    const std::optional<Stamp> again = parse_iso(Zone().iso(instant));
    require(!again || again->wall == instant, "a written time reads back");
  }
  for (const std::optional<Moment>& moment : {parse_moment(text), parse_compact_moment(text)}) {
    if (!moment) continue;
    require(moment->seconds.value_or(0) >= 0 && moment->seconds.value_or(0) <= seconds_a_day, "a time is in its day");
    for (const DateOrder order : {DateOrder::day_first, DateOrder::month_first})
      require(moment->date_in(order).value_or(Date{}).exists(), "a date exists");
  }
  is_unix_time(text);
  // Other names are skipped, because the date library takes milliseconds to suggest one.
  if (text.starts_with("UTC+0") && text.size() < 10)
    read_or_refuse([&] { require(std::abs(Zone(text).offset(0)) < seconds_a_day, "an offset is under a day"); });
}

/// The options are derived from the input's length, so that any plain file is a valid input.
ReadOptions options_for(std::string_view text) {
  static const Zone berlin("Europe/Berlin");
  ReadOptions options{.zone = text.size() % 2 == 0 ? Zone() : berlin};
  if (text.size() % 3 == 0) options.date_order = DateOrder::day_first;
  if (text.size() % 5 == 0) options.stamps = ReadOptions::Stamps::end;
  if (text.size() % 7 == 0) options.decimal = ',';
  return options;
}

void fuzz_series(std::string_view text) {
  Files().add("table", text);
  ReadOptions options = options_for(text);
  options.cumulative = text.size() % 11 == 0;
  read_or_refuse([&] {
    SeriesFile file("table", options);
    const auto columns = file.columns(options);
    if (!columns.empty()) options.column = columns[text.size() % columns.size()].first;
    const Samples samples = file.inspect(options, text.size() % 13 == 0 ? "kWh" : "").samples;
    require(std::is_sorted(samples.edges.begin(), samples.edges.end()), "time runs forwards");
    for (const double value : samples.values) require(!std::isinf(value), "a value is finite or missing");
  });
}

void fuzz_tables(std::string_view text) {
  fuzz_series(text);
  if (text.size() % 4 == 0) {
    Diagnostics ignored;
    read_or_refuse([&] { read_power_curve("table", "", "kW", ignored); });
  }
  if (text.size() % 4 == 1) read_or_refuse([] { read_key_table("table", {"rows", "key"}); });
}

/// Keeps the fuzzer on one format, by ignoring inputs that lack the format's signature.
Target format_marked(std::string_view mark) {
  return [mark](std::string_view text) {
    if (contains(text.substr(0, 300), mark)) fuzz_series(text);
  };
}

/// Most mutations of a real archive fail at its checksums. So the fuzzer mutates a bundle of files, which is packed
/// here.
void fuzz_zip(std::string_view text) {
  if (is_zip(text)) return fuzz_series(text);
  std::string files;
  std::string directory;
  const auto put = [](std::string& bytes, std::initializer_list<std::pair<std::size_t, int>> numbers) {
    for (const auto& [number, length] : numbers) {
      for (int index = 0; index < length; ++index) bytes += static_cast<char>(number >> (8 * index));
    }
  };
  const Bundle bundle = unbundle("", text);
  for (const auto& [name, content] : bundle) {
    std::string common;  // version, flags and method, time, checksum, both sizes, and the lengths of name and extras
    const uLong checksum = crc32(0, reinterpret_cast<const Bytef*>(content.data()), content.size());
    put(common, {{20, 2}, {0, 4}, {0, 4}, {checksum, 4}, {content.size(), 4}, {content.size(), 4}, {name.size(), 4}});
    put(directory, {{0x02014B50, 4}, {20, 2}});
    put(directory += common, {{0, 2}, {0, 8}, {files.size(), 4}});
    directory += name;
    put(files, {{0x04034B50, 4}});
    files.append(common).append(name).append(content);
  }
  std::string archive = files + directory;
  put(archive, {{0x06054B50, 8}, {bundle.size(), 2}, {bundle.size(), 2}, {directory.size(), 4}, {files.size(), 6}});
  fuzz_series(archive);
}

void fuzz_weather(std::string_view text) {
  Files().add("weather", text);
  read_or_refuse([&] { read_weather("weather", options_for(text)); });
}

void fuzz_scenarios(std::string_view text) {
  const Files files("scenario.yaml", text);
  read_or_refuse([] { load_system("scenario.yaml"); });
}

/// Making a year of weather takes as long as reading a hundred scenarios.
void fuzz_quick_scenarios(std::string_view text) {
  if (!contains(text, "synthetic")) fuzz_scenarios(text);
}

void require_valid_yaml(const importers::Imported& imported) {
  try {
    parse_document(imported.scenario, "scenario.yaml");
  } catch (const InputError&) {
    require(false, "an imported scenario is valid YAML");
  }
}

void fuzz_mvs(std::string_view text) {
  const bool is_json = text.starts_with('{');
  std::filesystem::create_directory("csv_elements");
  Files files(is_json ? "mvs_config.json" : "csv_elements/project_data.csv", text);
  read_or_refuse([&] {
    require_valid_yaml(importers::mvs::import_project(is_json ? "mvs_config.json" : ".", text.size() % 2 == 0));
  });
}

void fuzz_pypsa(std::string_view text) {
  const Files files("buses.csv", text);
  read_or_refuse([] { require_valid_yaml(importers::pypsa::import_network(".")); });
}

Target chosen;

}  // namespace
}  // namespace gridwright

/// Reads the flag --target=NAME, which libFuzzer ignores.
extern "C" int LLVMFuzzerInitialize(const int* count, char*** words) {
  using namespace gridwright;
  const std::map<std::string, Target> targets{{"quantities", fuzz_quantities},
                                              {"dates", fuzz_dates},
                                              {"tables", fuzz_tables},
                                              {"weather", fuzz_weather},
                                              {"scenarios", fuzz_quick_scenarios},
                                              {"large-scenarios", fuzz_scenarios},
                                              {"large-tables", fuzz_tables},
                                              {"mvs", fuzz_mvs},
                                              {"pypsa", fuzz_pypsa},
                                              {"nem12", format_marked("NEM12")},
                                              {"green-button", format_marked("<feed")},
                                              {"entsoe", format_marked("_MarketDocument")},
                                              {"mscons", format_marked("UNB")},
                                              {"xls",
                                               [](std::string_view text) {
                                                 if (is_xls(text)) fuzz_series(text);
                                               }},
                                              {"gzip",
                                               [](std::string_view text) {
                                                 if (is_gzip(text)) fuzz_series(text);
                                               }},
                                              {"zip", fuzz_zip}};
  for (int index = 1; index < *count; ++index) {
    const std::string word = (*words)[index];
    if (word.starts_with("--target=")) chosen = targets.at(word.substr(word.find('=') + 1));
  }
  require(chosen != nullptr, "--target names a parser");
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  gridwright::chosen({reinterpret_cast<const char*>(bytes), size});
  return 0;
}
