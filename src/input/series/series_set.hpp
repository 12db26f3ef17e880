#pragma once

#include <memory>

#include "input/series/recipe_reader.hpp"

namespace gridwright {

/// All series of a scenario. They are read first, because the time axis may follow from them, and laid on it
/// afterwards.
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
  /// The number of steps that all series reach. If they follow the calendar and so never end, a year; else absent.
  [[nodiscard]] std::optional<std::int64_t> reach(Instant start, std::int64_t step_seconds, const Zone& zone) const;
  /// The series that come from files with such steps, each with its mean step in seconds.
  [[nodiscard]] std::map<const Series*, std::int64_t> steps_of_a_day_or_more(const TimeAxis& axis) const;
  [[nodiscard]] std::size_t count() const { return uses_.size(); }
  [[nodiscard]] const std::set<std::string>& synthetic() const { return recipes_.synthetic(); }
  /// `needed` says in which steps the field at a path is used.
  void lay_on(const TimeAxis& axis, const std::function<Series(const std::string& path)>& needed);
  [[nodiscard]] bool uses_weather() const { return recipes_.uses_weather(); }

 private:
  struct Use {
    Recipe recipe;
    Field field;
    Place place;
    std::shared_ptr<Series> series;
  };
  /// Samples that end, and the line on which they are named.
  struct Extent {
    const Samples* samples;
    int line;
    bool repeats;
  };

  [[nodiscard]] std::vector<Extent> extents() const;

  RecordReader& reader_;
  const Node* named_;
  const Weather* weather_;
  RecipeReader recipes_;
  std::vector<Use> uses_;
};

}  // namespace gridwright
