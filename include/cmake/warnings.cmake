# For the project's own programs only; a consumer's flags are never touched.

option(LOBATTO_WARNINGS_AS_ERRORS "Stop the project's own builds at a warning" ON)
add_library(lobatto_warnings INTERFACE)
target_compile_options(lobatto_warnings INTERFACE -Wall -Wextra -Wpedantic -Wconversion -Wshadow
                                                  $<$<BOOL:${LOBATTO_WARNINGS_AS_ERRORS}>:-Werror>)
