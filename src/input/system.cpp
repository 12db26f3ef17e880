#include "input/system.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "components/money.hpp"
#include "components/sizing.hpp"
#include "core/phases.hpp"
#include "core/random.hpp"
#include "core/text.hpp"
#include "input/sections/market_news.hpp"
#include "input/sections/members.hpp"
#include "input/sections/outage_settings.hpp"
#include "input/sections/own_units.hpp"
#include "input/sections/sections.hpp"
#include "input/sections/tariff_file.hpp"
#include "input/sections/time_settings.hpp"
#include "input/sections/weather_settings.hpp"
#include "input/series/coarse_series.hpp"
#include "input/series/series_set.hpp"
#include "input/yaml/extension.hpp"
#include "input/yaml/overrides.hpp"
#include "readers/curve_file.hpp"

namespace gridwright {
namespace {

bool has_forecast(const Record& record) {
  return (record["forecast"].is_map && !record["forecast"].has("type")) ||
         std::any_of(record.children.begin(), record.children.end(), has_forecast);
}

/// Reads a scenario's parts in the order in which they depend on each other.
class SystemReader {
 public:
  SystemReader(const Origin& origin, Diagnostics& diagnostics)
      : origin_(origin), root_(origin.tree), diagnostics_(diagnostics), reader_(diagnostics) {}

  System read() {
    check_format();
    reader_.check_keys(root_, scenario_section(), "");
    if (const Node* link = root_.find("extend"))
      diagnostics_.fault(link->place("extend"),
                         {"bad-override", "extend cannot be set from outside.", "Write it in the file."});
    system_.info.name = entry("name").word;
    system_.info.description = entry("description").word;
    const Record economics = read_economics();
    const Record time = section("time");
    const std::optional<Zone> zone = read_zone(time, diagnostics_);
    DataFiles files(origin_.path, zone.value_or(Zone()), origin_.cache.get());
    expand_community(files);
    read_buses();
    expand_tariffs(root_, files, reader_.currency, diagnostics_);
    apply_overrides(root_, origin_.factors, diagnostics_);
    convert_own_units(root_, system_.buses);
    const Record weather_record = entry("weather");
    std::optional<Weather> weather = read_scenario_weather(weather_record, files, diagnostics_);
    SeriesSet series(reader_, root_.find("series"), files, weather ? &*weather : nullptr);
    reader_.read_series = [&](const Node& node, const Field& field, const std::string& path) {
      return series.read(node, field, path);
    };
    Record assets = entry("assets");
    const Record market = entry("market");
    const Record community = entry("community");
    const Record grid_limits = system_.community ? read_grid_limits(*root_.find("community"), reader_) : Record();
    const Record limits = section("limits");
    read_limits(limits);
    const Record constraints = entry("constraints");
    series.read_unused();
    const std::optional<TimeAxis> axis =
        origin_.stage ? origin_.stage->first : read_axis(time, zone.value_or(Zone()), series, diagnostics_);
    if (axis && zone) {
      system_.axis = *axis;
      check_scale(assets, series);
      system_.sampling = read_sampling(time, system_.axis, diagnostics_);
      read_market(market);
      series.lay_on(system_.axis, [&](const std::string& path) { return needed_steps(path, market); });
    }
    system_.economics.start_year = system_.axis.main_year();
    system_.economics.carbon_escalation =
        escalation_of(economics["carbon_escalation"], system_.economics, diagnostics_);
    system_.outages = read_outages(entry("outages"), assets, axis && zone ? &system_.axis : nullptr, diagnostics_);
    system_.has_forecasts = has_forecast(assets);
    const auto read_curve = [&](const Record& curve) {
      return read_power_curve(files.path(curve.text("file"), curve.place_of("file")), curve.text("turbine"),
                              curve.text("unit"), diagnostics_);
    };
    bool uses_weather = series.uses_weather();
    ReadContext context{
        .axis = system_.axis,
        .economics = system_.economics,
        .buses = system_.buses,
        .diagnostics = diagnostics_,
        .weather = weather ? &*weather : nullptr,
        .uses_weather = uses_weather,
        .read_curve = read_curve,
        .assets = assets,
        .sizes = system_.sizes,
        .charts = system_.info.charts,
        .outages = system_.outages,
        .market_price = market_price(market),
        .read_step = [&](const Record& moment) { return read_step_at(moment.word, moment.place, system_.axis); },
        .is_sound = axis && zone && weather.has_value() == weather_record.given};
    expand_assets(assets, context);
    read_assets(limits, context);
    if (system_.community) join_members(*system_.community, community, grid_limits, assets);
    if (system_.market) read_terms(*system_.market, market, assets, system_.buses, diagnostics_);
    if (weather && !uses_weather)
      diagnostics_.warn(weather_record.place, {"unused-weather", "No asset or series follows the weather.",
                                               "Add one, such as a pv, or remove weather."});
    note_synthetic(weather_record, series);
    warn_of_coarse_series(assets, system_.buses, series, system_.axis, diagnostics_);
    read_constraints(constraints);
    diagnostics_.throw_if_faulty();
    read_reference(economics["reference"], files);
    if (weather) system_.info.weather = std::make_shared<const Weather>(std::move(*weather));
    system_.info.prices = reader_.prices;
    system_.info.warnings = diagnostics_.warnings();
    system_.info.fingerprint = Random::seed_of(flow_text(root_) + files.versions()) ^
                               (system_.reference ? system_.reference->info.fingerprint : 0);
    return std::move(system_);
  }

