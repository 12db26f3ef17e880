#include "support/helpers.hpp"

#include <cstdlib>
#include <fstream>

#include "core/bounds.hpp"
#include "core/schema/quantity.hpp"

namespace gridwright::test {

std::string on_one_bus(const std::vector<std::string>& assets, const std::string& rest) {
  std::string text = "buses: {power: {carrier: electricity}}\nassets:\n";
  for (const std::string& asset : assets) text += "  " + asset + "\n";
  return text + rest + "\n";
}

Result run(const std::string& scenario, Solver solver) {
  return optimize(Scenario::parse(scenario, "case.yaml"), {.solver = solver, .gap = 0});
}

double cost_of(const std::string& scenario, Solver solver) {
  const Result result = run(scenario, solver);
  EXPECT_EQ(result.status(), Status::optimal) << texts(result.causes());
  return result.objective().value_or(missing);
}

std::string refusal(const std::function<void()>& work) {
  try {
    work();
  } catch (const InputError& error) {
    for (const Diagnostic& fault : error.faults())
      EXPECT_FALSE(fault.code.empty() || fault.fix.empty()) << fault.text();
    return error.what();
  }
  return "";
}

std::string refusal(const std::string& scenario, const std::vector<std::string>& overrides) {
  return refusal([&] { Scenario::parse(scenario, "case.yaml", overrides); });
}

std::string texts(const std::vector<Diagnostic>& diagnostics) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) text += diagnostic.text() + "\n";
  return text;
}

::testing::Matcher<std::vector<double>> near(const std::vector<double>& wanted, double tolerance) {
  return ::testing::Pointwise(::testing::DoubleNear(tolerance), wanted);
}

Scratch::Scratch() {
  std::string pattern = std::filesystem::temp_directory_path() / "gridwright-XXXXXX";
  folder_ = ::mkdtemp(pattern.data());
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& content) const {
  std::ofstream(path(name), std::ios::binary) << content;
  return path(name);
}

int seed_count(int usual) {
  const char* factor = std::getenv("GRIDWRIGHT_SEED_FACTOR");
  return static_cast<int>(usual * parse_number(factor != nullptr ? factor : "").value_or(1));
}

}  // namespace gridwright::test
