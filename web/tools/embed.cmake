# Writes to SOURCE a function NAME that returns PAGE. A string of escapes takes any byte, and compiles far faster than a
# list of numbers.
cmake_minimum_required(VERSION 3.25)
file(READ ${PAGE} digits HEX)
file(SIZE ${PAGE} size)
string(REGEX REPLACE "(..)" "\\\\x\\1" escapes "${digits}")
file(WRITE ${SOURCE} "#include <string_view>
namespace gridwright {
std::string_view ${NAME}() { return {\"${escapes}\", ${size}}; }
}
")
