// Uses all of the C++ interface of release 0.1. It runs in the folder of the scenarios.
#include <cmath>
#include <gridwright/operation.hpp>
#include <iostream>

namespace gw = gridwright;

namespace {

int failures = 0;

void expect(bool holds, const char* claim) {
  if (!holds) std::cerr << "Broken: " << claim << "\n";
  failures += holds ? 0 : 1;
}

bool costs(const gw::Result& result, double wanted) { return std::abs(result.objective().value_or(0) - wanted) < 1e-6; }
bool has(const std::string& text, const std::string& part) { return text.find(part) != std::string::npos; }

void solve(const gw::Scenario& sizing) {
  const std::atomic<bool> stop = false;
  double seconds = 0;
  const gw::Result best = gw::optimize(sizing, {.solver = gw::Solver::staged,
                                                .gap = 0,
                                                .time_limit = 600,
                                                .threads = 1,
                                                .stop = &stop,
                                                .progress = [&](const gw::Progress& now) {
                                                  seconds =
                                                      now.phase.empty() || now.gap || now.has_answer ? now.seconds : 0;
                                                }});
  expect(best.status() == gw::Status::optimal && best.is_usable() && costs(best, 2.25) && seconds >= 0, "optimize");
  expect(best.dispatch().at("load.served") == std::vector<double>{1, 2, 3, 4}, "dispatch");
  expect(has(best.json(), gw::name_of(best.status())) && has(best.text(), "engine"), "summary");
  expect(best.warnings().size() >= sizing.warnings().size() && best.causes().empty(), "warnings");
  expect(costs(gw::optimize(sizing.with_sizes(best.sizes())), 2.25), "with_sizes");
  expect(!sizing.text().empty() && !sizing.json().empty() && !sizing.export_mps("sizing.mps").empty(), "export_mps");
  best.write("written");
}

void operate(const gw::Scenario& sizing) {
  const auto plant = gw::Scenario::load("operation.yaml");
  expect(costs(gw::simulate(plant, {.window = 4, .commit = 1}), 2), "simulate");
  expect(has(gw::plan(plant, {.state = "", .window = 4, .commit = 1}).state(), "battery"), "plan");
  expect(gw::foresight(plant, {.rules = {"self-consumption"}, .windows = {2}, .commit = 1}).is_usable(), "foresight");
  expect(costs(gw::search(sizing, {.strategy = {.rule = "self-consumption"}, .designs = 5, .seed = 2}), 2.25),
         "search");
  expect(costs(gw::trade(gw::Scenario::load("market.yaml"), {.compare = true}), -0.5), "trade");
}

void study(const gw::Scenario& sizing) {
  gw::StudyOptions options;
  options.journal = "journal.jsonl";
  const gw::Study swept =
      gw::sweep(sizing, {.vary = {"assets.engine.cost=0.1,1"}, .table = "", .samples = 0, .seed = 1}, options);
  expect(swept.is_complete() && swept.resumed() == 0 && has(swept.csv(), "2.25") && has(swept.json(), "2.5"), "sweep");
  swept.write("swept");
  expect(gw::sensitivity(sizing, {.vary = {"assets.engine.cost"}, .by = {0.1}, .frozen = true}).is_usable(),
         "sensitivity");
  expect(gw::pareto(sizing, {.limit = "max_emissions", .points = 2, .from = "5 t", .to = "0"}).is_usable(), "pareto");
  expect(has(gw::compare({sizing, gw::Scenario::load("sectors.yaml")}).text(), "sectors"), "compare");
  expect(gw::lcoe("technologies.yaml", {"discount_rate=0"}).warnings().empty(), "lcoe");
}

}  // namespace

int main() {
  try {
    const auto sizing = gw::Scenario::load("sizing.yaml", {"name=Sizing"});
    solve(sizing);
    operate(sizing);
    study(sizing);
    gw::Scenario::parse("extend: sizing.yaml\nnmae: x", "typed.yaml", {});
  } catch (const gw::InputError& error) {
    const gw::Diagnostic& fault = error.faults().front();
    expect(fault.code == "unknown-key" && fault.file == "typed.yaml" && fault.line == 2 && fault.field == "nmae",
           error.what());
    expect(has(fault.text(), fault.message) && has(fault.fix, "name"), "text");
    std::cout << "Gridwright " << gw::version() << " got to the end\n";
  }
  return failures;
}
