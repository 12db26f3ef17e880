#pragma once

#include <atomic>
#include <condition_variable>
#include <map>

#include "service/http/throttle.hpp"
#include "service/settings.hpp"
#include "service/storage/database.hpp"

namespace gridwright::service {

/// Moves jobs from `queued` to their final state. The database is the only record of that state, and NATS merely
/// carries ids. Any thread may call it.
///
/// Each user has one job on offer at a time, so users take turns. A worker holds a job by a lease, which each report of
/// progress renews. Only the latest attempt may answer, so a job has one result however often it is run.
class Queue {
 public:
  Queue(Database& database, const Settings& settings);

  /// Runs `work` in a transaction, offers the jobs that are then due, and wakes all waiting threads.
  void change(const std::function<void()>& work);
  /// Calls `is_ready` after every change. Returns true once it holds, or false at the deadline.
  bool wait(Clock::time_point deadline, const std::function<bool()>& is_ready);

  /// The `id` and `ticket` of the jobs on offer.
  Json offers();
  /// Claims the job `id`, or the first on offer if `id` is empty. The reply's `verdict` is "yours", "busy" or "none".
  /// With "yours" it also has the `task`.
  Json claim(Number worker, const std::string& id);
  /// The row of a job that this attempt holds. Throws a Refusal otherwise.
  Json claimed_job(const std::string& id, Number attempt);
  /// Returns whether the job has been cancelled, so that its worker should hand in what it has.
  bool renew(const std::string& id, Number attempt, const Json& progress);
  /// Stores a worker's answer. Returns whether the job has to be run again under the same offer.
  bool record_answer(const std::string& id, Number attempt, const Json& answer);
  /// Ends a job early. It keeps the best answer so far, or a study's finished points, once a worker has handed them in.
  void cancel(Number job);
  /// Ends a job at once, without a result.
  void abandon(Number job);
  /// Offers the jobs whose leases have expired again.
  void recover();

  /// The progress that a running job has last reported.
  Json progress(const std::string& id);

  std::atomic<Number> attempts = 0;
  std::atomic<Number> results = 0;

 private:
  struct Lease {
    Clock::time_point end;
    Json progress;
  };

  Json task_of(const Json& job);
  void make_offers();
  void end_cancelled_solves();
  bool handle_lost_worker(const Json& job);
  void finish(const Json& job, const Json& answer);
  /// Stores the next round of a study as one job for each point, and makes the study wait for them.
  void add_points(const Json& job, const Json& answer);
  /// Release 0.1 stored only the number of a point, which no worker can solve. Its unfinished studies start again.
  void restart_studies_of_release_0_1();
  void wake();

  Database& database_;
  const Settings& settings_;
  Number tickets_ = 0;  ///< Guarded by the transaction.
  std::mutex mutex_;
  std::condition_variable changed_;
  Number changes_ = 0;
  std::map<std::string, Lease> leases_;
};

}  // namespace gridwright::service
