// Checks the equations without a solver. Each folder here has a scenario, and its program under some boundary
// conditions as BOUNDARY.mps. After a deliberate change, run with GRIDWRIGHT_RECORD=1 and review the difference.
#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <map>
#include <sstream>

#include "model/block_results.hpp"
#include "studies/formulation.hpp"
#include "studies/operation/window.hpp"
#include "studies/trading/auction_model.hpp"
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

System with_fixed_sizes(System system) {
  for (const SizeRange& size : system.sizes) {
    if (size.is_chosen) system.design[size.name] = std::clamp(10.0, size.lowest, size.highest);
  }
  return system;
}

constexpr PenaltyPrices penalties{.steering = 10, .deviation = 100};

/// Plans steps 1 and 2 on the forecasts. With `is_settlement`, step 1 then follows a plan whose columns are all 1.
Program rolling_window(const System& read, bool is_settlement) {
  const System system = with_fixed_sizes(read);
  Block window{TimeSlice(system.axis, 1, 2), without_foresight()};
  window.boundary.initial_state = state_before_window();
  window.boundary.committed_steps = 1;
  window.boundary.penalties = penalties;
  window.boundary.uses_forecasts = true;
  const Model plan = formulate(system, window);
  if (!is_settlement) return plan.program();
  const Dispatch intended = read_dispatch(plan.block(), std::vector(plan.program().columns.size(), 1.0));
  return formulate(system, settlement_of(window, state_before_window(), intended)).program();
}

enum class Round { first, later, relaxed, uncoordinated };

Program auction(const System& read, Round round) {
  if (!read.market) throw std::invalid_argument("The scenario has no market.");
  const bool is_first = round == Round::first || round == Round::uncoordinated;
  Bid bid{.first = is_first ? 0 : 1,
          .end = 4,
          .is_first = is_first,
          .state = is_first ? State() : state_before_window(),
          .position = 1,
          .reserves = {{0.5, 0.25}},
          .price = 0.2,
          .is_open = 1,
          .limit = 8,
          .short_price = 0.3,
          .long_price = 0.1};
  if (!is_first) bid.state.insert({{{"load", "profile"}, 2}, {{"battery", "cycle_level"}, 5}});
  Boundary boundary = auction_boundary(*read.market, bid, {}, penalties);
  boundary.has_soft_constraints = round == Round::relaxed;
  if (round == Round::uncoordinated) {
    boundary.exchange_price = bid.price;
    boundary.reserves = {};
  }
  return formulate_auction(with_fixed_sizes(*read.market->auctions.front().system), bid, boundary).program();
}

Program program_under(const std::string& boundary, const System& system) {
  if (boundary == "horizon") return formulate(system).program();
  if (boundary == "window") return rolling_window(system, false);
  if (boundary == "settlement") return rolling_window(system, true);
  if (boundary == "first-auction") return auction(system, Round::first);
  if (boundary == "later-auction") return auction(system, Round::later);
  if (boundary == "relaxed-auction") return auction(system, Round::relaxed);
  if (boundary == "uncoordinated-auction") return auction(system, Round::uncoordinated);
  if (boundary != "representative") throw std::invalid_argument("Unknown boundary conditions: " + boundary);
  const RepresentativePeriods second_half{.length = 2, .chosen = {1}, .represented_by = {0, 0}};
  return formulate(system, Block{TimeSlice(system.axis, second_half)}).program();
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
