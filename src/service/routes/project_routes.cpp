#include <fmt/core.h>

#include "service/accounts/secrets.hpp"
#include "service/routes/archive.hpp"
#include "service/routes/reading.hpp"
#include "service/routes/references.hpp"

/// The routes for stored scenarios, and for validating them.
namespace gridwright::service {
namespace {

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

Reply get_outline(Call& call) {
  return json_reply(
      read_in_subprocess(call, "outline", Json::object(), [&](Inputs& inputs) { inputs.add_scenario(call.body); }));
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
  call.check_count("scenarios");
}

Reply list_scenarios(Call& call) { return json_reply(stored_scenarios(call)); }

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
    for (const std::string& path : named_files(inputs)) contents[path] = inputs.content(path);
    contents[inputs.scenarios.front()] = inputs.content(inputs.scenarios.front());
  });
  return download(name + ".zip", zip_of(contents));
}

}  // namespace

Handlers project_handlers() {
  return {{"get_outline", get_outline},         {"validate", validate},
          {"list_scenarios", list_scenarios},   {"add_scenario", add_scenario},
          {"get_scenario", get_scenario},       {"change_scenario", change_scenario},
          {"delete_scenario", delete_scenario}, {"list_revisions", list_revisions},
          {"get_project", get_project}};
}

}  // namespace gridwright::service
