#include "jobs/what_if.hpp"

#include <filesystem>
#include <fstream>

#include "api/access.hpp"
#include "solve/ipm/staged.hpp"
#include "studies/planning/optimize.hpp"

namespace gridwright {
namespace {

SharedFoothold kept_foothold(const std::string& scenario, const Options& running, const std::string& kept) {
  if (std::ifstream in(kept, std::ios::binary); in) return read_foothold(in);
  SharedFoothold foothold;
  try {
    foothold = foothold_of(load_system(scenario, {}), running);
  } catch (const InputError&) {
    // The overrides may be what makes the scenario valid.
  }
  if (running.stop->load()) return foothold;
  // An empty file says that there is none.
  std::ofstream out(kept + ".part", std::ios::binary);
  if (foothold) write_foothold(*foothold, out);
  if (out.flush()) std::filesystem::rename(kept + ".part", kept);
  return foothold;
}

}  // namespace

Result what_if(const Order& order, const Scenario& varied, const Options& running, const std::string& kept) {
  const SharedFoothold foothold = kept_foothold(order.scenarios.front(), running, kept);
  return Access::result(varied, optimize(*Access::system(varied), running, foothold));
}

}  // namespace gridwright
