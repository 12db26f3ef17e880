#include "model/model.hpp"

#include <algorithm>
#include <cmath>

namespace gridwright {

namespace {

/// 0 unless there are several, all of one length.
int common_length(const std::vector<Period>& periods) {
  const auto differs = [&](const Period& period) { return period.steps != periods.front().steps; };
  return periods.size() < 2 || std::any_of(periods.begin(), periods.end(), differs) ? 0 : periods.front().steps;
}

}  // namespace

Model::Model(Window window, const Economics& economics, const std::vector<Bus>& buses, BuildOptions brief)
    : window_(std::move(window)),
      economics_(economics),
      buses_(buses),
      brief_(brief),
      builder_(axis().steps(), common_length(axis().periods())),
      balances_(buses.size()),
      tallies_(buses.size()) {}

void Model::enter(std::string owner, Place place) {
  owner_ = std::move(owner);
  place_ = std::move(place);
}

Expression Model::variable(std::string name, const Series& upper, double tie_break_weight) {
  return builder_.add_columns({owner_, std::move(name), tie_break_weight}, upper);
}

Expression Model::signed_variable(std::string name, const Series& lower, const Series& upper) {
  return builder_.add_signed_columns({owner_, std::move(name)}, lower, upper);
}

Expression Model::binary(std::string name) {
  return builder_.add_columns({owner_, std::move(name), 0, true}, 1.0, true);
}

Expression Model::event(std::string name) { return builder_.add_columns({owner_, std::move(name), 0, true}, 1.0); }

Expression Model::decision(std::string name, const Column& column) {
  return builder_.add_linking_column({owner_, std::move(name)}, column);
}

std::vector<Expression> Model::decisions(std::string name, int count, const Column& column) {
  return builder_.add_linking_columns({owner_, std::move(name)}, column, count);
}

Expression Model::earlier(const Expression& expression, int steps) const {
  std::vector<int> source;
  source.reserve(axis().steps());
  for (const Period& period : axis().periods()) {
    const auto first = static_cast<int>(source.size());
    for (int step = 0; step < period.steps; ++step)
      source.push_back(step < steps || step - steps >= period.steps ? -1 : first + step - steps);
  }
  return expression.taken_from(source);
}

Expression Model::earlier_in_cycle(const Expression& expression) const {
  std::vector<int> source;
  source.reserve(axis().steps());
  for (const Period& period : axis().periods()) {
    const auto first = static_cast<int>(source.size());
    for (int step = 0; step < period.steps; ++step) source.push_back(first + (step == 0 ? period.steps : step) - 1);
  }
  return expression.taken_from(source);
}

void Model::require(std::string name, const Relation& relation, const Series& where) {
  builder_.add_bounds({owner_, std::move(name)}, relation, where);
}

void Model::require(std::string name, const Relation& relation, const Series& where, Condition condition) {
  record(std::move(condition), builder_.add_rows({owner_, std::move(name)}, relation, where));
}

void Model::require_between(std::string name, const Expression& expression, const Series& lower, const Series& upper,
                            Condition condition) {
  record(std::move(condition), builder_.add_ranges({owner_, std::move(name)}, expression, lower, upper));
}

void Model::limit_energy(std::string name, const Expression& power, double yearly, Condition condition) {
  const Relation energy = axis().step_hours() * axis().weights() * power <= 0.0;
  record(std::move(condition), require_total(std::move(name), energy, yearly * axis().year_share()));
}

void Model::limit_each_year(const std::string& name, const Expression& power, const Expression& yearly,
                            const Condition& condition) {
  for (const BillingPeriod& year : window_.years()) {
    const Series hours = window_.hours_in(year);
    if (window_.is_part) {
      const double rate = yearly.constant[0] * year.share / year.hours();
      // It may borrow from the rest of the year, and no more.
      const double rest = window_.plan_end && !hours.is(0) ? rate * year.hours(*window_.plan_end) : infinity;
      keep_pace(name, hours * (rate - power), rest, &year);
      continue;
    }
    const int row = program().row_count();
    const double share = year_shares_[row] = window_.share_of(year);
    require_sum(year.qualify(name), hours * power, 0, axis().steps(), 0.0 <= share * yearly);
    Condition in_year = condition;
    if (!year.name.empty()) in_year.failure += " in the billing year " + year.name;
    record(std::move(in_year), row);
  }
}

void Model::require_sum(std::string name, const Expression& each_step, int first, int end, const Relation& relation) {
  builder_.add_linking_row({owner_, std::move(name)}, each_step, first, end, relation);
}

int Model::require_total(std::string name, const Relation& relation, double total) {
  return builder_.add_linking_row({owner_, std::move(name)}, relation.expression, 0, axis().steps(),
                                  {-total, relation.sense});
}

void Model::record(Condition condition, int first_row) {
  condition.place = place_;
  condition.first_row = first_row;
  condition.end_row = program().row_count();
  conditions_.push_back(std::move(condition));
}

void Model::exclude(const Expression& first, const Expression& second, bool enforced) {
  builder_.exclude(first, second, enforced);
}

void Model::open_end(const Expression& variable, std::string what, std::string key) {
  open_ends_.push_back({place_, std::move(what), std::move(key), variable.terms.front()});
}

Model::ReportedTrace& Model::reported(std::string_view trace) {
  return *std::find_if(traces_.rbegin(), traces_.rend(),
                       [&](const ReportedTrace& each) { return each.trace.name == trace; });
}

Expression Model::traced(const std::string& owner, std::string_view name) const {
  const auto found = std::find_if(traces_.rbegin(), traces_.rend(), [&](const ReportedTrace& each) {
    return each.trace.name == name && each.trace.owner == owner;
  });
  return found == traces_.rend() ? Expression() : found->expression;
}

void Model::connect(std::string_view trace, int bus, int sign) {
  ReportedTrace& flow = reported(trace);
  flow.trace.bus = bus;
  flow.trace.sign = sign;
  balances_[bus] += sign * flow.expression;
}

void Model::offer(int bus, const Expression& bound, Dimension dimension) {
  offers_.push_back({owner_, bus, bound, dimension});
}

std::vector<Expression> Model::offers(const std::string& asset, int bus, double hours) const {
  std::vector<Expression> bounds;
  for (const Offer& offer : offers_) {
    if (offer.owner == asset && offer.bus == bus)
      bounds.push_back((offer.dimension == Dimension::energy ? 1 / hours : 1) * offer.bound);
  }
  return bounds;
}

void Model::watch(LimitState limit, int first_row) {
  watches_.push_back({std::move(limit), first_row, program().row_count()});
}

void Model::watch_bound(LimitState limit, const Expression& figure) {
  watches_.push_back({std::move(limit), 0, 0, figure});
}

std::optional<Series> Model::earlier_answer(std::string_view trace) const {
  return brief_.earlier != nullptr ? std::optional(brief_.earlier->trace(owner_, trace)) : std::nullopt;
}

void Model::supply(std::string_view trace, int bus, double renewable, const Series& emissions) {
  connect(trace, bus, 1);
  const Expression& power = reported(trace).expression;
  tally(EnergyTotal::supply, bus, power);
  tally(EnergyTotal::renewable, bus, renewable * power);
  tally(EnergyTotal::emissions, bus, emissions * power);
  pay_hourly(economics_.carbon_escalation.levelised * economics_.carbon_price * emissions * power);
}

void Model::report(std::string name, const Expression& expression, Dimension dimension) {
  traces_.push_back({{owner_, std::move(name), dimension}, expression});
}

void Model::report_size(const std::string& suffix, const Expression& total, double existing, Dimension dimension) {
  sizes_.push_back({{owner_, owner_ + suffix, dimension, 0, existing}, total});
}

void Model::close_buses() {
  for (const auto& [group, counts] : groups_) {
    if (counts.terms.size() < 2) continue;
    const Family family{.owner = group, .name = "total", .is_total = true};
    builder_.add_linking_row(family, {}, 0, 0, counts == builder_.add_linking_column(family, {.integer = true}));
  }
  for (const auto& [claimed, power] : claims_) {
    Expression fed;
    for (const ReportedTrace& flow : traces_) {
      if (flow.trace.owner == claimed.first && flow.trace.bus == claimed.second && flow.trace.sign > 0)
        fed += flow.expression;
    }
    builder_.add_bounds({claimed.first, "charges_on_" + buses_[claimed.second].name}, power <= fed);
  }
  for (int index = 0; index < std::ssize(buses_); ++index) {
    const Bus& bus = buses_[index];
    enter(bus.name, bus.place);
    if (bus.spill) {
      const Expression spill = variable("spill", infinity, tie_break::slight);
      tally(EnergyTotal::waste, index, spill);
      report("spill", spill);
      connect("spill", index, -1);
      traces_.back().trace.of_bus = true;
    }
    if (window_.session != nullptr && bus.carrier == window_.session->carrier) open_bus(index);
    const bool is_bare = balances_[index].is_known() && balances_[index].constant.is(0);
    balance_rows_.push_back(is_bare ? -1 : builder_.add_rows({bus.name, "balance"}, balances_[index] == 0.0));
  }
}

Expression Model::tallied(EnergyTotal what, const std::string& carrier) const {
  Expression sum;
  for (std::size_t bus = 0; bus < buses_.size(); ++bus) {
    if (carrier.empty() || buses_[bus].carrier == carrier) sum += tallies_[bus][static_cast<std::size_t>(what)];
  }
  return axis().step_hours() * axis().weights() * sum;
}

}  // namespace gridwright
