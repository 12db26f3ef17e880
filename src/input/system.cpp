#include "input/system.hpp"

#include <utility>

namespace gridwright {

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

}  // namespace gridwright
