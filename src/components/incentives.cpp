#include "components/incentives.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "components/money.hpp"
#include "core/format.hpp"
#include "finance/tax.hpp"
#include "model/block_builder.hpp"
#include "model/data/ledger.hpp"

namespace gridwright {
namespace {

void read_depreciation(const Record& entry, TaxTerms& terms, Diagnostics& diagnostics) {
  if (!entry.given || !entry.is_sound()) return;
  const Record& first = entry.children.front();
  if (entry.children.size() == 1 && !first.word.empty()) {
    terms.schedule = macrs_schedule(first.word);
    return;
  }
  if (entry.children.size() == 1 && !first.has_other_measure && first.value >= 1) {
    terms.straight_line_years = first.value;
    return;
  }
  for (const Record& share : entry.children) terms.schedule.push_back(share.word.empty() ? share.value : 0);
  const double sum = std::accumulate(terms.schedule.begin(), terms.schedule.end(), 0.0);
  // Published tables are rounded to hundredths of a percent.
  if (std::abs(sum - 1) > 1e-3) {
    diagnostics.fault(entry.place, {"conflict", fmt::format("The shares add up to {}, not 100%.", format::percent(sum)),
                                    "Give a share for each year, as in [50%, 30%, 20%], or a number of years."});
    return;
  }
  for (double& share : terms.schedule) share /= sum;
}

}  // namespace

std::vector<Field> tax_term_fields(const std::vector<std::string_view>& prices) {
  const auto share = [&](std::string_view name, std::string_view meaning) {
    return Field{.name = name,
                 .measure = &measures::share,
                 .range = ranges::share,
                 .fallback = "0",
                 .needs = prices,
                 .meaning = meaning};
  };
  return {
      share("grant", "The share of the first purchase that is paid by a grant."),
      share("tax_credit", "The share of the first purchase that is credited a year later."),
      {.name = "depreciation",
       .kind = Kind::amounts,
       .measure = &measures::years,
       .range = {0, 1000},
       .words = {"macrs-5", "macrs-7", "macrs-15"},
       .needs = prices,
       .other_measure = &measures::share,
       .meaning = "For tax: the years of a straight line, or a list of each year's share. By default `life`."},
      share("bonus_depreciation", "The share that is written off in the first year. `depreciation` takes the rest."),
  };
}

TaxTerms tax_terms_of(const Record& purchase, const ReadContext& context) {
  TaxTerms terms{purchase.number("grant"), purchase.number("tax_credit"), purchase.number("bonus_depreciation")};
  read_depreciation(purchase["depreciation"], terms, context.diagnostics);
  if (terms.grant + terms.credit > 1 + 1e-12) {
    context.diagnostics.fault(purchase.place_of("tax_credit"),
                              {"conflict", "grant and tax_credit add up to more than the price.", "Lower one."});
  }
  for (const char* key : {"depreciation", "bonus_depreciation"}) {
    if (!purchase.has(key) || context.economics.tax_rate != 0) continue;
    context.diagnostics.warn(purchase.place_of(key), {"no-tax", fmt::format("{} has no effect without tax.", key),
                                                      fmt::format("Add economics.tax.rate, or remove {}.", key)});
  }
  return terms;
}

Field ProductionIncentive::field() {
  static const Section section{
      "production incentive",
      "A payment for each kWh that is produced, whether it is used or sold.",
      {
          {.name = "price",
           .kind = Kind::series,
           .measure = &measures::energy_price,
           .range = ranges::not_negative,
           .required = true,
           .meaning = "Per unit of output."},
          {.name = "years",
           .measure = &measures::years,
           .range = ranges::positive,
           .meaning = "For how long it is paid, from the project's start. By default throughout."},
          trend_field("escalation", {}, "How the price changes over the project's years."),
          {.name = "taxable",
           .kind = Kind::flag,
           .fallback = "true",
           .meaning = "If false, it is free of tax, as a production tax credit is."},
      }};
  return {.name = "production_incentive", .kind = Kind::map, .section = &section, .meaning = "Earned on its output."};
}

ProductionIncentive::ProductionIncentive(const Record& terms, const ReadContext& context) {
  if (!terms.is_map) return;
  price_ = terms.series("price");
  is_taxed_ = terms.flag("taxable");
  escalation_ = escalation_of(terms["escalation"], context.economics, context.diagnostics);
  if (!terms.has("years") || !has_project_years(terms["years"], context.economics, context.diagnostics)) return;
  escalation_.trend.end = context.economics.start_year + terms.number("years");
  escalation_ = levelise(escalation_.trend, context.economics);
}

Series ProductionIncentive::taxable_equivalent(const Economics& economics) const {
  return escalation_.levelised / (is_taxed_ ? 1 : economics.after_tax()) * price_;
}

void ProductionIncentive::build(BlockBuilder& builder, const Expression& output) const {
  if (!price_.is(0))
    builder.cost_per_hour(Cost::incentives, -1.0 * builder.cut(taxable_equivalent(builder.economics())) * output);
}

void ProductionIncentive::account(Ledger& ledger, const Series& output) const {
  if (price_.is(0)) return;
  ledger.book({.part = Cost::incentives,
               .amount = -ledger.axis().integral(ledger.cut(price_) * output),
               .escalation = escalation_,
               .is_taxed = is_taxed_});
}

}  // namespace gridwright
