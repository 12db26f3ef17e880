#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "components/money.hpp"
#include "core/phases.hpp"
#include "core/random.hpp"
#include "core/text.hpp"
#include "input/assets/asset_expansion.hpp"
#include "input/assets/asset_reader.hpp"
#include "input/assets/asset_warnings.hpp"
#include "input/assets/carrier_units.hpp"
#include "input/community/community_settings.hpp"
#include "input/community/member_hosts.hpp"
#include "input/planning/tree_reader.hpp"
#include "input/project_archive.hpp"
#include "input/reference_scenario.hpp"
#include "input/sections/auction_updates.hpp"
#include "input/sections/buses.hpp"
#include "input/sections/economics.hpp"
#include "input/sections/limits.hpp"
#include "input/sections/network_settings.hpp"
#include "input/sections/outage_settings.hpp"
#include "input/sections/sections.hpp"
#include "input/sections/time_settings.hpp"
#include "input/sections/weather_settings.hpp"
#include "input/series/coarse_series.hpp"
#include "input/series/series_set.hpp"
#include "input/system.hpp"
#include "input/urdb/tariff_file.hpp"
#include "input/yaml/extension.hpp"
#include "input/yaml/overrides.hpp"
#include "readers/curve_file.hpp"
#include "system/assembly.hpp"

namespace gridwright {
namespace {

bool has_forecast(const Record& record) {
  return (record.role == FieldRole::forecast && record.is_map) ||
         std::any_of(record.children.begin(), record.children.end(), has_forecast);
}

/// The records of the top-level keys that can hold series.
struct SeriesRecords {
  Record assets;
  Record market;
  Record communities;                   ///< That of `community`, or else of `communities`.
  std::vector<GridLimits> grid_limits;  ///< For each community.
  Record limits;
  Record constraints;
};

/// Calls the readers of a scenario's sections in the order in which they depend on each other. It gathers their faults,
/// and throws them together as one InputError. Each reader reads one scenario once.
class SystemReader {
 public:
  SystemReader(const Origin& origin, Diagnostics& diagnostics, const Review& review)
      : origin_(origin), review_(review), root_(origin.tree), diagnostics_(diagnostics), reader_(diagnostics) {}

  System read() {
    read_heading();
    reader_.currency = currency_of(root_);
    const Record economics = section("economics");
    system_.economics = read_economics(economics, reader_.currency, diagnostics_);
    const Record time = section("time");
    const std::optional<Zone> zone = read_zone(time, diagnostics_);
    DataFiles files(origin_.path, zone.value_or(Zone()), origin_.cache.get());
    system_.info.report = read_report_settings(section("report"), files);
    expand_tree(files);

    weather_record_ = entry("weather");
    weather_ = read_scenario_weather(weather_record_, files, diagnostics_);
    SeriesSet series(reader_, root_.find("series"), files, weather_ ? &*weather_ : nullptr);
    SeriesRecords records = read_series_records(series);
    const bool has_axis = read_time(time, zone, records, series);
    set_years();
    system_.economics.carbon_escalation =
        escalation_of(economics["carbon_escalation"], system_.economics, diagnostics_);
    read_resilience(records, has_axis);
    check_objective(economics["objective"]);
    if (review_ && records.market.is_map) review_(records.market);

    uses_weather_ = series.uses_weather();
    read_assets(records, read_context(records, files, has_axis));
    warn_of_unused_weather();
    note_synthetic(weather_record_, series);
    warn_of_coarse_series(records.assets, system_.buses, series, system_.axis, diagnostics_);
    read_constraints(records.constraints);
    diagnostics_.throw_if_faulty();

    system_.has_reference = economics.text("reference") != "none";
    system_.reference = read_reference(economics["reference"], reader_.currency, files, origin_.cache, diagnostics_);
    complete_info(files);
    return std::move(system_);
  }

 private:
  Record entry(std::string_view key) { return reader_.read_entry(root_, *scenario_section().find(key), ""); }

  /// Reads a map of the top level. If the map is absent, the record still holds its defaults.
  Record section(std::string_view key) {
    Record record = entry(key);
    if (record.is_map) return record;
    return reader_.read_map({Node::Shape::map, 0, root_.file}, *scenario_section().find(key)->section,
                            std::string(key));
  }

  void check_format() {
    const Record format = entry("format");
    if (format.value > format_version) {
      refuse(format.place,
             {"newer-format", fmt::format("This Gridwright reads format {}, not {}.", format_version, format.value),
              "Update Gridwright."});
    }
  }

  void read_heading() {
    check_format();
    reader_.check_keys(root_, scenario_section(), "");
    if (const Node* link = root_.find("extend"))
      diagnostics_.fault(link->place("extend"),
                         {"bad-override", "extend cannot be set from outside.", "Write it in the file."});
    system_.info.name = entry("name").word;
    system_.info.description = entry("description").word;
  }

