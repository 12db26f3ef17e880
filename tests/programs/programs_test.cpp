// Checks the equations without a solver. Each folder here has a scenario, and its program under some boundary
// conditions as BOUNDARY.mps. After a deliberate change, run with GRIDWRIGHT_RECORD=1 and review the difference.
#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <map>
#include <sstream>

#include "studies/formulation.hpp"
#include "studies/trading/clearing.hpp"
#include "support/canonical_mps.hpp"
#include "support/helpers.hpp"

namespace gridwright::test {
namespace {

/// What the assets of all the scenarios hand to a window that begins at the second step.
State state_before_window() {
  return {{{"battery", "level"}, 4},       {{"reservoir", "level"}, 19},      {{"reservoir", "wear_credit"}, 0.5},
          {{"car", "level"}, 12},          {{"load", "waiting"}, 1},          {{"load", "power"}, 5},
          {{"load", "consumed"}, 5},       {{"load", "moved"}, 0.5},          {{"engine", "on"}, 1},
          {{"engine", "output"}, 6},       {{"engine", "hours_in_state"}, 1}, {{"utility", "band_peak"}, 3},
          {{"utility", "band_energy"}, 3}, {{"utility", "band_hours"}, 1}};
}

System with_settled_sizes(System system) {
  for (const SizeRange& size : system.sizes) {
    if (size.is_chosen) system.design[size.name] = std::clamp(10.0, size.lowest, size.highest);
  }
  return system;
}

Window window_of(const System& system, int first, int steps, const State& state) {
  Window window(system.axis, first, steps, state);
  window.penalty = 10;
  window.deviation_price = 100;
  return window;
}

/// Plans steps 1 and 2 on the forecasts. With `is_settlement`, step 1 then follows a plan whose columns are all 1.
Program rolling_window(const System& read, bool is_settlement) {
  System system = with_settled_sizes(read);
  system.ends = Ends::opened;
  system.policy.keeps_defaults = true;
  Window window = window_of(system, 1, 2, state_before_window());
  window.commit = 1;
  window.sees_forecasts = true;
  const Model plan = formulate(system, window);
  if (!is_settlement) return plan.program();
  const Dispatch intended = plan.read(std::vector(plan.program().columns.size(), 1.0), {});
  Window committed = window_of(system, 1, 1, state_before_window());
  committed.plan_end = window.plan_end;
  committed.plan = &intended;
  return formulate(system, committed).program();
}

Program auction(const System& read, Session session) {
  const Market& market = read.market.value();
  const System system = with_settled_sizes(*market.auctions.front().system);
  const int first = session.is_first ? 0 : 1;
  State state = session.is_first ? State() : state_before_window();
  if (!session.is_first) state.insert({{{"load", "profile"}, 2}, {{"battery", "cycle_level"}, 5}});
  session.carrier = market.carrier;
  if (market.reserve && !session.open_price) session.reserve = &*market.reserve;
  Window window = window_of(system, first, 4 - first, state);
  window.session = &session;
  const Bid bid{.first = first,
                .end = 4,
                .is_first = session.is_first,
                .position = 1,
                .reserve_up = 0.5,
                .reserve_down = 0.25,
                .price = 0.2,
                .is_open = 1,
                .limit = 8,
                .short_price = 0.3,
                .long_price = 0.1};
  return formulate_auction(system, window, bid).program();
}

Program program_under(const std::string& boundary, const System& system) {
  if (boundary == "horizon") return formulate(system).program();
  if (boundary == "window") return rolling_window(system, false);
  if (boundary == "settlement") return rolling_window(system, true);
  if (boundary == "first-auction") return auction(system, {.is_first = true});
  if (boundary == "later-auction") return auction(system, {});
  if (boundary == "relaxed-auction") return auction(system, {.is_lenient = true});
  if (boundary == "uncoordinated-auction") return auction(system, {.is_first = true, .open_price = Series(0.2)});
  if (boundary != "representative") throw std::invalid_argument("Unknown boundary conditions: " + boundary);
  const Sample second_half{.length = 2, .chosen = {1}, .stands_for = {0, 0}};
  return formulate(system, Window(system.axis, second_half)).program();
}

std::vector<std::filesystem::path> recorded_files() {
  std::vector<std::filesystem::path> paths;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(GRIDWRIGHT_TESTS "/programs")) {
    if (entry.path().extension() == ".mps") paths.push_back(entry.path());
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

class RecordedProgram : public ::testing::TestWithParam<std::filesystem::path> {};

TEST_P(RecordedProgram, IsBuiltAgain) {
  const std::filesystem::path& path = GetParam();
  const std::string built =
      canonical_mps(program_under(path.stem(), load_system(path.parent_path() / "scenario.yaml")));
  if (std::getenv("GRIDWRIGHT_RECORD") != nullptr) std::ofstream(path) << built;
  std::ostringstream recorded;
  recorded << std::ifstream(path).rdbuf();
  EXPECT_EQ(built, recorded.str());
}

INSTANTIATE_TEST_SUITE_P(Programs, RecordedProgram, ::testing::ValuesIn(recorded_files()), [](const auto& each) {
  std::string name = each.param.parent_path().filename().string() + "_" + each.param.stem().string();
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
});

}  // namespace
}  // namespace gridwright::test
