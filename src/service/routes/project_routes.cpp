#include <fmt/core.h>

#include "core/text.hpp"
#include "jobs/task.hpp"
#include "service/accounts/secrets.hpp"
#include "service/routes/archive.hpp"
#include "service/routes/inputs.hpp"
#include "service/worker/job_process.hpp"
#include "service/worker/process.hpp"

/// The routes for uploads and stored scenarios, and for previewing and validating them.
namespace gridwright::service {
namespace {

constexpr int most_objects = 2000;
constexpr double reading_seconds = 30;

const std::string select_uploads =
    "SELECT name, bytes, created FROM uploads JOIN blobs ON blobs.id = blob WHERE uploads.user = ? ";

void check_count(const Call& call, const std::string& table) {
  if (call.database.row("SELECT count(*) AS count FROM " + table + " WHERE user = ?", {call.caller.id})["count"] >
      most_objects)
    throw Refusal(413,
                  {"past-limit", fmt::format("This is past the limit of {} {}.", most_objects, table), "Delete some."});
  call.check_storage();
}

/// Runs a task while the caller waits. Users' files are never parsed in the server's own process.
Json read_in_subprocess(const Call& call, const std::string& command, const Json& options,
                        const std::function<void(Inputs&)>& gather) {
  const std::shared_ptr<void> turn = take_turn(call.server.readings, 10);
  const TemporaryFolder folder(call.server.scratch);
  const Settings& settings = call.server.settings;
  Json task{{"command", command},
            {"options", options},
            {"seconds", reading_seconds},
            {"bytes", settings.job_megabytes * megabyte}};
  call.database.transaction([&] {
    Inputs inputs(call);
    gather(inputs);
    task["scenarios"] = inputs.scenarios;
    for (const auto& file : inputs.files) {
      const std::string name = random_text(8);
      write_scratch(folder.path + "/" + name, inputs.content(file.first));
      task["files"][file.first] = name;
    }
  });
  const std::optional<std::string> answer =
      run_in_subprocess(task, folder.path, 1, [](const Json& /*progress*/) { return true; });
  return answer ? Json::from_cbor(*answer)
                : failed_answer({"worker-lost", "The reading was ended from outside.", "Try again."});
}

Reply list_uploads(Call& call) {
  return json_reply(call.database.rows(select_uploads + "ORDER BY name", {call.caller.id}));
}

bool remove_upload(const Call& call) {
  return call.database.run("DELETE FROM uploads WHERE user = ? AND name = ?", {call.caller.id, call.text("name")}) > 0;
}

Reply put_upload(Call& call) {
  const std::string name = call.text("name");
  const bool is_unicode = Json::parse(to_line(name)) == name;
  if (!is_unicode || name.size() > 200 || printable(name) != name || trim(name) != name || name == "." ||
      name == ".." || name.find_first_of("/\\*") != std::string::npos)
    refuse({.field = "name"},
           {"bad-name", "A file's name has up to 200 bytes of UTF-8, and no /, \\, * or space at either end.",
            "Rename the file."});
  Json stored;
  call.database.transaction([&] {
    remove_upload(call);
    call.database.run("INSERT INTO uploads (user, name, blob) VALUES (?, ?, ?)",
                      {call.caller.id, name, call.database.store(call.caller.id, call.bytes)});
    check_count(call, "uploads");
    stored = call.database.row(select_uploads + "AND name = ?", {call.caller.id, name});
  });
  return json_reply(stored, 201);
}

Reply get_upload(Call& call) {
  const Json found =
      call.database.row("SELECT content FROM uploads JOIN blobs ON blobs.id = blob WHERE uploads.user = ? AND name = ?",
                        {call.caller.id, call.text("name")});
  if (found.is_null()) not_found("upload");
  return download(call.text("name"), found["content"]);
}

Reply delete_upload(Call& call) {
  if (!remove_upload(call)) not_found("upload");
  return {};
}

Reply preview_upload(Call& call) {
  Json shown{{"kind", call.body.value("kind", "series")}, {"columns", Json::array()}, {"warnings", Json::array()}};
  shown.update(read_in_subprocess(call, "preview", call.body, [&](Inputs& inputs) {
    inputs.add_upload(call.text("name"));
    inputs.scenarios = {call.text("name")};
  }));
  return json_reply(shown);
}

Reply validate(Call& call) {
  const Json overrides = call.body.value("set", Json::array());
  Json found = read_in_subprocess(call, "check", {{"set", overrides}}, [&](Inputs& inputs) {
    inputs.add_scenario(call.body);
    inputs.add_named_in(to_line(overrides));
  });
  Json shown{{"valid", !found.contains("errors")}, {"errors", Json::array()}, {"warnings", Json::array()}};
  found.erase("usable");
  shown.update(found);
  return json_reply(shown);
}

Json with_text(const Call& call, const Json& id, const Json& revision = {}) {
  Json scenario;
  call.database.transaction([&] {
    scenario = stored_scenario(call, id, revision);
    scenario["text"] = call.database.content(scenario["blob"]);
  });
  scenario.erase("blob");
  return scenario;
}

void add_revision(const Call& call, const Json& id, Number revision) {
  call.database.run("INSERT INTO revisions (scenario_id, revision, blob) VALUES (?, ?, ?)",
                    {id, revision, call.database.store(call.caller.id, scenario_text(call.body["scenario"]))});
  check_count(call, "scenarios");
}

Reply list_scenarios(Call& call) {
  return json_reply(call.database.rows(
      "SELECT id, name, revision, changed FROM scenarios WHERE user = ? ORDER BY changed DESC, rowid DESC",
      {call.caller.id}));
}

Reply add_scenario(Call& call) {
  const Json id = random_text(12);
  call.database.transaction([&] {
    call.database.run("INSERT INTO scenarios (id, user, name, revision) VALUES (?, ?, ?, 1)",
                      {id, call.caller.id, call.body["name"]});
    add_revision(call, id, 1);
  });
  return json_reply(with_text(call, id), 201);
}

Reply get_scenario(Call& call) {
  return json_reply(with_text(call, call.parameters["id"], call.parameters.value("revision", Json())));
}

Reply change_scenario(Call& call) {
  const Json id = call.parameters["id"];
  Json scenario;
  call.database.transaction([&] {
    scenario = with_text(call, id);
    Number revision = scenario["revision"];
    if (call.body.value("revision", revision) != revision)
      throw Refusal(409,
                    {"conflict", fmt::format("The scenario was changed elsewhere, and is at revision {}.", revision),
                     "Load it again."});
    if (call.body.contains("scenario") && scenario_text(call.body["scenario"]) != scenario["text"])
      add_revision(call, id, ++revision);
    call.database.run(
        "UPDATE scenarios SET name = ?, revision = ?, changed = strftime('%Y-%m-%dT%H:%M:%fZ') WHERE id = ?",
        {call.body.value("name", scenario["name"]), revision, id});
    scenario = with_text(call, id);
  });
  return json_reply(scenario);
}

Reply delete_scenario(Call& call) {
  call.server.queue.change([&] {
    if (call.database.run("DELETE FROM scenarios WHERE id = ? AND user = ?", {call.text("id"), call.caller.id}) == 0)
      not_found("scenario");
  });
  return {};
}

Reply list_revisions(Call& call) {
  return json_reply(
      call.database.rows("SELECT revision, created FROM revisions WHERE scenario_id = ? ORDER BY revision DESC",
                         {stored_scenario(call, call.parameters["id"], {})["id"]}));
}

Reply get_project(Call& call) {
  const std::shared_ptr<void> turn = take_turn(call.server.readings, 10);
  std::map<std::string, std::string> contents;
  std::string name;
  call.database.transaction([&] {
    const Json stored = stored_scenario(call, call.parameters["id"], call.parameters.value("revision", Json()));
    name = stored["name"];
    Inputs inputs(call);
    inputs.add_scenario({{"scenario_id", stored["id"]}, {"revision", stored["revision"]}});
    contents = inputs.project(inputs.scenarios.front());
  });
  return download(name + ".zip", zip_of(contents));
}

}  // namespace

Handlers project_handlers() {
  return {
      {"list_uploads", list_uploads},       {"put_upload", put_upload},           {"get_upload", get_upload},
      {"delete_upload", delete_upload},     {"preview_upload", preview_upload},   {"validate", validate},
      {"list_scenarios", list_scenarios},   {"add_scenario", add_scenario},       {"get_scenario", get_scenario},
      {"change_scenario", change_scenario}, {"delete_scenario", delete_scenario}, {"list_revisions", list_revisions},
      {"get_project", get_project}};
}

}  // namespace gridwright::service
