#include "components/storage/wear.hpp"

#include <algorithm>
#include <cmath>

#include "model/block_builder.hpp"
#include "model/data/ledger.hpp"
#include "model/formulations/budget.hpp"

namespace gridwright {

std::vector<Field> Wear::fields() {
  return {
      {.name = "cycle_life",
       .range = {1},
       .needs = {"size"},
       .meaning = "The full cycles that it lasts. Wear beyond its calendar `life` is a cost."},
      {.name = "replacement_cost",
       .measure = &measures::energy_price,
       .range = ranges::not_negative,
       .may_be_high = true,
       .needs = {"cycle_life"},
       .meaning = "Per kWh of size, to price wear. By default `size.capex`."},
  };
}

Wear::Wear(const Record& storage, double usable, const ReadContext& context)
    : usable_(usable), cycle_life_(storage.optional("cycle_life")) {
  if (!cycle_life_) return;
  if (!storage.has("replacement_cost") && !storage["size"].has("capex")) {
    context.diagnostics.fault(storage.place_of("cycle_life"),
                              {"missing-key", "Wear has no price.", "Add replacement_cost, or size.capex."});
  }
  const double replacement = storage.optional("replacement_cost").value_or(storage["size"].number("capex"));
  price_ = usable_ > 0 ? replacement / (*cycle_life_ * usable_) : 0;
}

void Wear::build(BlockBuilder& builder, const Sizing& sizing, const Expression& size,
                 const Expression& withdrawn) const {
  if (price_ == 0) return;
  const Expression free = allowance(sizing) * builder.axis().year_share() * (size - sizing.unpaid());
  if (free.is_zero()) return builder.cost_per_hour(Cost::wear, price_ * withdrawn);
  builder.cost(Cost::wear, price_ * excess_energy(builder, "wear", withdrawn, free));
}

void Wear::account(Ledger& ledger, const Sizing& sizing, const Series& withdrawn) const {
  const double energy = ledger.yearly_energy(withdrawn);
  const double size = sizing.total(ledger).value_or(0);
  const std::optional<double> cycles = ratio(energy, usable_ * size);
  ledger.note({"cycles", "Full cycles", "1/a", cycles});
  if (!cycle_life_ || !cycles) return sizing.account(ledger);

  const double worn_out_after = *cycles > 0 ? *cycle_life_ / *cycles : infinity;
  const double life = std::min(worn_out_after, sizing.life());
  ledger.note({"life", "Life", "years", std::isfinite(life) ? std::optional(life) : std::nullopt});
  sizing.account(ledger, worn_out_after);
  // A block pays for what it adds to the wear so far. The free cycles that it leaves unused offset earlier wear.
  const TimeAxis& axis = ledger.axis();
  const double credit = ledger.initial_value("wear_credit").value_or(0);
  const double free = allowance(sizing) * (size - sizing.unpaid()) * axis.year_share() * axis.total(1) / axis.steps();
  const double wear = price_ * (std::max(0.0, axis.integral(withdrawn) - free - credit) - std::max(0.0, -credit));
  // Existing capacity has no replacements in the cash flow, so its wear is paid year by year.
  const double recurring = wear * sizing.unpaid() / size;
  ledger.book({Cost::wear, recurring});
  ledger.accrue(Cost::wear, wear - recurring);
}

}  // namespace gridwright
