#include "service/routes/reading.hpp"

#include "jobs/task.hpp"
#include "service/accounts/secrets.hpp"
#include "service/worker/job_process.hpp"
#include "service/worker/process.hpp"

namespace gridwright::service {

Json read_in_subprocess(const Call& call, const std::string& command, const Json& options,
                        const std::function<void(Inputs&)>& gather) {
  constexpr double reading_seconds = 30;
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
      run_in_subprocess(task, folder.path, 1, [](const Json& /*progress*/) { return Instruction::proceed; });
  return answer ? Json::from_cbor(*answer)
                : failed_answer({"worker-lost", "The reading was ended from outside.", "Try again."});
}

}  // namespace gridwright::service
