#pragma once

#include <memory>

#include "input/series/recipe_reader.hpp"

namespace gridwright {

/// All series of a scenario, which are read in two passes. `read` gathers their recipes, from which the time axis may
/// follow. `lay_on` then computes their values on that axis.
class SeriesSet {
 public:
  /// As for RecipeReader.
  SeriesSet(RecordReader& reader, const Node* named, DataFiles& files, const Weather* weather);

  /// The series that `lay_on` will fill in. Throws InputError.
  std::shared_ptr<Series> read(const Node& node, const Field& field, const std::string& path);
  /// Checks the named series that no field has used, and warns of them.
  void read_unused();

  /// The start of the first series in the scenario that is tied to dates, or else that of such weather.
  [[nodiscard]] std::optional<Instant> first_start(std::int64_t step_seconds) const;
  /// The number of steps that every series covers. It is a year if all series repeat with the calendar, and absent if
  /// nothing sets a length.
  [[nodiscard]] std::optional<std::int64_t> reach(Instant start, std::int64_t step_seconds, const Zone& zone) const;
  /// Warns if a short series has ended the horizon a day or more before a demand's file ends, and within a year.
  void warn_of_cut_horizon(const TimeAxis& axis) const;
  /// The series whose files have a step of a day or more, each with its mean step in seconds.
  [[nodiscard]] std::map<const Series*, std::int64_t> steps_of_a_day_or_more(const TimeAxis& axis) const;
  [[nodiscard]] std::size_t count() const { return uses_.size(); }
  [[nodiscard]] const std::set<std::string>& synthetic() const { return recipes_.synthetic(); }
  /// Fills in the values of all series. `needed` gives 1 for the steps in which the field at a path is used.
  void lay_on(const TimeAxis& axis, const std::function<Series(const std::string& path)>& needed);
  [[nodiscard]] bool uses_weather() const { return recipes_.uses_weather(); }

 private:
  struct Use {
    Recipe recipe;
    Field field;
    Place place;
    std::shared_ptr<Series> series;
  };
  /// Samples of limited length, and the scenario line that names them.
  struct Extent {
    const Samples* samples;
    int line;
    bool repeats;
    const Use* use;  ///< Null for the weather.

    [[nodiscard]] std::int64_t steps_from(Instant start, std::int64_t step_seconds) const;
  };

  [[nodiscard]] std::vector<Extent> extents() const;

  RecordReader& reader_;
  const Node* named_;
  const Weather* weather_;
  RecipeReader recipes_;
  std::vector<Use> uses_;
};

}  // namespace gridwright
