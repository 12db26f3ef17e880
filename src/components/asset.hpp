#pragma once

#include <optional>
#include <string>
#include <vector>

#include "components/asset_type.hpp"

namespace gridwright {

class Ledger;
class Model;
struct Devices;

class Asset {
 public:
  explicit Asset(const Record& record)
      : name(record.name),
        type(record.text("type")),
        place(record.place),
        whole(record.has("part_of") ? record.text("part_of") : name),
        device(record.text("device")) {}
  Asset(const Asset&) = delete;
  Asset& operator=(const Asset&) = delete;
  virtual ~Asset() = default;

  /// Writes its columns, equations and costs, and says what it reports.
  virtual void build(Model& model) const = 0;
  /// Works out its costs and energies again, from the dispatch alone.
  virtual void account(Ledger& ledger) const = 0;

  /// Says what a rule has to know to run it. Throws InputError if no rule can.
  virtual void describe(Devices& devices) const;
  /// The share of its size that it can give, if it is a source with a size.
  [[nodiscard]] virtual std::optional<Series> availability() const { return std::nullopt; }
  /// Whether what it can feed into this bus has a bound, which it offers to the model.
  [[nodiscard]] virtual bool is_rated(int /*bus*/) const { return false; }
  /// The names and costs of the profiles that it chooses from.
  [[nodiscard]] virtual std::vector<std::pair<std::string, double>> profiles() const { return {}; }
  /// Whether it would not be there if nothing were added.
  [[nodiscard]] virtual bool is_of_project() const { return false; }

  const std::string name;
  const std::string type;
  const Place place;
  const std::string whole;   ///< The asset that it is a part of, or else its own name.
  const std::string device;  ///< In a community, its name within its member.
};

}  // namespace gridwright
