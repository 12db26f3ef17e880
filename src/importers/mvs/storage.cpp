#include <algorithm>

#include "importers/mvs/translation.hpp"

namespace gridwright::importers::mvs {
namespace {

struct Store {
  std::string name;
  bool is_optimised;
  double content;
  Node asset;
  double least_size = 0;  ///< The minimum size that MVS imposes.
};

/// `way` is "charge" or "discharge".
void add_power(Item& power, const std::string& way, Store& store, Translation& into) {
  const auto amount = [&](const std::string& key) { return power.optional(key).value_or(0); };
  Node size = into.size(power, store.name + " " + way, store.is_optimised, store.content);
  power.find("c_rate");
  power.find("optimizeCap");
  if (store.is_optimised && amount("specific_costs") == 0 && amount("specific_costs_om") == 0) {
    const double rate = power.number("c_rate");
    put(store.asset, way + "_rate", figure(rate));
    if (rate > 0) store.least_size = std::max(store.least_size, amount("installedCap") * store.content / rate);
  } else {
    put(store.asset, way + "_power", std::move(size));
    if (store.is_optimised) {
      const Node sizes =
          map_of({{store.name + "." + way + "_power", figure(1)}, {store.name, figure(-power.number("c_rate"))}});
      put(into.draft.constraints, store.name + " " + way + " rate", map_of({{"sizes", sizes}, {"equals", figure(0)}}));
    }
  }
  into.draft.vary(store.asset, way + "_efficiency", power.number("efficiency"), store.name, 1);
  into.draft.vary(store.asset, way == "charge" ? "charge_cost" : "cost",
                  power.series_or("dispatch_price", 0) / store.content, store.name);
  power.name_unused();
}

void add_levels(Item& capacity, Store& store, Translation& into) {
  Draft& draft = into.draft;
  draft.vary(store.asset, "loss", 1 - capacity.optional("efficiency").value_or(1), store.name);
  const Series relative = capacity.series_or("fixed_thermal_losses_relative", 0);
  const Series absolute = store.content * capacity.series_or("fixed_thermal_losses_absolute", 0);
  draft.vary(store.asset, "fixed_loss", relative, store.name);
  draft.vary(store.asset, "drain", absolute, store.name);
  if (store.is_optimised && !(relative.is(0) && absolute.is(0))) {
    store.least_size = std::max(store.least_size, (capacity.optional("installedCap").value_or(0) + 1) * store.content);
    draft.differ("A store with fixed losses need not grow. MVS adds at least one unit.");
  }
  const double lowest = capacity.optional("soc_min").value_or(0);
  const double highest = capacity.optional("soc_max").value_or(1);
  draft.vary(store.asset, "min_level", lowest, store.name);
  draft.vary(store.asset, "max_level", highest, store.name, 1);
  if (const std::optional<double> initial = capacity.optional("soc_initial"); initial || into.is_exact) {
    put(store.asset, "initial", figure(std::min(std::max(initial.value_or(0), lowest), highest)));
  } else {
    draft.differ("A store without soc_initial is cyclic, at the best level. MVS starts and ends it at soc_min.");
  }
}

}  // namespace

void add_storage(Item& item, Translation& into) {
  const std::string from = into.bus(item, "inflow_direction");
  const std::string to = into.bus(item, "outflow_direction");
  if (into.contents.at(from) != into.contents.at(to))
    refuse(item.place("outflow_direction"),
           {"conflict", "The store's two busses have different units.", "Give both one energy vector."});
  Item capacity(item.need("storage capacity"), into.source);
  const bool is_optimised = capacity.flag("optimizeCap");
  Store store{item.text("label").empty() ? item.name() : item.text("label"), item.flag("optimizeCap") || is_optimised,
              into.contents.at(to), map_of({{"type", word("storage")}})};
  put(store.asset, from == to ? "bus" : "from", word(from));
  if (from != to) put(store.asset, "to", word(to));
  put(store.asset, "size", into.size(capacity, store.name, store.is_optimised, store.content));
  Item charging(item.need("input power"), into.source);
  Item discharging(item.need("output power"), into.source);
  add_power(charging, "charge", store, into);
  add_power(discharging, "discharge", store, into);
  add_levels(capacity, store, into);
  if (into.is_exact && store.least_size > 0) put(*store.asset.find("size"), "min", figure(store.least_size));
  if (into.is_exact && from == to) put(store.asset, "exclusive", word("false"));
  capacity.name_unused();
  into.add_asset(store.name, std::move(store.asset), item.place(""));
}

}  // namespace gridwright::importers::mvs
