#pragma once

#include <optional>
#include <string>
#include <vector>

#include "components/asset_type.hpp"
#include "model/data/impedance.hpp"

namespace gridwright {

class CapacityBuilder;
class Ledger;
class BlockBuilder;
class OverhaulInterval;
struct Devices;

/// One asset of a scenario. It never changes after it is read, so studies and threads share it. It does not know which
/// study is running: all that varies between studies reaches it through a block's boundary conditions.
class Asset {
 public:
  explicit Asset(const Record& record)
      : name(record.name),
        type(record.text("type")),
        place(record.place),
        whole(record.has("part_of") ? record.text("part_of") : name),
        device(record.text("device")),
        label(record.text("label")) {}
  Asset(const Asset&) = delete;
  Asset& operator=(const Asset&) = delete;
  virtual ~Asset() = default;

  /// Declares its sizes and their yearly costs. This is called once for a model.
  virtual void build_capacity(CapacityBuilder& /*builder*/) const {}
  /// Declares its variables, equations, flows and operating costs. This is called once for each block.
  virtual void build_operation(BlockBuilder& builder) const = 0;
  /// Works out its costs and energies again, from a block's dispatch alone.
  virtual void account(Ledger& ledger) const = 0;

  /// Describes it to a rule-based controller. Throws InputError if no rule can run it.
  virtual void describe(Devices& devices) const;
  /// The share of its size that it can give, if it is a source with a size.
  [[nodiscard]] virtual std::optional<Series> availability() const { return std::nullopt; }
  /// Whether it declares a firm bound on what it can feed into this bus.
  [[nodiscard]] virtual bool is_rated(int /*bus*/) const { return false; }
  /// The names and costs of the profiles that it chooses from.
  [[nodiscard]] virtual std::vector<std::pair<std::string, double>> profiles() const { return {}; }
  /// Null unless it is overhauled by running hours.
  [[nodiscard]] virtual const OverhaulInterval* overhaul_interval() const { return nullptr; }
  /// Its part in the power flow, if it is a line or a transformer of the feeder.
  [[nodiscard]] virtual std::optional<Impedance> impedance() const { return std::nullopt; }
  /// Whether it belongs to the project alone, so that the reference case leaves it out.
  [[nodiscard]] virtual bool is_of_project() const { return false; }

  const std::string name;
  const std::string type;
  const Place place;
  const std::string whole;   ///< The asset that it is a part of, or else its own name.
  const std::string device;  ///< In a community, its name within its member.
  const std::string label;   ///< What people call it. It may be empty.
};

}  // namespace gridwright
