#pragma once

#include <string>
#include <vector>

#include "components/asset.hpp"

namespace gridwright {

struct BlockModel;

/// Named assets have to be able to carry a bus's demand in every step, whether or not they run.
class FirmCapacity {
 public:
  static Field field();

  FirmCapacity(const Record& record, const ReadContext& context);

  /// Call after all assets.
  void build(BlockModel& model) const;

 private:
  Place place_;
  int bus_;
  std::vector<std::string> assets_;
  double share_;
  Series power_;
  double hours_;
  bool spare_largest_;
};

}  // namespace gridwright