  /// Rewrites members, tariff files and amounts in litres or kg as plain assets. The buses are read on the way, because
  /// members add buses and the amounts depend on them.
  void expand_tree(DataFiles& files) {
    system_.communities = expand_communities(root_, files, reader_);
    system_.buses = read_buses(entry("buses"), diagnostics_);
    for (const Community& community : system_.communities) seat_members(community, system_.buses, diagnostics_);
    for (const Bus& bus : system_.buses) reader_.buses.push_back(bus.name);
    expand_tariffs(root_, files, reader_.currency, diagnostics_);
    apply_overrides(root_, origin_.factors, diagnostics_);
    convert_carrier_units(root_, system_.buses);
  }

  /// Their series are entered in `series`, and have no values until `read_time` has run.
  SeriesRecords read_series_records(SeriesSet& series) {
    reader_.read_series = [&series](const Node& node, const Field& field, const std::string& path) {
      return series.read(node, field, path);
    };
    SeriesRecords records{.assets = entry("assets"),
                          .market = entry("market"),
                          .communities = entry(root_.find("community") != nullptr ? "community" : "communities")};
    for (const Community& community : system_.communities)
      records.grid_limits.push_back(read_grid_limits(community, root_, reader_));
    records.limits = section("limits");
    system_.limits = read_limits(records.limits, system_.buses, diagnostics_);
    records.constraints = entry("constraints");
    series.read_unused();
    return records;
  }

  /// Sets the time axis and fills in all series. Returns false if a fault leaves the axis unknown.
  bool read_time(const Record& time, const std::optional<Zone>& zone, const SeriesRecords& records, SeriesSet& series) {
    const std::optional<TimeAxis> axis =
        origin_.axis ? origin_.axis : read_axis(time, zone.value_or(Zone()), series, diagnostics_);
    if (!axis || !zone) return false;
    system_.axis = *axis;
    check_scale(records.assets, series);
    system_.sampling = read_sampling(time, system_.axis, diagnostics_);
    system_.market = read_market(records.market, system_.axis, diagnostics_);
    series.lay_on(system_.axis, [&](const std::string& path) {
      return origin_.auction_steps ? *origin_.auction_steps : needed_steps(path, records.market, system_.market);
    });
    return true;
  }

  void set_years() {
    Economics& economics = system_.economics;
    economics.start_year = origin_.years ? origin_.years->second.year : system_.axis.main_year();
    if (!origin_.years) return;
    economics.stage = origin_.years->first;
    economics.project_years = origin_.years->second.years();
  }

  /// A limit on survival implies the section `outages`, and makes the survival check at least as long as it asks for.
  void read_resilience(const SeriesRecords& records, bool has_axis) {
    const Record& limit = records.limits[OutageSurvival::field().name];
    Outages& outages = system_.outages;
    outages = read_outages(limit.given ? section("outages") : entry("outages"), records.assets,
                           has_axis ? &system_.axis : nullptr, diagnostics_);
    if (limit.is_map)
      outages.survival_hours = std::max(outages.survival_hours, system_.outage_survival.emplace(limit).hours);
    if (!limit.is_map || !system_.sampling) return;
    diagnostics_.fault(limit.place, {"not-applicable",
                                     "outage_survival does not apply beside time.representative, because it needs the "
                                     "state of charge in every step.",
                                     "Keep one of the two."});
  }

  void check_objective(const Record& objective) {
    const std::array<std::pair<bool, const char*>, 2> others{
        {{system_.sampling.has_value(), "time.representative"},
         {system_.outage_survival.has_value(), "outage_survival"}}};
    for (const auto& [is_given, name] : others) {
      if (!is_given || !system_.economics.sizes_without_trade) continue;
      diagnostics_.fault(
          objective.place,
          {"not-applicable", fmt::format("without_trade does not apply beside {}, which weighs total costs.", name),
           "Keep one of the two."});
    }
  }

  ReadContext read_context(const SeriesRecords& records, DataFiles& files, bool has_axis) {
    const auto read_curve = [this, &files](const Record& curve) {
      return read_power_curve(files.path(curve.text("file"), curve.place_of("file")), curve.text("turbine"),
                              curve.text("unit"), diagnostics_);
    };
    // An auction's view of the scenario has no market section, and the auction sets the prices itself.
    const std::optional<Series> price = origin_.auction_steps ? std::optional<Series>(0) : market_price(records.market);
    return {.axis = system_.axis,
            .economics = system_.economics,
            .buses = system_.buses,
            .diagnostics = diagnostics_,
            .weather = weather_ ? &*weather_ : nullptr,
            .uses_weather = uses_weather_,
            .read_curve = read_curve,
            .assets = records.assets,
            .sizes = system_.sizes,
            .charts = system_.info.charts,
            .outages = system_.outages,
            .market_price = price,
            .read_step = [this](const Record& moment) { return read_step_at(moment.word, moment.place, system_.axis); },
            .is_sound = has_axis && weather_.has_value() == weather_record_.given,
            .review = review_};
  }

