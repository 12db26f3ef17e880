#pragma once

#include <map>
#include <string>

#include "input/system.hpp"
#include "output/page.hpp"

/// Puts what the user has written for readers into a document: the assets' labels, and the section `report`.
namespace gridwright {

using Labels = std::map<std::string, std::string>;

/// A community's devices have a label if all assets of that name have the same one. A label that could be taken for
/// another asset is followed by its asset's name.
Labels labels_of(const System& system);
/// The label for "battery", "battery.power" or "battery: price". Any other text is returned as it is.
std::string labelled(const Labels& labels, const std::string& text);
void apply_labels(const Labels& labels, page::Table& table);
/// Sets the title, author, logo and notes, and replaces the names of the assets by their labels.
void apply_report_settings(const System& system, page::Document& document);

}  // namespace gridwright
