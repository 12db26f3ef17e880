#include "studies/batch/runner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <system_error>

#include "core/random.hpp"
#include "core/text.hpp"
#include "core/threads.hpp"
#include "input/series/data_files.hpp"
#include "results/devices_summed.hpp"
#include "results/round_off.hpp"
#include "studies/appraisal/appraisal.hpp"
#include "studies/batch/delegation.hpp"
#include "studies/operation/simulate.hpp"
#include "studies/planning/optimize.hpp"

namespace gridwright {
namespace {

std::vector<Indicator> figures_of(const System& system, const Outcome& outcome) {
  // A community is compared by its devices, summed over the members.
  const Outcome summed = system.community ? by_device(system, outcome) : Outcome();
  const Outcome& shown = system.community ? summed : outcome;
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
  for (const ChosenSize& size : outcome.dispatch.sizes())
    figures.push_back({std::string(design_prefix) + size.name, "", "", size.total});
  return figures;
}

std::string key_of(const System& system, const Strategy& strategy, const Options& options) {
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

bool has(const std::vector<Diagnostic>& diagnostics, const Diagnostic& wanted) {
  return std::any_of(diagnostics.begin(), diagnostics.end(),
                     [&](const Diagnostic& each) { return each.text() == wanted.text(); });
}

}  // namespace

void check_point_count(double count) {
  if (count <= static_cast<double>(most::points)) return;
  refuse({}, {"past-limit", fmt::format("The study is past the limit of {} points.", most::points),
              "Use fewer values, or draw samples."});
}

Runner::Runner(Batch::Kind kind, const std::vector<SharedSystem>& systems, const StudyOptions& options)
    : batch{.kind = kind,
            .name = systems.front()->info.name,
            .currency = systems.front()->economics.currency,
            .systems = systems},
      options_(options),
      journal_(options.journal),
      cache_(std::make_shared<SeriesCache>()) {
  for (const SharedSystem& system : systems) {
    system->info.inputs.protect_from(options.journal, "Name another file for the journal.");
    for (const auto& asset : system->assets) {
      const std::string& name = asset->device.empty() ? asset->name : asset->device;
      if (std::none_of(batch.assets.begin(), batch.assets.end(), [&](const auto& seen) { return seen.first == name; }))
        batch.assets.emplace_back(name, asset->type);
    }
    std::vector<Diagnostic> warnings = system->info.warnings;
    if (const std::optional<Diagnostic> warning = short_horizon_warning(system->axis)) warnings.push_back(*warning);
    for (const Diagnostic& warning : warnings) {
      if (!has(batch.warnings, warning)) batch.warnings.push_back(warning);
    }
  }
}

System Runner::vary(const std::vector<std::string>& overrides) const {
  const System& base = *batch.systems.front();
  Origin origin = *base.info.origin;
  origin.cache = cache_;
  System system = read_system(std::move(origin), overrides);
  // A size that the overrides leave open stays as the base has it.
  for (const SizeRange& size : system.sizes) {
    const auto settled = base.design.find(size.name);
    if (size.is_chosen && settled != base.design.end())
      system.design[size.name] = std::clamp(settled->second, size.lowest, size.highest);
  }
  return system;
}

void Runner::report() const {
  if (!options_.progress) return;
  const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  options_.progress(
      {fmt::format("{} of {} points", done_, batch.findings.size()), {}, seconds, !options_.journal.empty()});
}

const SharedWarmStart& Runner::warm_start(const Options& options) {
  std::call_once(warm_start_sought_, [&] {
    // Scenarios that are compared need not be alike.
    if (batch.systems.size() == 1) warm_start_ = warm_start_for(*batch.systems.front(), options);
  });
  return warm_start_;
}

BatchRow Runner::solve(const Point& point, std::vector<Diagnostic>& faults) {
  try {
    const ReadLog log;
    const System system = point.load();
    {
      const std::scoped_lock lock(mutex_);
      batch.files.add(log.files());
    }
    const std::string key = key_of(system, point.strategy.value_or(Strategy()), options_);
    // More time could change a point that was cut short, so it is kept for its time limit alone.
    const std::string timed_key = fmt::format("{} {}", key, options_.time_limit.value_or(0));
    if (const BatchRow* earlier = journal_.find(journal_.find(key) != nullptr ? key : timed_key)) {
      const std::scoped_lock lock(mutex_);
      ++batch.resumed;
      return *earlier;
    }
    // One thread for each point makes its digits the same on any number of cores.
    Options alone = options_;
    alone.threads = 1;
    alone.progress = [&](const Progress& /*own*/) {
      const std::scoped_lock lock(mutex_);
      report();
    };
    Outcome outcome =
        point.strategy ? simulate(system, *point.strategy, alone) : optimize(system, alone, warm_start(alone));
    if (options_.stop != nullptr && options_.stop->load()) return {};
    remove_round_off(system.axis, outcome);
    if (const std::optional<Diagnostic> warning = short_horizon_warning(system.axis))
      outcome.warnings.push_back(*warning);
    std::erase_if(outcome.warnings, [&](const Diagnostic& warning) { return has(batch.warnings, warning); });
    BatchRow finding{{}, name_of(outcome.status), texts_of(outcome.is_usable() ? outcome.warnings : outcome.causes)};
    if (outcome.is_usable()) finding.figures = figures_of(system, outcome);
    journal_.add(outcome.status == Status::optimal && finding.message.empty() ? key : timed_key, finding);
    return finding;
  } catch (const InputError& error) {
    faults = error.faults();
    return {{}, "invalid", texts_of(faults)};
  } catch (const std::system_error&) {
    throw;
  } catch (const std::exception& error) {
    return {{}, "failed", error.what()};
  }
}

std::vector<std::string> Runner::delegate(const std::vector<Point>& points, std::size_t first) {
  const Delegation& delegation = *options_.delegation;
  std::vector<std::string> lines;
  if (delegation.hand_out) {
    for (std::size_t index = 0; index < first; ++index) lines.push_back(line_of(batch.findings[index]));
    return delegation.hand_out(lines, static_cast<int>(points.size()));
  }
  if (std::vector<Diagnostic> faults; delegation.point < first + points.size())
    throw PointSolved{line_of(solve(points.at(delegation.point - first), faults))};
  for (std::size_t index = 0; index < points.size(); ++index) lines.push_back(delegation.known.at(first + index));
  return lines;
}

void Runner::run(const std::vector<Point>& points) {
  const std::size_t first = batch.findings.size();
  batch.findings.resize(first + points.size());
  std::vector<std::vector<Diagnostic>> faults(points.size());
  const std::vector<std::string> lines =
      options_.delegation != nullptr ? delegate(points, first) : std::vector<std::string>();
  share_out(static_cast<int>(points.size()), options_.threads, [&](int index) {
    BatchRow& finding = batch.findings[first + index];
    if (!lines.empty()) finding = finding_in(lines.at(index));
    // Faults do not travel, and are quick to find again.
    if ((lines.empty() || finding.status == "invalid") && (options_.stop == nullptr || !options_.stop->load()))
      finding = solve(points[index], faults[index]);
    finding.labels = points[index].labels;
    const std::scoped_lock lock(mutex_);
    if (!finding.status.empty()) ++done_;
    report();
  });
  if (!points.empty() && std::all_of(batch.findings.begin(), batch.findings.end(),
                                     [](const BatchRow& each) { return each.status == "invalid"; }))
    throw InputError(faults.front());
  for (std::size_t index = first; index < batch.findings.size(); ++index) {
    BatchRow& finding = batch.findings[index];
    if (finding.status.empty()) {
      finding.status = name_of(Status::stopped);
      batch.is_complete = false;
    } else if (!finding.message.empty() && batch.warnings.size() < most::diagnostics) {
      batch.warnings.push_back(
          locate({}, {finding.is_usable() ? "point-warning" : "point-failed",
                      fmt::format("Point {}, {}{}: {}", index + 1, quote(join(finding.labels, ", ")),
                                  finding.is_usable() ? "" : ", is " + finding.status, finding.message)}));
    }
  }
}

}  // namespace gridwright