  /// Reads the assets, and then the sections that refer to them.
  void read_assets(SeriesRecords& records, const ReadContext& context) {
    system_.has_forecasts = has_forecast(records.assets);
    warn_of_implausible_assets(records.assets, system_.buses, diagnostics_);
    expand_assets(records.assets, system_.buses, system_.communities, context);
    AssetReader assets(context);
    system_.assets = assets.read_all();
    if (const Record& firm = records.limits[FirmCapacity::field().name]; firm.is_map)
      system_.firm_capacity.emplace(firm, assets.context());
    if (const Record& reserve = records.limits[SpinningReserve::field().name]; reserve.is_map)
      system_.spinning_reserve.emplace(reserve);
    const Record network = entry("network");
    for (int number = 0; number < std::ssize(system_.communities); ++number) {
      Community& community = system_.communities[number];
      const Record& terms = terms_of(community, records.communities);
      read_community_terms(community, terms, records.grid_limits[number], context);
      connect_community(community, terms, network, context);
      const auto links = make_pool_links(community, number, terms, records.assets, system_.buses);
      system_.assets.insert(system_.assets.end(), links.begin(), links.end());
    }
    system_.network = read_network(network, system_, diagnostics_);
    if (system_.market) read_market_terms(*system_.market, records.market, context);
  }

  void read_constraints(const Record& entries) {
    for (const Record& entry : entries.children) system_.constraints.emplace_back(entry, diagnostics_);
    if (entries.children.empty() || diagnostics_.fault_count() > 0) return;
    // Constraints name dispatch columns, which are known only once a model is built.
    Model model = plan_capacity(system_);
    const BlockModel& operation = add_operation(model, system_, {TimeSlice(system_.axis)}, Extent::physics);
    for (const Constraint& constraint : system_.constraints) constraint.check(operation, diagnostics_);
  }

  void check_scale(const Record& assets, const SeriesSet& series) const {
    const auto steps = static_cast<std::size_t>(system_.axis.steps());
    if (steps * (assets.children.size() + system_.buses.size()) <= most::asset_steps &&
        steps * series.count() <= most::series_values)
      return;
    refuse(assets.place,
           {"past-limit",
            fmt::format("The scenario is past the limit of {} assets and buses times steps, or {} values in series.",
                        most::asset_steps, most::series_values),
            "Use longer steps or a shorter horizon."});
  }

  void note_synthetic(const Record& weather, const SeriesSet& series) {
    system_.info.synthetic.assign(series.synthetic().begin(), series.synthetic().end());
    if (weather.has("synthetic")) system_.info.synthetic.emplace_back("weather");
    if (system_.info.synthetic.empty()) return;
    diagnostics_.warn(
        {}, {"synthetic", fmt::format("Synthetic data stand in for {}.", list_of(system_.info.synthetic, "and")),
             "Use measured files before you decide anything."});
  }

  void warn_of_unused_weather() {
    if (weather_ && !uses_weather_)
      diagnostics_.warn(weather_record_.place, {"unused-weather", "No asset or series follows the weather.",
                                                "Add one, such as a pv, or remove weather."});
  }

  void complete_info(const DataFiles& files) {
    ScenarioInfo& info = system_.info;
    if (weather_) info.weather = std::make_shared<const Weather>(std::move(*weather_));
    info.prices = reader_.prices;
    info.warnings = diagnostics_.warnings();
    info.fingerprint = Random::seed_of(flow_text(root_) + files.versions()) ^
                       (system_.reference ? system_.reference->info.fingerprint : 0);
  }

  const Origin& origin_;
  const Review& review_;
  Node root_;
  Diagnostics& diagnostics_;
  RecordReader reader_;
  Record weather_record_;
  std::optional<Weather> weather_;
  bool uses_weather_ = false;
  System system_;
};

}  // namespace

System read_system(Origin origin, const std::vector<std::string>& overrides) {
  const Phase phase("reading");
  Diagnostics diagnostics;
  for (const Diagnostic& note : origin.warnings) diagnostics.warn({note.file}, {note.code, note.message, note.fix});
  for (const std::string& assignment : overrides) {
    if (is_factor(assignment) && reaches_into_tariff(origin.tree, assignment)) {
      origin.factors.push_back(assignment);
    } else {
      apply_overrides(origin.tree, {assignment}, diagnostics);
    }
  }
  const bool has_tree = origin.tree.find("pathway") != nullptr || origin.tree.find("uncertainty") != nullptr;
  System system =
      has_tree ? read_scenario_tree(origin, diagnostics) : read_single_system(std::move(origin), diagnostics, {});
  check_reference_tree(system);
  load_logo(system.info.report.logo);
  return system;
}

System read_single_system(Origin origin, Diagnostics& diagnostics, const Review& review) {
  System system = SystemReader(origin, diagnostics, review).read();
  system.info.origin = std::make_shared<const Origin>(std::move(origin));
  read_auction_updates(system);
  return system;
}

System parse_system(const std::string& text, const std::string& path, const std::vector<std::string>& overrides) {
  Diagnostics diagnostics;
  return read_system({path, parse_scenario(text, path, diagnostics), {}, diagnostics.warnings()}, overrides);
}

System load_system(const std::string& path, const std::vector<std::string>& overrides) {
  Diagnostics diagnostics;
  const std::string scenario = scenario_path_in(path);
  return read_system({scenario, read_scenario(scenario, diagnostics), {}, diagnostics.warnings()}, overrides);
}

}  // namespace gridwright
