// The tables of shared options. docs/cli.md and the man page describe each of them at more length.
#include "driver/settings/settings.h"

#include "driver/system/text.h"

Settings settings;

const Option source_options[] = {
    {"-I", "DIR", "look for libraries in DIR too", .list = &settings.include_folders},
    DIALECT_OPTION,
    {"--diagnostics", "text|json", "the form of errors and warnings",
     .text = &settings.diagnostics},
    {"--warnings", "error|on|off", "reject a program for them, show them (the default), or not",
     .text = &settings.warnings},
    {"--color", "auto|always|never", "when to colour messages", .text = &settings.colour},
    {"--verify", NULL, "check the compiler's own work after each stage", .flag = &settings.verify},
    {"--timings", NULL, "print the time of each stage and pass", .flag = &settings.timings},
    {0},
};

const Option code_options[] = {
    {"-O", "0|2", "compile quickly, or optimise (the default)", .list = &settings.levels},
    {"--raw", NULL, "print a result that is a string as it is", .flag = &settings.raw},
    {"-g", NULL, "add debugging information", .flag = &settings.debug_information},
    {"--stats", NULL, "count thunks, merges and casts by source line",
     .flag = &settings.statistics},
    {"--disable-pass", "PASS", "turn an optimisation pass off", .list = &settings.disabled_passes},
    {"--cc", "CC", "the C compiler (default: $CC, or cc)", .list = &settings.compilers},
    {"-l", "LIBRARY", "link against a C library", .list = &settings.libraries},
    {"-L", "DIR", "look for C libraries in DIR too", .list = &settings.library_folders},
    {"--static", NULL, "link statically", .flag = &settings.is_static},
    {"--target", "TRIPLE", "build for another machine", .text = &settings.target},
    {"--sysroot", "DIR", "the target's headers and libraries", .text = &settings.sysroot},
    {"--runner", "COMMAND", "start the program through COMMAND", .text = &settings.runner},
    {"--gc", "boehm|none", "the garbage collector; none never frees", .text = &settings.collector},
    {"--gc-prefix", "DIR", "use the Boehm GC that is installed in DIR",
     .text = &settings.collector_prefix},
    {"--no-cache", NULL, "neither read nor write the cache", .flag = &settings.no_cache},
    {"-v", NULL, "show the commands that are run", .flag = &settings.verbose},
    {0},
};

const Option output_options[] = {
    {"-o", "OUT", "write the output to OUT", .text = &settings.output},
    {"--emit", "core|ir|c", "print that stage and stop", .text = &settings.emit},
    {"--standalone", NULL, "with --emit=c, include the runtime", .flag = &settings.standalone},
    {"--dump-after", "PASS", "print the IR after that pass and stop", .text = &settings.dump_after},
    {"--depfile", "FILE", "list the inputs in FILE, for Make or Ninja", .text = &settings.depfile},
    {"-j", "N", "run N C compilers at once (default: one for each core)", .number = &settings.jobs,
     .least = 1},
    {0},
};

bool settings_optimise(void) { return text_equals(words_last(settings.levels, "2"), "2"); }
