#include "model/block_model.hpp"

namespace gridwright {

Expression BlockModel::weighted(EnergyTotal total, const std::string& carrier) const {
  Expression rate;
  for (int bus = 0; bus < std::ssize(buses); ++bus) {
    if (carrier.empty() || buses[bus].carrier == carrier) rate += flows.rate(total, bus);
  }
  return axis().step_hours() * axis().weights() * rate;
}

}  // namespace gridwright