 private:
  Record entry(std::string_view key) { return reader_.read_entry(root_, *scenario_section().find(key), ""); }

  /// A map of the top level, with its defaults even if it is absent.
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

  Record read_economics() {
    if (const Node* economics = root_.find("economics")) {
      if (const Node* currency = economics->find("currency")) reader_.currency = trim(currency->text);
    }
    Record record = section("economics");
    const std::string& code = reader_.currency;
    if (code.size() != 3 || !std::all_of(code.begin(), code.end(), is_letter)) {
      diagnostics_.fault(record.place_of("currency"), {"bad-currency", quote(code) + " is not a currency code.",
                                                       "Use three letters, such as EUR or USD."});
    }
    system_.economics = {
        code, record.number("discount_rate"), record.optional("project_years"), record.number("carbon_price"),
        {},   record.flag("salvage")};
    return record;
  }

  void read_reference(const Record& entry, DataFiles& files) {
    system_.has_reference = entry.word != "none";
    if (entry.word == "none" || entry.word == "existing") return;
    if (!contains(entry.word, ".") && !contains(entry.word, "/"))
      refuse(entry.place, {"unknown-word", quote(entry.word) + " has no meaning here.",
                           "Write existing, none, or the name of a scenario file."});
    const std::string path = files.path(entry.word, entry.place);
    Node tree = at(entry.place, [&] { return read_scenario(path, diagnostics_); });
    // A reference has none of its own, though it may extend a base that names one.
    if (Node* economics = tree.find("economics"))
      std::erase_if(economics->children, [](const Node& key) { return key.key == "reference"; });
    System reference = read_system({.path = path, .tree = std::move(tree), .cache = origin_.cache}, {});
    if (reference.economics.currency != system_.economics.currency) {
      refuse(entry.place,
             {"wrong-currency",
              fmt::format("The reference is in {}, not {}.", reference.economics.currency, reader_.currency),
              "Use one currency in both."});
    }
    for (const Diagnostic& note : reference.info.warnings) diagnostics_.warn(note);
    system_.reference = std::make_shared<const System>(std::move(reference));
  }

  void read_buses() {
    for (const Record& bus : entry("buses").children) {
      system_.buses.push_back(
          {bus.name, bus.has("carrier") ? bus.text("carrier") : bus.name, bus.flag("spill"), bus.place});
      read_energy_content(bus["energy_content"], system_.buses.back(), diagnostics_);
      reader_.buses.push_back(bus.name);
    }
  }

