#include "components/asset.hpp"
#include "components/incentives.hpp"
#include "components/money.hpp"
#include "model/capacity_plan.hpp"
#include "model/data/ledger.hpp"

namespace gridwright {
namespace {

double years_left(const Economics& economics) {
  return economics.project_years.value_or(1) - (economics.stage ? economics.stage->year - economics.start_year : 0);
}

class FixedCost : public Asset {
 public:
  FixedCost(const Record& record, const ReadContext& context)
      : Asset(record),
        outlay_{.price = record.number("capex"),
                .life = record.optional("life").value_or(years_left(context.economics)),
                .terms = tax_terms_of(record, context)},
        opex_(record.number("opex")) {
    if (record.has("capex") && !record.has("life"))
      has_project_years(record["capex"], context.economics, context.diagnostics);
  }

  void build_capacity(CapacityBuilder& builder) const override {
    builder.cost_per_year(Cost::fixed, opex_);
    const std::optional<Stage>& stage = builder.economics().stage;
    if (!stage) return builder.invest(outlay_, 1.0);
    // In a pathway it is paid in each stage that no earlier payment lasts into.
    Capacity paid{.key = "capex", .vintages = builder.earlier_vintages("capex")};
    if (paid.vintages.empty() && outlay_.price > 0)
      paid.vintages.push_back(
          {{.year = stage->year, .life = outlay_.life, .price = outlay_.price, .tax_terms = outlay_.terms}, {1.0}});
    builder.add(std::move(paid));
  }

  void build_operation(BlockBuilder& /*builder*/) const override {}

  void account(Ledger& ledger) const override {
    ledger.economics().stage ? ledger.invest_in_vintages("capex") : ledger.invest(outlay_);
    ledger.book_yearly(Cost::fixed, opex_);
  }

  void describe(Devices& /*devices*/) const override {}

  [[nodiscard]] bool is_of_project() const override { return true; }

 private:
  Outlay outlay_;
  double opex_;
};

}  // namespace

AssetType fixed_cost_type() {
  return {.section =
              {"fixed_cost",
               "A cost of the project as a whole, such as planning or insurance. The reference does not pay it.",
               std::vector<Field>{
                   {.name = "capex",
                    .measure = &measures::money,
                    .range = ranges::not_negative,
                    .fallback = "0",
                    .meaning = "Paid at the start."},
                   {.name = "opex", .measure = &measures::yearly_money, .fallback = "0", .meaning = "Paid each year."},
                   {.name = "life",
                    .measure = &measures::years,
                    .range = lifetimes,
                    .needs = {"capex"},
                    .meaning = "After which `capex` is paid again. By default the project's years."},
               } + tax_term_fields({"capex"}),
               {"capex", "opex"}},
          .category = AssetCategory::cost,
          .read = read_asset<FixedCost>,
          .presentation = {.icon = "banknote", .card_keys = {}, .starter = R"({"opex": 1000})"}};
}

}  // namespace gridwright
