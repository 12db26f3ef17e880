#include "input/sections/economics.hpp"

#include <algorithm>

#include "components/money.hpp"
#include "core/text.hpp"

namespace gridwright {

const Section& economics_section() {
  static const Section tax{"tax",
                           "The tax on the owner's income.",
                           {{.name = "rate",
                             .measure = &measures::share,
                             .range = {0, 0.95},
                             .required = true,
                             .meaning = "All income taxes together. A loss offsets other income at once."}}};
  static const Section loan{"loan",
                            "An annuity loan. It changes the owner's cash flow, and not the optimum.",
                            {
                                {.name = "share",
                                 .measure = &measures::share,
                                 .range = ranges::share,
                                 .required = true,
                                 .meaning = "Of the first investment after grants."},
                                {.name = "rate",
                                 .measure = &measures::yearly_share,
                                 .range = {0, 1},
                                 .required = true,
                                 .meaning = "The nominal interest rate."},
                                {.name = "years",
                                 .kind = Kind::whole,
                                 .measure = &measures::years,
                                 .range = {1, 100},
                                 .required = true,
                                 .meaning = "Its term."},
                            }};
  static const Section section{
      "economics",
      "How money is counted.",
      {
          {.name = "currency",
           .kind = Kind::text,
           .fallback = "EUR",
           .meaning = "The code of the one currency that all amounts are in."},
          {.name = "discount_rate",
           .measure = &measures::yearly_share,
           .range = {-0.5, 1},
           .fallback = "0",
           .meaning = "The real interest rate."},
          {.name = "appraisal_rate",
           .measure = &measures::yearly_share,
           .range = {-0.5, 1},
           .meaning = "The real rate for the net present value, if it differs from that of the annuities."},
          {.name = "inflation",
           .measure = &measures::yearly_share,
           .range = {-0.1, 1},
           .fallback = "0",
           .meaning = "It shrinks depreciation, tax credits and the loan, which are fixed in nominal money."},
          {.name = "tax", .kind = Kind::map, .section = &tax, .meaning = "With it, costs and finance are after tax."},
          {.name = "loan", .kind = Kind::map, .section = &loan, .meaning = "Finances a part of the investment."},
          {.name = "project_years",
           .measure = &measures::years,
           .range = {0, 1000, true},
           .meaning = "Counts replacements and salvage over this span."},
          {.name = "carbon_price",
           .measure = &measures::mass_price,
           .range = ranges::not_negative,
           .fallback = "0",
           .meaning = "Paid on all emissions."},
          trend_field("carbon_escalation", {"carbon_price"}, "How that price changes over the project's years."),
          {.name = "salvage",
           .kind = Kind::flag,
           .fallback = "true",
           .needs = {"project_years"},
           .meaning = "If false, what outlasts the project is worth nothing."},
          {.name = "objective",
           .kind = Kind::word,
           .fallback = "total",
           .words = {"total", "without_trade"},
           .meaning = "The cost by which sizes are chosen. `without_trade` leaves out what is bought and sold, and "
                      "only reports it."},
          {.name = "reference",
           .kind = Kind::text,
           .fallback = "existing",
           .meaning = "What savings are measured against: `existing` (nothing is added), `none`, or a scenario file."},
      },
      {},
      {"discount_rate", "project_years"}};
  return section;
}

std::string currency_of(const Node& root) {
  const Node* economics = root.find("economics");
  const Node* currency = economics != nullptr ? economics->find("currency") : nullptr;
  return std::string(currency != nullptr ? trim(currency->text) : economics_section().find("currency")->fallback);
}

Economics read_economics(const Record& record, const std::string& currency, Diagnostics& diagnostics) {
  if (currency.size() != 3 || !std::all_of(currency.begin(), currency.end(), is_letter)) {
    diagnostics.fault(record.place_of("currency"), {"bad-currency", quote(currency) + " is not a currency code.",
                                                    "Use three letters, such as EUR or USD."});
  }
  Economics economics{.currency = currency,
                      .discount_rate = record.number("discount_rate"),
                      .project_years = record.optional("project_years"),
                      .carbon_price = record.number("carbon_price"),
                      .salvage = record.flag("salvage"),
                      .inflation = record.number("inflation"),
                      .tax_rate = record["tax"].optional("rate").value_or(0),
                      .appraisal_rate = record.optional("appraisal_rate"),
                      .sizes_without_trade = record.text("objective") == "without_trade"};
  if (const Record& loan = record["loan"]; loan.is_map && loan.is_sound())
    economics.loan = {loan.number("share"), loan.number("rate"), static_cast<int>(loan.number("years"))};
  return economics;
}

}  // namespace gridwright
