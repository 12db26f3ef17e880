// libFuzzer targets for the parsers. Any input has to be read or refused with an InputError that says what to do.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>
#include <stdexcept>

#include "core/quantity.hpp"
#include "core/reach.hpp"
#include "core/text.hpp"
#include "mvs/import.hpp"
#include "readers/curve_file.hpp"
#include "readers/key_table.hpp"
#include "readers/series_file.hpp"
#include "readers/weather/weather_file.hpp"
#include "scenario/system.hpp"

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

/// Files in the working folder, which are the only ones that the readers can reach while it lives.
class Files {
 public:
  Files() { reach::confine({}); }
  /// A line "%%% NAME" starts a further file.
  Files(const std::string& first_name, std::string_view bundle) : Files() {
    std::string name = first_name;
    for (std::size_t mark = 0; (mark = bundle.find("\n%%% ")) != std::string_view::npos;) {
      add(name, bundle.substr(0, mark + 1));
      bundle.remove_prefix(mark + 5);
      name = bundle.substr(0, bundle.find('\n'));
      bundle.remove_prefix(std::min(name.size() + 1, bundle.size()));
    }
    add(name, bundle);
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
  // Any other name is looked up by the date library, and suggesting one takes milliseconds.
  if (text.starts_with("UTC+0") && text.size() < 10)
    read_or_refuse([&] { require(std::abs(Zone(text).offset(0)) < seconds_a_day, "an offset is under a day"); });
}

/// The length picks the options, so that a plain file is a valid input.
ReadOptions options_for(std::string_view text) {
  static const Zone berlin("Europe/Berlin");
  ReadOptions options{.zone = text.size() % 2 == 0 ? Zone() : berlin};
  if (text.size() % 3 == 0) options.date_order = DateOrder::day_first;
  if (text.size() % 5 == 0) options.stamps = ReadOptions::Stamps::end;
  if (text.size() % 7 == 0) options.decimal = ',';
  return options;
}

void fuzz_tables(std::string_view text) {
  Files().add("table", text);
  ReadOptions options = options_for(text);
  options.cumulative = text.size() % 11 == 0;
  read_or_refuse([&] {
    SeriesFile file("table", options);
    const auto columns = file.columns();
    if (!columns.empty()) options.column = columns[text.size() % columns.size()].first;
    const Samples samples = file.read(options).samples;
    require(std::is_sorted(samples.edges.begin(), samples.edges.end()), "time runs forwards");
    for (const double value : samples.values) require(!std::isinf(value), "a value is finite or missing");
  });
  if (text.size() % 4 == 0) read_or_refuse([] { read_power_curve("table", "", "kW"); });
  if (text.size() % 4 == 1) read_or_refuse([] { read_key_table("table", "rows", "key"); });
}

void fuzz_weather(std::string_view text) {
  Files().add("weather", text);
  read_or_refuse([&] { read_weather("weather", options_for(text)); });
}

void fuzz_scenarios(std::string_view text) {
  const Files files("scenario.yaml", text);
  read_or_refuse([] { load_system("scenario.yaml"); });
}

void fuzz_mvs(std::string_view text) {
  const bool is_json = text.starts_with('{');
  std::filesystem::create_directory("csv_elements");
  Files files(is_json ? "mvs_config.json" : "csv_elements/project_data.csv", text);
  read_or_refuse([&] {
    const mvs::Imported imported = mvs::import_project(is_json ? "mvs_config.json" : ".", text.size() % 2 == 0);
    try {
      parse_document(imported.scenario, "scenario.yaml");
    } catch (const InputError&) {
      require(false, "an imported scenario is valid YAML");
    }
  });
}

void (*chosen)(std::string_view) = nullptr;

}  // namespace
}  // namespace gridwright

/// Takes --target=NAME, which libFuzzer leaves alone.
extern "C" int LLVMFuzzerInitialize(const int* count, char*** words) {
  using namespace gridwright;
  const std::map<std::string, void (*)(std::string_view)> targets{
      {"quantities", fuzz_quantities}, {"dates", fuzz_dates},         {"tables", fuzz_tables},
      {"weather", fuzz_weather},       {"scenarios", fuzz_scenarios}, {"mvs", fuzz_mvs}};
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
