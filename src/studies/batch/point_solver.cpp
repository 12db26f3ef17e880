#include "studies/batch/point_solver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <system_error>

#include "core/random.hpp"
#include "core/text.hpp"
#include "input/series/data_files.hpp"
#include "results/feeder.hpp"
#include "results/member_totals.hpp"
#include "results/round_off.hpp"
#include "studies/appraisal/appraisal.hpp"
#include "studies/batch/batch_study.hpp"
#include "studies/operation/simulate.hpp"
#include "studies/planning/optimize.hpp"
#include "studies/scenario_tree/linked_blocks.hpp"

namespace gridwright {
namespace {

std::vector<Indicator> figures_of(const System& system, const Outcome& outcome) {
  // The rows of a community show each kind of device summed over the members.
  const Outcome summed = system.has_members() ? by_device(system, outcome) : Outcome();
  const Outcome& shown = system.has_members() ? summed : outcome;
  std::vector<Indicator> figures{{"annual_cost", "Annual cost", "¤/a", outcome.annual_cost},
                                 {"objective", "Cost of the horizon", "¤", outcome.objective},
                                 {"gap", "Gap", "share", outcome.gap}};
  const auto add = [&](const std::string& prefix, const std::vector<Indicator>& indicators) {
    for (Indicator indicator : indicators) {
      indicator.name = prefix + indicator.name;
      figures.push_back(std::move(indicator));
    }
  };
  for (const ChosenSize& size : shown.dispatch.sizes())
    figures.push_back({"sizes." + size.name, size.name, std::string(unit_of(size.dimension)), size.total});
  add("kpis.", outcome.indicators);
  if (outcome.finance) add("finance.", outcome.finance->indicators);
  for (const LimitState& limit : outcome.limits)
    figures.push_back(
        {"limits." + limit.name + ".shadow_price", limit.name, shadow_price_unit(limit), limit.shadow_price});
  for (const MemberBill& member : outcome.bills)
    figures.push_back({"members." + member.name + ".bill", member.name, "¤/a", value_of(member.figures, "bill")});
  for (const Accounts& asset : shown.accounts) {
    figures.push_back(
        {"assets." + asset.name + ".annual_cost", asset.name, "¤/a", asset.total() / system.axis.year_share()});
    add("assets." + asset.name + ".kpis.", asset.indicators);
  }
  if (system.network) add("network.", feeder_results(system, *system.network, outcome).figures);
  add("risk.", outcome.breakdown.risk);
  for (std::size_t index = 0; has_pathway(system) && index < outcome.breakdown.stages.size(); ++index) {
    const int year = system.tree->stages[index].year;
    const Outcome& stage = outcome.breakdown.stages[index];
    figures.push_back(
        {fmt::format("pathway.{}.annual_cost", year), fmt::format("Cost in {}", year), "¤/a", stage.annual_cost});
    const Outcome of_devices = system.has_members() ? by_device(system, stage) : Outcome();
    for (const ChosenSize& size : (system.has_members() ? of_devices : stage).dispatch.sizes()) {
      figures.push_back({addition_name(year, size.name), fmt::format("{} added in {}", size.name, year),
                         std::string(unit_of(size.dimension)), size.total - size.existing});
    }
  }
  for (const auto& [name, total] : design_of(system, outcome))
    figures.push_back({std::string(design_prefix) + name, "", "", total});
  return figures;
}

std::string journal_key(const System& system, const Strategy& strategy, const Options& options) {
  std::string text =
      fmt::format("{} {} {} {}", version(), system.info.fingerprint, static_cast<int>(options.solver), options.gap);
  text += fmt::format(" {} {} {} {}", static_cast<int>(system.ends), strategy.rule, strategy.window.value_or(0),
                      strategy.commit.value_or(0));
  for (const Limit& limit : system.limits) text += fmt::format(" {} {}", limit.name, limit.value);
  for (const auto& [name, total] : system.design) text += fmt::format(" {} {}", name, total);
  return fmt::format("{:016x}", Random::seed_of(text));
}

std::string texts_of(const std::vector<Diagnostic>& diagnostics) {
  std::vector<std::string> texts;
  texts.reserve(diagnostics.size());
  for (const Diagnostic& diagnostic : diagnostics) texts.push_back(diagnostic.text());
  return join(texts, " ");
}

}  // namespace

PointSolver::PointSolver(SharedSystem base, Options options, Journal* journal)
    : base_(std::move(base)), options_(std::move(options)), journal_(journal), cache_(std::make_shared<SeriesCache>()) {
  options_.threads = 1;
  for (const Diagnostic& warning : scenario_warnings(*base_)) base_warnings_.insert(warning.text());
}

const SharedWarmStart& PointSolver::warm_start() {
  std::call_once(warm_start_sought_, [&] { warm_start_ = warm_start_for(*base_, options_); });
  return warm_start_;
}

BatchRow PointSolver::solve_system(const System& system, const Point& point) {
  Outcome outcome = point.strategy
                        ? simulate(system, *point.strategy, options_)
                        : optimize(system, options_, point.uses_warm_start ? warm_start() : SharedWarmStart());
  if (options_.stop != nullptr && options_.stop->load()) return {};
  remove_round_off(system.axis, outcome);
  if (const std::optional<Diagnostic> warning = short_horizon_warning(system.axis))
    outcome.warnings.push_back(*warning);
  std::erase_if(outcome.warnings, [&](const Diagnostic& warning) {
    const std::string text = warning.text();
    return base_warnings_.contains(text) ||
           std::find(point.known_warnings.begin(), point.known_warnings.end(), text) != point.known_warnings.end();
  });
  BatchRow row{{}, name_of(outcome.status), texts_of(outcome.is_usable() ? outcome.warnings : outcome.causes)};
  if (outcome.is_usable()) row.figures = figures_of(system, outcome);
  return row;
}

SolvedPoint PointSolver::solve(const Point& point) {
  SolvedPoint solved;
  try {
    const ReadLog log;
    const System system = system_at(point, *base_, cache_);
    solved.files = log.files();
    if (journal_ == nullptr) {
      solved.row = solve_system(system, point);
      return solved;
    }
    const std::string key = journal_key(system, point.strategy.value_or(Strategy()), options_);
    // More time could change a row that is not cleanly optimal, so such a row is reused only under the same time limit.
    const std::string timed_key = fmt::format("{} {}", key, options_.time_limit.value_or(0));
    const BatchRow* earlier = journal_->find(journal_->find(key) != nullptr ? key : timed_key);
    solved.is_resumed = earlier != nullptr;
    solved.row = solved.is_resumed ? *earlier : solve_system(system, point);
    const bool is_clean = solved.row.status == name_of(Status::optimal) && solved.row.message.empty();
    if (!solved.is_resumed && !solved.row.status.empty()) journal_->add(is_clean ? key : timed_key, solved.row);
  } catch (const InputError& error) {
    solved.row = {.status = "invalid", .message = texts_of(error.faults()), .faults = error.faults()};
  } catch (const std::system_error&) {
    throw;
  } catch (const std::exception& error) {
    solved.row = {.status = "failed", .message = error.what()};
  }
  return solved;
}

}  // namespace gridwright