  void read_limits(const Record& limits) {
    std::set<std::string> carriers;
    for (const Bus& bus : system_.buses) carriers.insert(bus.carrier);
    int type = 0;  // the table of limits is in the order of Limit::Type
    for (const Record& record : limits.children) {
      if (record.name == FirmCapacity::field().name) continue;
      Limit limit{static_cast<Limit::Type>(type++), record.name, record.is_map ? record.number("value") : record.value,
                  record.text("carrier"), record.place};
      if (record.has("carrier") && !carriers.contains(limit.carrier)) {
        diagnostics_.fault(record.place_of("carrier"),
                           {"unknown-carrier", fmt::format("No bus has the carrier {}.", quote(limit.carrier)),
                            suggest(limit.carrier, {carriers.begin(), carriers.end()})});
      }
      if (limit.type == Limit::Type::net_zero && std::exchange(limit.value, 0) != 1) continue;
      limit.set_target(limit.value);
      if (record.given) system_.limits.push_back(limit);
    }
  }

  void read_constraints(const Record& entries) {
    for (const Record& entry : entries.children) system_.constraints.emplace_back(entry, diagnostics_);
    if (entries.children.empty() || diagnostics_.fault_count() > 0) return;
    // Only a model knows which columns its assets report.
    const Model model = system_.model(Window(system_.axis));
    for (const Constraint& constraint : system_.constraints) constraint.check(model, diagnostics_);
  }

  void expand_community(DataFiles& files) {
    const Node* terms = root_.find("community");
    if (terms == nullptr || !terms->is_map()) return;
    try {
      system_.community = expand_members(root_, files, diagnostics_);
    } catch (const InputError& error) {
      // Without its members, all that refers to them would be reported too.
      reader_.check_keys(*root_.find("community"), community_section(), "community");
      diagnostics_.adopt(error, {});
      diagnostics_.throw_if_faulty();
    }
  }

  void join_members(Community& community, const Record& terms, const Record& limits, const Record& assets) {
    if (limits.has("import")) community.import_limit = limits.series("import");
    if (limits.has("export")) community.export_limit = limits.series("export");
    const std::vector<std::string_view>& settlements = community_section().find("settlement")->words;
    community.settlement = static_cast<Community::Settlement>(index_of(settlements, terms.text("settlement")) % 3);
    community.shares_by_demand = terms.text("ownership") == "demand";
    const auto bus = [&](const std::string& name) {
      return static_cast<int>(std::find(reader_.buses.begin(), reader_.buses.end(), name) - reader_.buses.begin());
    };
    for (const Community::Member& member : community.members) {
      const bool exclusive = assets[member.grid()].optional("exclusive").value_or(1) == 1;
      system_.assets.push_back(make_pool_link(member, community.place, bus(member.name), bus(Community::pool_bus),
                                              terms.series("trade_fee"), exclusive));
    }
  }

  void read_market(const Record& market) {
    try {
      if (market.is_map && market.is_sound(false)) system_.market = read_calendar(market, system_.axis);
    } catch (const InputError& error) {
      diagnostics_.adopt(error, market.place);
    }
  }

  [[nodiscard]] Series needed_steps(const std::string& path, const Record& market) const {
    if (origin_.stage) return origin_.stage->second;
    const std::vector<Record>& auctions = market["auctions"].children;
    for (std::size_t index = 0; index < auctions.size(); ++index) {
      // With a faulty calendar no step is known to be needed.
      if (path == auctions[index].place.field + ".price")
        return system_.market ? system_.market->auctions[index].is_open : 0;
    }
    return 1;
  }

  /// Outside `trade`, a market is its first auction.
  [[nodiscard]] std::optional<Series> market_price(const Record& market) const {
    const std::vector<Record>& auctions = market["auctions"].children;
    if (!auctions.empty()) return auctions.front().series("price");
    return market.given || origin_.stage ? std::optional<Series>(0) : std::nullopt;
  }

