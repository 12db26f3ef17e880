// Runs many command lines in one process, since starting one takes longer than a small scenario does.
// Each line of standard input is a command line, with a NUL after each word. What the command prints goes to the two
// files that the arguments name, and its exit status to standard output.
#include <unistd.h>

#include <cstdio>
#include <iostream>
#include <string>
#include <vector>

#include "cli/command_line.hpp"

int main(int count, char** files) {
  std::FILE* statuses = ::fdopen(::dup(STDOUT_FILENO), "w");
  if (count != 3 || statuses == nullptr) return 1;
  for (std::string line; std::getline(std::cin, line);) {
    std::vector<char*> words{files[0]};
    for (std::size_t start = 0; start < line.size(); start = line.find('\0', start) + 1) words.push_back(&line[start]);
    if (std::freopen(files[1], "w", stdout) == nullptr || std::freopen(files[2], "w", stderr) == nullptr) return 1;
    const int status = gridwright::cli::run_command_line(static_cast<int>(words.size()), words.data());
    std::fflush(stdout);
    std::fflush(stderr);
    std::fprintf(statuses, "%d\n", status);
    std::fflush(statuses);
  }
  return std::fclose(statuses);
}
