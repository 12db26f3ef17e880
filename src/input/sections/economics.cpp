#include "input/sections/economics.hpp"

#include <algorithm>

#include "components/money.hpp"
#include "core/text.hpp"

namespace gridwright {

const Section& economics_section() {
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
  return {currency, record.number("discount_rate"), record.optional("project_years"), record.number("carbon_price"),
          {},       record.flag("salvage")};
}

}  // namespace gridwright
