#pragma once

#include <string>
#include <vector>

#include "components/asset.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// The alternative load profiles of a demand, each with a price. Exactly one is chosen.
class Profiles {
 public:
  struct Profile {
    std::string name;
    Series power;
    double cost;
  };

  static Field field();

  Profiles(const Record& listed, Diagnostics& diagnostics);

  [[nodiscard]] const std::vector<Profile>& all() const { return profiles_; }
  /// Returns the power.
  Expression build(BlockBuilder& builder) const;
  /// Books the cost, and returns the power.
  Series account(Ledger& ledger) const;

 private:
  std::vector<Profile> profiles_;
};

}  // namespace gridwright
