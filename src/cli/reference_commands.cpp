#include <fmt/core.h>

#include "cli/handlers.hpp"
#include "cli/terminal.hpp"
#include "commands/description.hpp"
#include "core/diagnostics.hpp"
#include "core/io/embedded.hpp"
#include "core/io/files.hpp"
#include "core/io/input_files.hpp"
#include "core/text.hpp"
#include "output/reference/reference.hpp"

namespace gridwright {
std::vector<EmbeddedFile> templates();
}

namespace gridwright::cli {

Exit run_init(const Arguments& arguments) {
  std::vector<std::string> names;
  for (const EmbeddedFile& found : templates()) {
    names.emplace_back(found.name);
    if (found.name != arguments.template_name) continue;
    const std::string path = arguments.file.empty() ? arguments.template_name + ".yaml" : arguments.file;
    if (path == "-") {
      print(found.text);
      return success;
    }
    refuse_existing(path, "Name another file.");
    write_file(path, found.text);
    print(fmt::format("Wrote {0}. Run it with: gridwright optimize {0}\n", printable(path)));
    return success;
  }
  refuse({}, {"unknown-template", fmt::format("There is no template {}.", quote(arguments.template_name)),
              suggest(arguments.template_name, names)});
}

Exit run_schema(const Arguments& /*arguments*/) {
  print(schema_json());
  return success;
}

Exit run_reference(const Arguments& /*arguments*/) {
  print(reference_markdown());
  return success;
}

Exit run_describe(const Arguments& /*arguments*/) {
  print(describe_commands());
  return success;
}

std::string template_list() {
  std::string list;
  for (const EmbeddedFile& found : templates()) {
    // A template's first line is a comment that says what it is.
    list += fmt::format("  {:<10}{}\n", found.name, split(found.text, '\n').front().substr(2));
  }
  return list;
}

}  // namespace gridwright::cli
