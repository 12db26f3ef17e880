#include "components/grid/tariff.hpp"

#include <map>

#include "components/money.hpp"
#include "model/block_builder.hpp"
#include "model/data/ledger.hpp"

namespace gridwright {

std::vector<Field> Tariff::fields() {
  const std::vector<Field> own{
      {.name = "price",
       .kind = Kind::series,
       .measure = &measures::energy_price,
       .fallback = "0",
       .meaning = "Paid for what is bought. All other charges come on top."},
      Forecast::field(measures::energy_price, "Of `price`."),
      {.name = "tariff",
       .kind = Kind::text,
       .meaning = "A tariff file of the Utility Rate Database, as JSON. It stands for `price`, `standing_charge`, "
                  "`blocks` and `demand_charges`."},
      {.name = "levies",
       .kind = Kind::series_by_name,
       .measure = &measures::energy_price,
       .meaning = "Further prices per kWh, each with its own line on the bill."},
      {.name = "standing_charge",
       .measure = &measures::yearly_money,
       .fallback = "0",
       .meaning = "Paid whatever is bought."},
      trend_field("escalation", {}, "How the whole bill for imports changes over the project's years."),
  };
  return own + Charge::fields() + std::vector{Bands::field()};
}

Tariff::Tariff(const Record& terms, const Series& market_price, const ReadContext& context)
    : escalation_(escalation_of(terms["escalation"], context.economics, context.diagnostics)),
      price_(terms["forecast"], terms.series("price") + market_price, context),
      standing_charge_(terms.number("standing_charge")),
      charges_(Charge::read_all(terms, context)),
      bands_(terms["bands"], context) {
  for (const Record& levy : terms["levies"].children) levies_.push_back({levy.name, levy.as_series()});
}

void Tariff::build(BlockBuilder& builder, const Expression& bought) const {
  const double level = escalation_.levelised;
  builder.cost_per_hour(Cost::imports, level * price_.seen(builder) * bought);
  for (const Rate& levy : levies_) builder.cost_per_hour(Cost::imports, level * builder.cut(levy.price) * bought);
  builder.cost(Cost::standing, builder.axis().year_share() * level * standing_charge_);
  for (const Charge& charge : charges_) charge.build(builder, bought, escalation_);
  bands_.build(builder, bought, escalation_);
}

void Tariff::account(Ledger& ledger, const Series& bought) const {
  bill_energy(ledger, {Cost::imports, 0, escalation_, "Energy"}, bought, ledger.cut(price_.actual()));
  for (const Rate& levy : levies_)
    bill_energy(ledger, {Cost::imports, 0, escalation_, levy.label}, bought, ledger.cut(levy.price));
  for (const Charge& charge : charges_) charge.account(ledger, bought, escalation_);
  bands_.account(ledger, bought, escalation_);
  if (standing_charge_ != 0)
    ledger.book({Cost::standing, standing_charge_ * ledger.axis().year_share(), escalation_, "Standing charge"});
}

Series Tariff::energy_price() const {
  Series sum = price_.actual();
  for (const Rate& levy : levies_) sum = sum + levy.price;
  return escalation_.levelised * sum;
}

std::vector<int> Tariff::peak_starts() const {
  std::vector<int> starts;
  for (const Charge& charge : charges_) charge.add_peak_starts(starts);
  bands_.add_peak_starts(starts);
  return starts;
}

void bill_energy(Ledger& ledger, const Booking& line, const Series& power, const Series& price) {
  constexpr std::size_t most_lines = 12;
  if (price.is(0)) return;
  const TimeAxis& axis = ledger.axis();
  const auto book = [&](double energy, double amount) {
    Booking filled = line;
    filled.quantity = energy;
    filled.amount = amount;
    ledger.book(std::move(filled));
  };
  std::map<double, double> energy_by_price;
  for (int step = 0; step < axis.steps() && energy_by_price.size() <= most_lines; ++step)
    energy_by_price[price[step]] += axis.weights()[step] * axis.step_hours() * power[step];
  if (energy_by_price.size() > most_lines) return book(axis.integral(power), axis.integral(price * power));
  for (const auto& [each, energy] : energy_by_price) book(energy, each * energy);
}

}  // namespace gridwright
