#include "model/formulations/contributions.hpp"

#include <cmath>
#include <utility>

#include "model/block_model.hpp"

namespace gridwright {

void declare_firm_bound(BlockBuilder& builder, int bus, const Expression& bound, Dimension dimension) {
  builder.model().coupling_terms.firm_bounds.push_back({builder.owner(), bus, bound, dimension});
}

Series available_power(const BlockBuilder& builder, const std::string& asset, int bus) {
  return builder.model().coupling_terms.firm_powers(asset, bus, 1).at(0).constant;
}

void declare_headroom(BlockBuilder& builder, int bus, const Expression& bound, Dimension dimension) {
  builder.model().coupling_terms.headroom.push_back({builder.owner(), bus, bound, dimension});
}

void declare_variable_output(BlockBuilder& builder, int bus, const Expression& output) {
  builder.model().coupling_terms.variable_outputs[bus] += output;
}

void draw_from(BlockBuilder& builder, const std::string& asset, int bus, const Expression& power) {
  builder.model().coupling_terms.dedicated_supply[{asset, bus}] += power;
}

void declare_dc_line(BlockBuilder& builder, int from, int to, double reactance, const Expression& flow,
                     const Series& in_service) {
  builder.model().coupling_terms.angle_differences.push_back(
      {builder.owner(), from, to, reactance * flow, std::abs(reactance), in_service});
}

void declare_line_rating(BlockBuilder& builder, const Expression& rating) {
  builder.model().coupling_terms.line_ratings[builder.owner()] = rating;
}

void draw_reactive_power(BlockBuilder& builder, int bus, const Expression& power) {
  builder.model().flows.add({.owner = builder.owner(),
                             .name = "reactive",
                             .dimension = Dimension::reactive_power,
                             .role = FlowRole::reactive_load,
                             .bus = bus},
                            power);
}

void declare_connection(BlockBuilder& builder, GridConnection connection) {
  connection.place = builder.place();
  builder.model().coupling_terms.connections.emplace(builder.owner(), std::move(connection));
}

void share_connection(BlockBuilder& builder, const std::string& grid, const Expression& exported) {
  builder.model().coupling_terms.shared_exports[grid] += exported;
}

void sell_output(BlockBuilder& builder, OutputSale sale) {
  sale.owner = builder.owner();
  sale.place = builder.place();
  builder.model().coupling_terms.output_sales.push_back(std::move(sale));
}

}  // namespace gridwright