  /// Replaces each asset that stands for several by its parts, and adds the bus between them.
  void expand_assets(Record& assets, const ReadContext& context) {
    std::vector<Record> plain;
    std::map<std::string, std::string> devices;
    const Community community = system_.community.value_or(Community());
    for (const Community::Member& member : community.members) {
      for (const std::string& name : member.assets) devices[name] = name.substr(member.name.size() + 1);
    }
    for (Record& asset : assets.children) {
      Sizing::from_unit_prices(asset, diagnostics_);
      if (devices.contains(asset.name)) asset.entry("device").word = devices[asset.name];
      const auto type = std::find_if(asset_types().begin(), asset_types().end(),
                                     [&](const AssetType& each) { return each.section.name == asset.text("type"); });
      if (type == asset_types().end() || type->expand == nullptr) {
        plain.push_back(asset);
        continue;
      }
      const std::string bus = asset.name + ".heat";
      system_.buses.push_back({bus, "solar heat", false, asset.place});
      for (Record& part : type->expand(asset, static_cast<int>(system_.buses.size()) - 1, context)) {
        if ((part.name != asset.name && assets[part.name].given) ||
            std::count(reader_.buses.begin(), reader_.buses.end(), bus) > 0)
          diagnostics_.fault(asset.place,
                             {"bad-name", "One of its parts has the name of another asset or bus.", "Rename one."});
        if (part.name != asset.name) Sizing::from_unit_prices(part, diagnostics_);
        plain.push_back(std::move(part));
      }
    }
    assets.children = std::move(plain);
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

  void read_assets(const Record& limits, ReadContext context) {
    const Record& assets = context.assets;
    if (assets.given && assets.children.empty())
      diagnostics_.fault(assets.place,
                         {"missing-key", "There are no assets.", "Add a demand and something that serves it."});
    std::set<std::string> names;
    for (const Record& asset : assets.children) {
      context.chooses_sizes =
          context.chooses_sizes || std::any_of(asset.children.begin(), asset.children.end(), Sizing::is_chosen);
      names.insert(asset.name);
    }
    // An asset is read when it is first asked for, since one may consult another.
    std::map<std::string, std::shared_ptr<const Asset>> read;
    context.find_asset = [&](const std::string& name) {
      if (read.emplace(name, nullptr).second) {
        for (const AssetType& type : asset_types()) {
          if (type.section.name == assets[name].text("type")) read[name] = type.read(assets[name], context);
        }
      }
      return read[name].get();
    };
    for (const Record& asset : assets.children) {
      for (const Record& entry : asset.children) {
        const std::string twin = asset.name + "." + entry.name;
        if (!entry.given || !names.contains(twin)) continue;
        diagnostics_.fault(
            asset.place,
            {"bad-name", fmt::format("Results could not tell its {} from the asset {}.", entry.name, quote(twin)),
             "Rename one."});
      }
      if (context.find_asset(asset.name) != nullptr) system_.assets.push_back(read[asset.name]);
    }
    if (const Record& firm = limits[FirmCapacity::field().name]; firm.is_map)
      system_.firm_capacity.emplace(firm, context);
  }

  const Origin& origin_;
  Node root_;
  Diagnostics& diagnostics_;
  RecordReader reader_;
  System system_;
};

}  // namespace

Model System::model(Window window, const Dispatch* earlier) const {
  Model built(std::move(window), economics, buses, {&design, earlier, ends, &policy});
  for (const auto& asset : assets) {
    built.enter(asset->name, asset->place);
    asset->build(built);
  }
  if (community) community->build(built);
  if (firm_capacity) firm_capacity->build(built);
  built.close_buses();
  return built;
}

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
  System system = SystemReader(origin, diagnostics).read();
  system.info.origin = std::make_shared<const Origin>(std::move(origin));
  read_news(system);
  return system;
}

System parse_system(const std::string& text, const std::string& path, const std::vector<std::string>& overrides) {
  Diagnostics diagnostics;
  return read_system({path, parse_scenario(text, path, diagnostics), {}, diagnostics.warnings()}, overrides);
}

System load_system(const std::string& path, const std::vector<std::string>& overrides) {
  Diagnostics diagnostics;
  return read_system({path, read_scenario(path, diagnostics), {}, diagnostics.warnings()}, overrides);
}

}  // namespace gridwright
