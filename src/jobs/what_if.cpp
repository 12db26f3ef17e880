#include "jobs/what_if.hpp"

#include <filesystem>
#include <fstream>

#include "api/access.hpp"
#include "solve/ipm/staged.hpp"
#include "studies/planning/optimize.hpp"

namespace gridwright {
namespace {

SharedWarmStart kept_warm_start(const std::string& scenario, const Options& running, const std::string& kept) {
  if (std::ifstream in(kept, std::ios::binary); in) return read_warm_start(in);
  SharedWarmStart warm_start;
  try {
    warm_start = warm_start_for(load_system(scenario, {}), running);
  } catch (const InputError&) {
    // The overrides may be what makes the scenario valid.
  }
  if (running.stop->load()) return warm_start;
  // An empty file records that this scenario has no warm start.
  std::ofstream out(kept + ".part", std::ios::binary);
  if (warm_start) write_warm_start(*warm_start, out);
  if (out.flush()) std::filesystem::rename(kept + ".part", kept);
  return warm_start;
}

}  // namespace

Result what_if(const CommandRequest& request, const Scenario& varied, const Options& running, const std::string& kept) {
  const SharedWarmStart warm_start = kept_warm_start(request.paths.front(), running, kept);
  return Access::result(varied, optimize(*Access::system(varied), running, warm_start));
}

}  // namespace gridwright
