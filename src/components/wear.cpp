#include "components/wear.hpp"

#include <algorithm>
#include <cmath>

#include "model/block_builder.hpp"
#include "model/data/ledger.hpp"
#include "model/formulations/budget.hpp"

namespace gridwright {

Wear::Wear(const Record& terms, std::string_view life_key, const Record& size, double throughput,
           Diagnostics& diagnostics)
    : throughput_(throughput), life_(terms.optional(life_key)) {
  if (!life_) return;
  if (!terms.has("replacement_cost") && !size.has("capex")) {
    diagnostics.fault(terms.place_of(life_key),
                      {"missing-key", "Wear has no price.", "Add replacement_cost, or size.capex."});
  }
  const double replacement = terms.optional("replacement_cost").value_or(size.number("capex"));
  price_ = throughput_ > 0 ? replacement / (*life_ * throughput_) : 0;
}

void Wear::build(BlockBuilder& builder, const Sizing& sizing, const Expression& size, const Expression& used) const {
  if (price_ == 0) return;
  const Expression free = allowance(sizing) * builder.axis().year_share() * (size - sizing.unpaid());
  if (free.is_zero()) return builder.cost_per_hour(Cost::wear, price_ * used);
  builder.cost(Cost::wear, price_ * excess_energy(builder, "wear", used, free));
}

std::optional<double> Wear::yearly_use(const Ledger& ledger, const Sizing& sizing, const Series& used) const {
  return ratio(ledger.yearly_energy(used), throughput_ * sizing.total(ledger).value_or(0));
}

void Wear::account(Ledger& ledger, const Sizing& sizing, const Series& used) const {
  const double size = sizing.total(ledger).value_or(0);
  const std::optional<double> use = yearly_use(ledger, sizing, used);
  if (!life_ || !use) return sizing.account(ledger);

  const double worn_out_after = *use > 0 ? *life_ / *use : infinity;
  const double life = std::min(worn_out_after, sizing.life());
  ledger.note({"life", "Life", "years", std::isfinite(life) ? std::optional(life) : std::nullopt});
  sizing.account(ledger, worn_out_after);
  // A block pays for what it adds to the wear so far. The free use that it does not take offsets earlier wear.
  const TimeAxis& axis = ledger.axis();
  const double credit = ledger.initial_value("wear_credit").value_or(0);
  const double free = allowance(sizing) * (size - sizing.unpaid()) * axis.year_share() * axis.total(1) / axis.steps();
  const double wear = price_ * (std::max(0.0, axis.integral(used) - free - credit) - std::max(0.0, -credit));
  // Existing capacity has no replacements in the cash flow, so its wear is paid year by year.
  // The same holds for all capacity in a pathway, where a vintage keeps its life.
  const double recurring = ledger.economics().stage ? wear : wear * sizing.unpaid() / size;
  ledger.book({Cost::wear, recurring});
  ledger.accrue(Cost::wear, wear - recurring);
}

}  // namespace gridwright
