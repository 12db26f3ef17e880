#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/schema/record.hpp"

namespace gridwright {

struct BlockModel;

/// The critical demand has to survive an unannounced outage from a share of all steps. No rows say that directly. A
/// study adds cutting planes until the survival check agrees (docs/equations/resilience.md).
struct OutageSurvival {
  /// The weighted sum of the levels before a step and of the usable sizes has to reach `least`.
  struct Cut {
    int step = 0;
    double least = 0;
    std::vector<double> weights;  ///< For `Cuts::stores`, and then for `Cuts::sizes`.
  };
  struct Cuts {
    std::vector<std::string> stores;
    std::vector<std::string> sizes;
    std::vector<Cut> all;
  };

  static Field field();
  explicit OutageSurvival(const Record& record)
      : place(record.place), hours(record.number("duration")), share(record.number("share")) {}

  /// Writes the cuts. Call it after all assets.
  void build(BlockModel& model) const;

  Place place;
  double hours;
  double share;
  std::shared_ptr<const Cuts> cuts;  ///< Null until a study has found some.
};

}  // namespace gridwright
