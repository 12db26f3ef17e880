#pragma once

#include <functional>

#include "components/asset.hpp"

/// Helpers for presets. A preset has no equations: it works out the keys of a source, a converter, a storage or a line
/// from physical data, and lets that core type read them.
namespace gridwright {

AssetType source_type();
AssetType converter_type();
AssetType storage_type();
AssetType line_type();
Section storage_section();
/// Rewrites a storage's `unit_power` as its `charge_rate` and `discharge_rate`.
void rates_from_unit_power(Record& storage, Diagnostics& diagnostics);
/// Whether a storage can hold reserve. It needs a size, and has to stand on a single bus.
bool is_sized_on_one_bus(const Record& storage);

/// The fields of a core type that have these space-separated names.
std::vector<Field> fields_of(const AssetType& type, std::string_view names);

/// The keys that every source that follows the weather has.
std::vector<Field> renewable_fields();
/// The key `bus` of a storage that stands on one.
Field single_bus_field();

/// The scenario's weather. Throws InputError if it has none.
const Weather& weather_for(const ReadContext& context);
/// The series `key` if it is given, or else the weather's air temperature. Throws InputError.
Series temperature_or_air(const Record& record, std::string_view key, const ReadContext& context);

/// Runs `work` unless a fault has left the record's values or the time axis unknown. Faults that it throws are reported
/// at `record`.
void calculate(const Record& record, const ReadContext& context, const std::function<void()>& work);

/// A renewable source whose availability is `yield` times the preset's own `availability`.
std::unique_ptr<Asset> renewable_source(const Record& preset, const Series& yield, const ReadContext& context);

/// A complete record of the core type `core`. It takes each key that both declare from `record`, and the core type's
/// default for all others.
Record core_record(const Record& record, std::string_view core);
/// The same for the core type that a preset declares.
Record core_record(const Record& preset);
/// Reads a record that `core_record` has made.
std::unique_ptr<Asset> read_core(const Record& record, const ReadContext& context);

}  // namespace gridwright
