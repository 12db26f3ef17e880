#include "input/sections/reserve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"

namespace gridwright {
namespace {

const Section& activation_section() {
  const auto share = [](std::string_view name, std::string_view meaning) {
    return Field{.name = name,
                 .kind = Kind::series,
                 .measure = &measures::share,
                 .range = ranges::share,
                 .fallback = "0",
                 .meaning = meaning};
  };
  const auto price = [](std::string_view name, std::string_view needs, std::string_view meaning) {
    return Field{
        .name = name, .kind = Kind::series, .measure = &measures::energy_price, .needs = {needs}, .meaning = meaning};
  };
  static const Section section{
      "activation",
      "The energy that a reserve is expected to deliver.",
      {share("up", "The mean share of the upward reserve that is called for."),
       share("down", "The same for the downward reserve."),
       price("up_price", "up", "Earned for the energy that is delivered. By default the first auction's price."),
       price("down_price", "down", "Paid for the energy that is taken. By default the first auction's price.")},
      {"up", "down"}};
  return section;
}

std::vector<std::string> holders_of(const Record& terms, const std::string& carrier, const ReadContext& context) {
  std::vector<std::string> able;
  std::vector<std::string> usual;
  for (const Record& asset : context.assets.children) {
    const AssetType* type = type_of(asset);
    if (type == nullptr || type->can_hold_reserve == nullptr || !type->can_hold_reserve(asset)) continue;
    const Record* bus = main_bus_entry(asset);
    if (bus == nullptr || std::isnan(bus->value) ||
        context.buses[static_cast<std::size_t>(bus->value)].carrier != carrier)
      continue;
    able.push_back(asset.name);
    // Nothing checks that a converter's input is available, so it holds reserve only if it is named.
    if (type->category != AssetCategory::converter) usual.push_back(asset.name);
  }
  if (!terms.has("assets")) return usual;
  std::vector<std::string> named = terms["assets"].words();
  for (const std::string& name : named) {
    if (std::find(able.begin(), able.end(), name) != able.end()) continue;
    context.diagnostics.fault(
        terms.place_of("assets"),
        {"unknown-asset",
         fmt::format("{} is no plant or storage with a size that feeds the market's carrier.", quote(name)),
         able.empty() ? "Add one." : suggest(name, able)});
  }
  return named;
}

ReserveProduct read_product(const Record& terms, const Market& market, const Record& record,
                            const ReadContext& context) {
  ReserveProduct product{.name = terms.name,
                         .up_revenue = terms.series(terms.has("price") ? "price" : "up_price"),
                         .down_revenue = terms.series("down_price"),
                         .is_symmetric = terms.has("price"),
                         .hours = terms.number("duration"),
                         .response = terms.number("response"),
                         .assets = holders_of(terms, market.carrier, context)};
  if (const Record& activation = terms["activation"]; activation.is_map) {
    const auto price = [&](std::string_view key) {
      return activation.has(key) ? activation.series(key) : market.auctions.front().price;
    };
    product.up_activation = activation.series("up");
    product.down_activation = activation.series("down");
    product.up_revenue = product.up_revenue + product.up_activation * price("up_price");
    product.down_revenue = product.down_revenue - product.down_activation * price("down_price");
  }
  try {
    if (terms.is_sound()) product.block_starts = read_block_starts(terms["product"], record, context.axis);
  } catch (const InputError& error) {
    context.diagnostics.adopt(error, terms.place);
  }
  return product;
}

}  // namespace

std::vector<Field> reserve_fields() {
  static constexpr Measure capacity_price{"a price per power and hour", "¤/kW", "¤/MW/h", "h"};
  const auto capacity = [](std::string_view name, std::vector<std::string_view> excludes, std::string_view meaning) {
    return Field{.name = name,
                 .kind = Kind::series,
                 .measure = &capacity_price,
                 .range = ranges::not_negative,
                 .fallback = "0",
                 .excludes = std::move(excludes),
                 .meaning = meaning};
  };
  static const Section section{
      "reserve",
      "Capacity that is sold in the first auction, and kept free from then on.",
      {
          capacity("up_price", {}, "For being able to deliver more."),
          capacity("down_price", {}, "For being able to deliver less."),
          capacity("price", {"up_price", "down_price"}, "For a symmetric product, which holds the same both ways."),
          {.name = "product",
           .measure = &measures::duration,
           .range = {0, 24, true},
           .meaning = "What is held is constant over blocks of this length. By default a step."},
          {.name = "duration",
           .measure = &measures::duration,
           .range = ranges::positive,
           .fallback = "1 h",
           .meaning = "For which a storage has to be able to keep it up."},
          {.name = "response",
           .measure = &measures::duration,
           .range = ranges::positive,
           .fallback = "15 min",
           .meaning = "Within which a plant has to ramp to it."},
          {.name = "activation", .kind = Kind::map, .section = &activation_section(), .meaning = "By default none."},
          {.name = "assets",
           .kind = Kind::texts,
           .role = FieldRole::asset_names,
           .meaning = "Those that may hold it. By default all sources and storages with a size."},
      },
      {"up_price", "down_price", "price"}};
  return {{.name = "reserve", .kind = Kind::map, .section = &section, .meaning = "Bid together with energy."},
          {.name = "reserves",
           .kind = Kind::named,
           .section = &section,
           .excludes = {"reserve"},
           .meaning = "Several such products, by name."}};
}

std::vector<ReserveProduct> read_reserves(const Market& market, const Record& record, const ReadContext& context) {
  if (record["reserve"].is_map) return {read_product(record["reserve"], market, record, context)};
  const std::vector<Record>& listed = record["reserves"].children;
  if (listed.size() > most::reserve_products) {
    context.diagnostics.fault(
        record.place_of("reserves"),
        {"past-limit", fmt::format("These are past the limit of {} products.", most::reserve_products), "Use fewer."});
    return {};
  }
  std::vector<ReserveProduct> products;
  for (const Record& terms : listed) {
    // The names of rows, columns and revenues are made from it.
    if (is_among(terms.name, "reserve activation ramp response delivery imbalance") ||
        std::any_of(market.auctions.begin(), market.auctions.end(),
                    [&](const Auction& auction) { return auction.name == terms.name; }))
      context.diagnostics.fault(
          terms.place, {"bad-name", fmt::format("The name {} is taken.", quote(terms.name)), "Choose another."});
    products.push_back(read_product(terms, market, record, context));
  }
  return products;
}

}  // namespace gridwright
