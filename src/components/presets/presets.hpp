#pragma once

#include <functional>

#include "components/asset.hpp"

/// For asset types that work out some fields from physics, and then are a source, a converter or a storage.
namespace gridwright {

AssetType source_type();
AssetType converter_type();
AssetType storage_type();
Section storage_section();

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

/// Runs a calculation on series, unless a fault has left them unknown. Its own faults are reported at `record`.
void calculate(const Record& record, const ReadContext& context, const std::function<void()>& work);

/// A renewable source of which the share `yield` of its size is available, times the record's own `availability`.
std::unique_ptr<Asset> renewable_source(Record record, const Series& yield, const ReadContext& context);

/// The record with the fields of a core type that it lacks, at their neutral values.
Record as_storage(Record record);

}  // namespace gridwright
