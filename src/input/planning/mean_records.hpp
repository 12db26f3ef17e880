#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/schema/record.hpp"

namespace gridwright {

/// Averages the records of one stage over its scenarios. Presets have derived their series by then, so the mean is that
/// of a wind turbine's output, and not of the wind.
class MeanRecords {
 public:
  void note(const Record& record, double probability) { seen_[key_of(record)].push_back({record, probability}); }
  /// Replaces each number and series by its mean over the scenarios that have it. All else stays as it is.
  void average(Record& record) const;

 private:
  struct Weighted {
    Record record;
    double probability;
  };

  static std::string key_of(const Record& record);

  std::map<std::string, std::vector<Weighted>> seen_;
};

}  // namespace gridwright
