#pragma once

#include <string>

#include "service/routes/call.hpp"

/// Reads jobs from the database, and turns them into the API's `Job` objects.
namespace gridwright::service {

/// The start of a query for a user's jobs, whose first value is the user.
inline const std::string select_job =
    "SELECT number, id, name, command, options, scenario_id, revision, state, created, seconds, brief, is_cancelled, "
    "keep_alive, (julianday('now') - 2440587.5) * 86400 - started AS age FROM jobs WHERE user = ? ";

/// Returns null if the user has no such job.
Json look_up(Server& server, Number user, const std::string& id);
/// The job that the request's path names. Throws a Refusal if the caller has none of that id.
Json own_job(const Call& call);
/// Whether nothing about a job will change any more. It takes a row or a `Job` object.
bool has_ended(const Json& job);
/// Without `is_whole`, the result is left out but for the main figures of its summary.
Json shown(Server& server, Json job, bool is_whole);

}  // namespace gridwright::service
