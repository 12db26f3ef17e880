#pragma once

#include <map>
#include <set>

#include "core/weather.hpp"
#include "input/series/data_files.hpp"
#include "input/series/recipe.hpp"
#include "input/yaml/record_reader.hpp"

namespace gridwright {

/// Reads the forms that a series can be written in.
class RecipeReader {
 public:
  /// `named` is the scenario's `series` map, if it has one. `weather` is null if it has none.
  RecipeReader(RecordReader& reader, const Node* named, DataFiles& files, const Weather* weather)
      : reader_(reader), named_(named), files_(files), weather_(weather) {}

  /// If `measure` is null, any unit is accepted, because the series is only being checked. Throws InputError.
  Recipe read(const Node& node, const Measure* measure, const std::string& path);

  [[nodiscard]] bool has_used(const std::string& name) const { return used_names_.contains(name); }
  /// The fields that hold a synthetic load shape.
  [[nodiscard]] const std::set<std::string>& synthetic() const { return synthetic_; }
  [[nodiscard]] bool uses_weather() const { return uses_weather_; }

 private:
  Recipe read_any(const Node& node, const Measure* measure, const std::string& path);
  Recipe read_plain(const Node& node, const Measure* measure, const std::string& path);
  Recipe read_map(const Node& node, const Measure* measure, const std::string& path);
  Recipe read_named(const std::string& name, const Measure* measure);
  void read_origin(const Node& node, const Record& record, const Measure* measure, Recipe& recipe);
  void read_file(const Record& record, Recipe& recipe);
  void read_list(const Node& list, const Measure* measure, Recipe& recipe) const;
  void read_from_weather(const Record& record, Recipe& recipe);
  void read_steps(const Record& record, const Measure* measure, Recipe& recipe) const;
  /// Notes in the recipe if the number has a unit.
  double read_item(const Node& item, const Measure* measure, Recipe& recipe) const;
  [[nodiscard]] double read_number(const std::string& text, const Measure* measure) const;

  RecordReader& reader_;
  const Node* named_;
  DataFiles& files_;
  const Weather* weather_;
  bool uses_weather_ = false;
  std::set<std::string> used_names_;
  std::vector<std::string> open_names_;
  std::size_t names_followed_ = 0;  ///< For the field that is being read.
  std::set<std::string> synthetic_;
  std::map<std::string, std::function<Series(const TimeAxis&)>> shapes_;  ///< By name.
};

/// The keys of a series that is written as a map.
const Section& series_section();

}  // namespace gridwright
