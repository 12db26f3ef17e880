#include "input/series/recipe_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/random.hpp"
#include "core/text.hpp"
#include "input/series/patterns.hpp"
#include "physics/heat.hpp"
#include "physics/synthetic.hpp"
#include "physics/weather_checks.hpp"
#include "readers/standard_profile.hpp"

namespace gridwright {
namespace {

bool is_gap(const Node& item) {
  const std::string word = lower(item.text);
  return item.shape == Node::Shape::nothing || word == ".nan" || word == "nan";
}

/// Applies `unit`, `fill` and `calendar` to the raw numbers, even if these keys are written on a derived series.
void describe_origin(const Record& record, Recipe& recipe) {
  Recipe& origin = recipe.origin();
  for (const char* key : {"fill", "calendar"}) {
    const bool applies = origin.samples && (origin.samples->is_stamped() || key == std::string_view("fill"));
    if (record.has(key) && !applies)
      refuse(record.place_of(key),
             {"not-applicable",
              fmt::format("{} needs a series with {}.", key, origin.samples ? "timestamps" : "values of its own"),
              "Remove it."});
  }
  if (record.has("repeat") && !origin.parts.empty())
    refuse(record.place_of("repeat"), {"not-applicable", "repeat does not apply to a series by period.",
                                       "Write it in the series that by_period names."});
  read_placement(record, origin.placement);
  if (record.has("fill")) origin.fill = fill_of(record);
  if (!record.has("unit")) return;
  const auto has_unit = [&](const Recipe& link) {
    return link.has_unit || !link.unit.empty() ||
           (&link != &recipe && (link.add != 0 || link.annual_energy || link.peak));
  };
  if (recipe.any_link(has_unit))
    refuse(record.place_of("unit"),
           {"not-applicable", "These values have a unit already.", "State the unit once, where the numbers are."});
  at(record.place_of("unit"), [&] { return parse_unit(record.text("unit")); });
  origin.unit = record.text("unit");
}

/// Caches a load shape. All members of a community may use the same one, and even a short horizon needs its whole year.
std::function<Series(const TimeAxis&)> cached_shape(LoadShape shape, bool southern) {
  using Cache = std::map<std::tuple<Instant, std::int64_t, int>, Series>;
  return [shape, southern, cache = std::make_shared<Cache>()](const TimeAxis& axis) {
    const auto [entry, is_new] = cache->try_emplace({axis.at(0), axis.step_seconds(), axis.steps()});
    if (is_new) entry->second = synthetic_load(shape, axis, southern);
    return entry->second;
  };
}

/// Space heating by degree hours, and hot water as a steady share of the year's heat.
Samples heat_demand(const Record& heating, const Weather& weather) {
  std::vector<double> values = heating_degrees(weather, heating.number("limit"), heating.number("inertia"));
  double sum = 0;
  double count = 0;
  for (const double value : values) {
    sum += std::isnan(value) ? 0 : value;
    count += std::isnan(value) ? 0 : 1;
  }
  const double water = heating.number("hot_water");
  for (double& value : values) value = water + (1 - water) * value / std::max(sum / count, 1e-9);
  return weather.samples_of(std::move(values));
}

}  // namespace

Recipe RecipeReader::read(const Node& node, const Measure* measure, const std::string& path) {
  open_names_.clear();
  names_followed_ = 0;
  return read_any(node, measure, path);
}

Recipe RecipeReader::read_any(const Node& node, const Measure* measure, const std::string& path) {
  Recipe recipe = node.is_map() ? read_map(node, measure, path) : read_plain(node, measure, path);
  recipe.factor = node.factor;
  return recipe;
}

Recipe RecipeReader::read_plain(const Node& node, const Measure* measure, const std::string& path) {
  Recipe recipe{.place = node.place(path)};
  const std::string_view text = trim(node.text);
  if (node.is_list()) {
    read_list(node, measure, recipe);
  } else if ((named_ != nullptr && named_->find(node.text) != nullptr) || (!text.empty() && is_letter(text.front()))) {
    recipe.base = std::make_unique<Recipe>(read_named(node.text, measure));
  } else {
    recipe.constant = read_item(node, measure, recipe);
    if (measure != nullptr) reader_.check_thousands(node.text, {.measure = measure}, recipe.place);
  }
  return recipe;
}

Recipe RecipeReader::read_named(const std::string& name, const Measure* measure) {
  const Node* node = named_ != nullptr ? named_->find(name) : nullptr;
  if (node == nullptr) {
    const bool has_names = named_ != nullptr && named_->is_map() && !contains(name, ".");
    refuse({}, {"unknown-series", quote(name) + " is neither a number nor the name of a series.",
                has_names ? suggest(name, named_->keys())
                          : "Declare it under series. A file is written as {file: ..., column: ...}."});
  }
  if (std::find(open_names_.begin(), open_names_.end(), name) != open_names_.end() ||
      open_names_.size() > most::nesting) {
    refuse({}, {"series-loop",
                fmt::format("Series are made from each other in a loop, or more than {} deep: {}.", most::nesting,
                            list_of(open_names_, "and")),
                "Give one of them a file or values."});
  }
  // Each series can name two others, so a few could make a tree of any size.
  if (++names_followed_ > most::nesting * most::nesting)
    refuse({}, {"past-limit", "This series is made from too many others.", "Name fewer."});
  used_names_.insert(name);
  open_names_.push_back(name);
  const std::string path = child_path("series", name);
  Recipe recipe = at(node->place(path), [&] { return read_any(*node, measure, path); });
  open_names_.pop_back();
  return recipe;
}

Recipe RecipeReader::read_map(const Node& node, const Measure* measure, const std::string& path) {
  const Record record = reader_.read_map(node, series_section(), path);
  Recipe recipe{.place = record.place};
  if (!record.is_sound()) {
    used_names_.insert(record.text("series"));
    for (const std::string& name : record["by_period"].words()) used_names_.insert(name);
    return recipe;
  }
  read_origin(node, record, measure, recipe);
  describe_origin(record, recipe);
  read_steps(record, measure, recipe);
  if (const Record& price = record["zero_while_negative"]; price.given) {
    recipe.zero_while_negative =
        std::make_unique<Recipe>(at(price.place, [&] { return read_named(price.word, &measures::energy_price); }));
  }
  return recipe;
}

void RecipeReader::read_origin(const Node& node, const Record& record, const Measure* measure, Recipe& recipe) {
  if (record.has("file")) {
    read_file(record, recipe);
  } else if (record.has("series")) {
    recipe.base = std::make_unique<Recipe>(read_named(record.text("series"), measure));
  } else if (const Record& names = record["by_period"]; names.given) {
    for (const std::string& name : names.words())
      recipe.parts.push_back(at(names.place, [&] { return read_named(name, measure); }));
    recipe.has_unit = true;
  } else if (record.has("value")) {
    recipe.generate = [value = read_item(*node.find("value"), measure, recipe)](const TimeAxis&) {
      return Series(value);
    };
  } else if (const Node* values = node.find("values")) {
    read_list(*values, measure, recipe);
  } else if (record.has("daily") || record.has("weekly") || record.has("monthly")) {
    const Node& pattern = *node.find(record.has("daily") ? "daily" : (record.has("weekly") ? "weekly" : "monthly"));
    recipe.generate = read_pattern(pattern, [&](const Node& item) { return read_item(item, measure, recipe); });
  } else if (record.has("shape")) {
    const auto shape = static_cast<LoadShape>(index_of(load_shape_names, record.text("shape")));
    const bool southern = weather_ != nullptr && weather_->site.value_or(Site{}).latitude < 0;
    recipe.generate = shapes_.try_emplace(record.text("shape"), cached_shape(shape, southern)).first->second;
    recipe.needs_scale = true;
    synthetic_.insert(recipe.place.field);
  } else {
    read_from_weather(record, recipe);
  }
}

void RecipeReader::read_file(const Record& record, Recipe& recipe) {
  FileSeries series = files_.read(record);
  for (const Diagnostic& note : series.notes) reader_.diagnostics().warn(note);
  recipe.is_from_file = true;
  recipe.lacks_unit = series.units.known.empty() && !series.units.is_default;
  recipe.file_units = std::move(series.units.known);
  recipe.unknown_unit = std::move(series.units.unknown);
  if (series.profile) {
    recipe.generate = [profile = series.profile](const TimeAxis& axis) { return profile->lay(axis); };
    recipe.needs_scale = true;
  } else {
    recipe.samples = std::make_shared<const Samples>(std::move(series.samples));
  }
}

void RecipeReader::read_list(const Node& list, const Measure* measure, Recipe& recipe) const {
  if (!list.is_list() || list.children.empty())
    refuse({}, {"wrong-shape", "This has to be a list of at least one number.", "Write it as [1, 2, 3]."});
  Samples samples;
  for (const Node& item : list.children)
    samples.values.push_back(is_gap(item) ? missing : read_item(item, measure, recipe));
  recipe.samples = std::make_shared<const Samples>(std::move(samples));
}

void RecipeReader::read_from_weather(const Record& record, Recipe& recipe) {
  uses_weather_ = true;
  if (weather_ == nullptr)
    refuse({}, {"missing-weather", "This needs weather, and the scenario has none that can be used.",
                "Add weather: {file: ...}, or mend its faults."});
  const std::string name = record.has("heating") ? "temperature" : record.text("weather");
  Weather::Values values = name == "temperature" ? weather_->temperature : global_irradiance(*weather_);
  if (name == "wind_speed")
    values = weather_->wind_speeds.empty() ? Weather::Values() : weather_->wind_near(10)->second;
  if (values.empty())
    refuse({}, {"missing-weather", fmt::format("The weather has no {}.", name), "Use a file that has it."});
  recipe.placement = weather_->placement;
  recipe.needs_scale = record.has("heating");
  recipe.samples = std::make_shared<const Samples>(recipe.needs_scale ? heat_demand(record["heating"], *weather_)
                                                                      : weather_->samples_of(std::move(values)));
  if (!recipe.needs_scale) recipe.file_units = {name == "temperature" ? "°C" : (name == "wind_speed" ? "m/s" : "W/m2")};
}

void RecipeReader::read_steps(const Record& record, const Measure* measure, Recipe& recipe) const {
  const auto amount = [&](const char* key) {
    if (measure != nullptr) reader_.check_thousands(record.text(key), {.measure = measure}, record.place_of(key));
    return at(record.place_of(key), [&] { return read_number(record.text(key), measure); });
  };
  recipe.scale = record.number("scale");
  if (record.has("add"))
    recipe.add =
        amount("add") - (measure == &measures::temperature
                             ? read_number("0 " + std::string(parse_quantity(record.text("add")).unit), measure)
                             : 0);
  if (record.has("peak")) recipe.peak = amount("peak");
  if (record.has("floor")) recipe.floor = amount("floor");
  if (record.has("cap")) recipe.cap = amount("cap");
  if (recipe.floor.value_or(-infinity) > recipe.cap.value_or(infinity))
    refuse(record.place_of("floor"), {"conflict", "floor is above cap.", "Swap them, or check their units."});
  if (recipe.peak < 0.0 && record.has("peak"))
    refuse(record.place_of("peak"), {"out-of-range", "A peak may not be negative.", "Check its sign."});
  recipe.annual_energy = record.optional("annual_energy");
  if (recipe.annual_energy && measure != nullptr && measure != &measures::power) {
    refuse(record.place_of("annual_energy"),
           {"not-applicable", fmt::format("annual_energy rescales a power, but this is {}.", measure->name),
            "Use scale or peak."});
  }
  if (const Record& noise = record["noise"]; noise.given) {
    recipe.noise = {
        noise.is_map ? noise.number("deviation") : noise.value,
        noise.has("seed") ? static_cast<std::uint64_t>(noise.number("seed")) : Random::seed_of(record.place.field)};
  }
  if (const Record& growth = record["growth"]; growth.given)
    recipe.growth = {growth.is_map ? growth.number("rate") : growth.value, growth.optional("since")};
}

double RecipeReader::read_item(const Node& item, const Measure* measure, Recipe& recipe) const {
  if (const std::optional<double> plain = parse_number(item.text); plain && std::abs(*plain) <= most::magnitude)
    return *plain;
  recipe.has_unit = true;
  return at(item.place(recipe.place.field), [&] { return read_number(item.text, measure); });
}

double RecipeReader::read_number(const std::string& text, const Measure* measure) const {
  if (measure != nullptr) return reader_.read_number(text, *measure);
  const Quantity quantity = parse_quantity(text);
  return quantity.number * parse_unit(quantity.unit).factor;
}

}  // namespace gridwright
