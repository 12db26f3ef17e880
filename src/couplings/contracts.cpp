#include "couplings/contracts.hpp"

#include "model/block_builder.hpp"
#include "model/block_model.hpp"

namespace gridwright {
namespace {

Expression output_of(const OutputSale& sale, const Flows& flows) {
  Expression output;
  for (const std::string& seller : sale.sellers) output += flows.fed_into(seller, sale.bus);
  if (!sale.sellers.empty()) return output;
  for (const Flows::Flow& flow : flows.all()) {
    if (is_generation(flow.column.role) && flow.column.bus == sale.bus) output += flow.expression;
  }
  return output;
}

}  // namespace

void build_contracts(BlockModel& model) {
  const CouplingTerms& terms = model.coupling_terms;
  for (const OutputSale& sale : terms.output_sales) {
    BlockBuilder(model, sale.owner, sale.place)
        .require(
            "as_produced", sale.sold == sale.share * output_of(sale, model.flows), sale.where,
            {.failure = "cannot sell all that is produced", .fix = "Raise its limit, or let the plant be curtailed."});
  }
  for (const auto& [grid, shared] : terms.shared_exports) {
    const GridConnection& connection = terms.connections.at(grid);
    BlockBuilder builder(model, grid, connection.place);
    const Expression net = connection.sold - connection.bought + shared;
    const Condition condition{.failure = "passes its limit together with the contracts that share it",
                              .fix = "Raise the limit, or let a plant be curtailed."};
    builder.require_between("shared_limit", net, -1.0 * connection.import_limit, connection.export_limit, condition);
    if (!connection.size) continue;
    builder.require("shared_export_size", net <= *connection.size, 1, condition);
    builder.require("shared_import_size", -1.0 * net <= *connection.size, 1, condition);
  }
}

}  // namespace gridwright
