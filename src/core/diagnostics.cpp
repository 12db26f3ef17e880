#include "core/diagnostics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "core/bounds.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

std::string all_texts(const std::vector<Diagnostic>& faults) {
  std::vector<std::string> lines;
  lines.reserve(faults.size());
  for (const Diagnostic& fault : faults) lines.push_back(fault.text());
  return join(lines, "\n");
}

void add_once(std::vector<Diagnostic>& list, Diagnostic added) {
  const auto same = [&](const Diagnostic& other) {
    return other.line == added.line && other.message == added.message && other.file == added.file &&
           other.field == added.field;
  };
  if (list.size() < most::diagnostics && std::none_of(list.begin(), list.end(), same)) list.push_back(std::move(added));
}

}  // namespace

std::string Diagnostic::text() const {
  std::string result;
  if (!file.empty()) result += line > 0 ? fmt::format("{}:{}: ", file, line) : file + ": ";
  if (!field.empty()) result += field + ": ";
  result += message;
  if (!fix.empty()) result += " " + fix;
  return printable(result);
}

InputError::InputError(std::vector<Diagnostic> faults)
    : std::runtime_error(all_texts(faults)), faults_(std::move(faults)) {}

Diagnostic locate(const Place& place, const Problem& problem) {
  return {problem.code, place.file, place.line, place.field, problem.message, problem.fix};
}

void refuse(const Place& place, const Problem& problem) { throw InputError({locate(place, problem)}); }

void Diagnostics::fault(const Place& place, const Problem& problem) {
  ++fault_count_;
  add_once(faults_, locate(place, problem));
}

void Diagnostics::warn(const Place& place, const Problem& problem) { add_once(warnings_, locate(place, problem)); }

void Diagnostics::warn(Diagnostic warning) { add_once(warnings_, std::move(warning)); }

void Diagnostics::adopt(const InputError& error, const Place& place) {
  for (const Diagnostic& found : error.faults()) {
    const bool placed = !found.file.empty();
    fault({placed ? found.file : place.file, placed ? found.line : place.line,
           found.field.empty() ? place.field : found.field},
          {found.code, found.message, found.fix});
  }
}

void Diagnostics::throw_if_faulty() const {
  if (faults_.empty()) return;
  std::vector<Diagnostic> sorted = faults_;
  std::stable_sort(sorted.begin(), sorted.end(), [](const Diagnostic& left, const Diagnostic& right) {
    return std::tie(left.file, left.line) < std::tie(right.file, right.line);
  });
  if (sorted.size() == most::diagnostics) {
    sorted.push_back(locate({}, {"too-many-faults", fmt::format("Only the first {} faults are shown.", sorted.size()),
                                 "Mend these and run again."}));
  }
  throw InputError(std::move(sorted));
}

}  // namespace gridwright
