// `cpc check`: the front end alone.
#include "driver/settings/settings.h"
#include "driver/stages/pipeline.h"
#include "driver/system/failure.h"

extern const Command check_command;

static int check(const Arguments *arguments) {
  if (!arguments->operands.count) fail_usage(&check_command, "no CP file given");
  ExitStatus status = STATUS_OK;
  VECTOR_EACH (const char *, path, arguments->operands)
    if (!program_read(*path).term) status = STATUS_REJECTED;
  return status;
}

const Command check_command = {
    .name = "check",
    .operands = "FILE...",
    .summary = "check programs without compiling them",
    .description =
        "Checks the syntax and types of CP programs. It prints nothing if they are right.",
    .shared_options = {source_options},
    .run = check,
};
