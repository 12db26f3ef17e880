#include "api/result_folder.hpp"

#include <filesystem>

#include "core/io/files.hpp"
#include "core/threads.hpp"
#include "output/earlier_results.hpp"
#include "output/report.hpp"

namespace gridwright {
namespace {

namespace fs = std::filesystem;

/// Calls `write`, and then removes the files of the earlier result that it has not replaced.
template <class Contents>
void replace_result(const ResultFolder& folder, const Contents& contents, const std::function<void()>& write) {
  std::vector<std::string> names;
  names.reserve(contents.size());
  for (const auto& file : contents) names.push_back(file.first);
  folder.check(names);
  const fs::path base = write_target(fs::path(folder.path) / "");
  const std::vector<std::string> earlier = earlier_results(base);
  write();
  for (const std::string& name : earlier) {
    if (!contents.contains(name) && !folder.inputs.includes(base / name)) fs::remove(base / name);
  }
}

}  // namespace

void ResultFolder::check(std::vector<std::string> names) const {
  names.insert(names.end(), common_names.begin(), common_names.end());
  for (const std::string& name : names) {
    const std::string file = fs::path(path) / name;
    if (name != "state.json") {
      inputs.protect_from(file, "Write the results to another folder, or rename the input.");
    } else if (write_target(file) != write_target(next_state)) {
      inputs.protect_from(file, "Write the results to another folder, or name it as --next-state to replace it.");
    }
  }
}

void ResultFolder::write(const std::map<std::string, std::string>& contents) const {
  replace_result(*this, contents, [&] {
    AtomicFiles files;
    for (const auto& [name, content] : contents) files.write(fs::path(path) / name, content);
    files.commit();
  });
}

void ResultFolder::write(const std::map<std::string, std::function<std::string()>>& files, const page::Document& report,
                         const page::Document& workbook, const Operation* operation) const {
  replace_result(*this, files, [&] {
    const fs::path base(path);
    AtomicFiles sheets;
    AtomicFiles texts;
    // The workbook takes as long as all other files together, so it gets its own thread.
    share_out(2, 0, [&](int part) {
      if (part == 0)
        return sheets.write_by(base / "results.xlsx",
                               [&](const std::string& file) { write_workbook(file, workbook, operation); });
      texts.write(base / "report.html", report_html(report, operation));
      for (const auto& [name, content] : files) texts.write(base / name, content());
    });
    sheets.commit();
    texts.commit();
  });
}

}  // namespace gridwright
