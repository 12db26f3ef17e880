#include "core/text.hpp"
#include "service/routes/reading.hpp"
#include "service/routes/references.hpp"

namespace gridwright::service {
namespace {

const std::string select_uploads =
    "SELECT name, bytes, created, hash FROM uploads JOIN blobs ON blobs.id = blob WHERE uploads.user = ? ";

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
    call.check_count("uploads");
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

Reply list_upload_users(Call& call) {
  const std::shared_ptr<void> turn = take_turn(call.server.readings, 10);
  if (call.database.row(select_uploads + "AND name = ?", {call.caller.id, call.text("name")}).is_null())
    not_found("upload");
  Json users = Json::array();
  for (const Json& scenario : stored_scenarios(call)) {
    // Each scenario has a transaction of its own, so that other requests get their turn.
    call.database.transaction([&] {
      Inputs inputs(call);
      inputs.add_scenario({{"scenario_id", scenario["id"]}});
      if (inputs.files.contains(call.text("name")) && named_files(inputs).contains(call.text("name")))
        users.push_back(scenario);
    });
  }
  return json_reply(users);
}

}  // namespace

Handlers upload_handlers() {
  return {{"list_uploads", list_uploads},     {"put_upload", put_upload},
          {"get_upload", get_upload},         {"delete_upload", delete_upload},
          {"preview_upload", preview_upload}, {"list_upload_users", list_upload_users}};
}

}  // namespace gridwright::service
