#include "service/routes/inputs.hpp"

#include <fnmatch.h>

#include <set>

#include "core/bounds.hpp"
#include "core/text.hpp"
#include "input/yaml/document.hpp"
#include "readers/formats/encoding.hpp"

namespace gridwright::service {
namespace {

/// A smaller upload is searched for names whatever its ending, because it may be a base scenario or a table of points.
constexpr std::size_t most_searched_bytes = 100'000;

void gather_scalars(const Node& node, std::string& text) {
  if (node.is_scalar()) text += "\n" + node.text;
  for (const Node& child : node.children) gather_scalars(child, text);
}

/// Appends the text's parsed values, because a file name may be written with escapes.
std::string unescaped(const std::string& text) {
  std::string plain = text;
  try {
    if (contains(text, "\\") || contains(text, "''")) gather_scalars(parse_document(text, ""), plain);
  } catch (const InputError&) {
    return plain;  // The job reports the fault.
  }
  return plain;
}

/// Glob patterns that match at least the files that the text's own patterns do. Each is a word that contains a *, with
/// a * added at both ends.
std::set<std::string> patterns_in(const std::string& text) {
  constexpr std::string_view stops = " \t\r\n\"',=[]{}/\\";
  std::set<std::string> patterns;
  for (std::size_t star = text.find('*'); star != std::string::npos && patterns.size() < 100;) {
    const std::size_t start = text.find_last_of(stops, star) + 1;
    const std::size_t end = text.find_first_of(stops, star);
    if (end - start > 1) patterns.insert("*" + text.substr(start, std::min<std::size_t>(end - start, 200)) + "*");
    star = text.find('*', end);
  }
  return patterns;
}

}  // namespace

std::string scenario_text(const Json& scenario) {
  return scenario.is_string() ? scenario.get<std::string>() : to_text(scenario);
}

Json stored_scenarios(const Call& call) {
  // Changes within one millisecond are told apart by the order of their revisions.
  return call.database.rows(
      "SELECT id, name, revision, changed FROM scenarios WHERE user = ? "
      "ORDER BY changed DESC, (SELECT max(rowid) FROM revisions WHERE scenario_id = id) DESC",
      {call.caller.id});
}

Json stored_scenario(const Call& call, const Json& id, const Json& revision) {
  Json found = call.database.row(
      "SELECT id, name, revisions.revision, changed, blob FROM scenarios JOIN revisions ON scenario_id = id "
      "WHERE id = ? AND user = ? AND revisions.revision = coalesce(?, scenarios.revision)",
      {id, call.caller.id, revision});
  if (found.is_null()) not_found(revision.is_null() ? "scenario" : "scenario or revision");
  return found;
}

Inputs::Inputs(const Call& call) : call_(call) {
  std::map<std::string, Number> own;
  for (const Json& upload : call.database.rows("SELECT name, blob FROM uploads WHERE user = ?", {call.caller.id}))
    own[upload["name"]] = upload["blob"];
  uploads_ = own;
  if (!call.body.contains("files")) return;
  for (const auto& alias : call.body["files"].items()) {
    if (!own.contains(alias.value())) not_found("upload as " + quote(alias.value().get<std::string>()));
    files[alias.key()].blob = uploads_[alias.key()] = own[alias.value()];
  }
}

void Inputs::add_upload(const std::string& path) {
  if (!uploads_.contains(path)) not_found("upload as " + quote(path));
  files[path].blob = uploads_[path];
}

void Inputs::add_scenario(const Json& source, const std::string& path) {
  if (source.count("scenario") + source.count("scenario_id") + source.count("scenario_file") != 1)
    refuse({.field = "scenario"},
           {"missing-key", "This needs exactly one of scenario, scenario_id and scenario_file."});
  if (source.contains("revision") && !source.contains("scenario_id"))
    refuse({.field = "revision"}, {"not-applicable", "Only a stored scenario has revisions.", "Add scenario_id."});
  std::string name = source.value("scenario_file", path);
  if (source.contains("scenario_file")) {
    add_upload(name);
  } else if (source.contains("scenario")) {
    files[name] = {0, scenario_text(source["scenario"])};
  } else {
    const Json stored = stored_scenario(call_, source["scenario_id"], source.value("revision", Json()));
    // A comparison labels a scenario that has no name of its own by its path.
    const std::string label = replace_all(stored["name"].get<std::string>(), "/", "-");
    if (call_.body.contains("scenarios") && !files.contains(label) && !uploads_.contains(label)) name = label;
    files[name] = {stored["blob"].get<Number>()};
  }
  scenarios.push_back(name);
  add_named_in(content(name));
}

void Inputs::add_named_in(const std::string& text) {
  if (uploads_.empty() || text.size() > most::scenario_bytes) return;
  std::string searched;
  try {
    searched = unescaped(decode_text(text, "").text);
  } catch (const InputError&) {
    return;  // A file that is not text names no other files.
  }
  const std::set<std::string> patterns = patterns_in(searched);
  for (const auto& upload : uploads_) {
    const std::string& name = upload.first;
    const auto matches = [&](const std::string& pattern) { return ::fnmatch(pattern.c_str(), name.c_str(), 0) == 0; };
    if (files.contains(name) || (!contains(searched, name) && std::none_of(patterns.begin(), patterns.end(), matches)))
      continue;
    add_upload(name);
    const std::string ending = lower(name.substr(name.rfind('.') + 1));
    if (ending == "yaml" || ending == "yml" || ending == "json" ||
        call_.database.row("SELECT bytes FROM blobs WHERE id = ?", {upload.second})["bytes"] < most_searched_bytes)
      add_named_in(content(name));
  }
}

void Inputs::add_job(Number job) {
  const Json paths = call_.database.row("SELECT scenarios FROM jobs WHERE number = ?", {job});
  if (paths.is_null()) not_found("job");
  Json::parse(paths["scenarios"].get<std::string>()).get_to(scenarios);
  for (const Json& file : call_.database.rows("SELECT name, blob FROM job_files WHERE job = ? AND is_input", {job}))
    files[file["name"]].blob = file["blob"];
}

std::string Inputs::content(const std::string& path) const {
  const File& file = files.at(path);
  return file.blob == 0 ? file.text : call_.database.content(file.blob);
}

Number Inputs::blob(const std::string& path) {
  File& file = files.at(path);
  if (file.blob == 0) file.blob = call_.database.store(call_.caller.id, file.text);
  return file.blob;
}

}  // namespace gridwright::service
