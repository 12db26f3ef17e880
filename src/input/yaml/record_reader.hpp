#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/schema/fields.hpp"
#include "core/schema/record.hpp"
#include "input/yaml/document.hpp"

namespace gridwright {

/// Checks nodes against the field tables and turns them into records. After a fault it reports it, marks the record as
/// refused and carries on, so every record that it returns is safe to read.
class RecordReader {
 public:
  explicit RecordReader(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  std::string currency = "EUR";
  std::vector<std::string> buses;
  std::vector<std::string> prices;  ///< Gathers the paths of the amounts of money that are not zero.
  /// Reads a field that may vary in time. Its values arrive later, with the time axis.
  std::function<std::shared_ptr<Series>(const Node&, const Field&, const std::string& path)> read_series;

  /// Reads a field's key from a map. Returns the default if the key is absent.
  Record read_entry(const Node& map, const Field& field, const std::string& path);
  Record read_map(const Node& node, const Section& section, const std::string& path);
  /// Reports keys that are unknown, missing or out of place.
  void check_keys(const Node& node, const Section& section, const std::string& path);

  /// A number with an optional unit, in the measure's bare unit. Throws InputError.
  [[nodiscard]] double read_number(const std::string& text, const Measure& measure) const;

  /// Warns of a number whose point probably marks thousands.
  void check_thousands(const std::string& text, const Field& field, const Place& place) const;

  [[nodiscard]] Diagnostics& diagnostics() const { return diagnostics_; }

 private:
  Record read_value(const Node& node, const Field& field, const std::string& path);
  void read_form(const Node& node, const Field& field, Record& record);
  void read_trend(const Node& node, Record& record);
  void note_price(const Node& node, const Field& field, const std::string& path);
  void read_items(const Node& node, const Field& field, Record& record);
  void read_scalar(const Node& node, const Field& field, Record& record) const;
  void read_quantity(const std::string& text, const Field& field, Record& record) const;
  void read_collection(const Node& node, const Field& field, Record& record);
  Record read_variant(const Node& node, const Field& field, const std::string& path);
  [[nodiscard]] double bus_index(const std::string& name) const;

  Diagnostics& diagnostics_;
};

/// The message for a value outside a field's range.
Problem out_of_range(double value, const Field& field, bool has_unit);

}  // namespace gridwright
