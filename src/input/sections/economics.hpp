#pragma once

#include <string>

#include "core/schema/fields.hpp"
#include "core/schema/record.hpp"
#include "finance/annuity.hpp"
#include "input/yaml/document.hpp"

namespace gridwright {

const Section& economics_section();

/// The scenario's currency code. It is read before any record, because units of money are checked against it.
std::string currency_of(const Node& root);

/// Reads all but the carbon price's escalation, which needs the time axis.
Economics read_economics(const Record& record, const std::string& currency, Diagnostics& diagnostics);

}  // namespace gridwright
