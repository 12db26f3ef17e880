#include "input/reference_scenario.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/text.hpp"
#include "input/yaml/extension.hpp"

namespace gridwright {

std::shared_ptr<const System> read_reference(const Record& entry, const std::string& currency, DataFiles& files,
                                             const std::shared_ptr<SeriesCache>& cache, Diagnostics& diagnostics) {
  if (entry.word == "none" || entry.word == "existing") return nullptr;
  if (!contains(entry.word, ".") && !contains(entry.word, "/"))
    refuse(entry.place, {"unknown-word", quote(entry.word) + " has no meaning here.",
                         "Write existing, none, or the name of a scenario file."});
  const std::string path = files.path(entry.word, entry.place);
  Node tree = at(entry.place, [&] { return read_scenario(path, diagnostics); });
  // A reference has no reference of its own, even if it extends a base that names one.
  if (Node* economics = tree.find("economics"))
    std::erase_if(economics->children, [](const Node& key) { return key.key == "reference"; });
  System reference = read_system({.path = path, .tree = std::move(tree), .cache = cache}, {});
  if (reference.economics.currency != currency) {
    refuse(entry.place,
           {"wrong-currency", fmt::format("The reference is in {}, not {}.", reference.economics.currency, currency),
            "Use one currency in both."});
  }
  for (const Diagnostic& note : reference.info.warnings) diagnostics.warn(note);
  return std::make_shared<const System>(std::move(reference));
}

}  // namespace gridwright
