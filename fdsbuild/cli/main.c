#include "cli/command.h"
#include "cli/report.h"
#include "cli/version.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

const struct command commands[COMMAND_COUNT] = {
    [COMMAND_BUILD] = {"build", "[MANIFEST] [[-f FORMAT] -o FILE]...",
                       "Build the disk in MANIFEST (default: fdsbuild.ini)", 0, 1, OUTPUTS_OPTIONAL,
                       run_build},
    [COMMAND_LIST] = {"list", "IMAGE [--json]", "Show what is on a disk", 1, 1, OUTPUTS_OPTIONAL,
                      run_list},
    [COMMAND_CHECK] = {"check", "IMAGE|MANIFEST [--json]",
                       "Say whether a disk boots, and where it loads", 0, 1, OUTPUTS_OPTIONAL,
                       run_check},
    [COMMAND_EXTRACT] = {"extract", "IMAGE DIR",
                         "Write a manifest and files that build IMAGE again", 2, 2,
                         OUTPUTS_OPTIONAL, run_extract},
    [COMMAND_CONVERT] = {"convert", "IMAGE... [-f FORMAT] -o FILE [--sides A,B]",
                         "Change the container; join, pick or spoil sides", 1, SIZE_MAX,
                         OUTPUTS_SOME, run_convert},
    [COMMAND_MAP] = {"map", "IMAGE|MANIFEST -o FILE.svg", "Draw each side's track to scale", 0, 1,
                     OUTPUTS_ONE, run_map},
    [COMMAND_DOCTOR] = {"doctor", "ROM.nes [-f FORMAT] -o FILE [--device NAME]",
                        "Put a cartridge game on Game Doctor or Magic Card disks", 1, 1,
                        OUTPUTS_SOME, run_doctor},
    [COMMAND_SYMBOLS] = {"symbols", "[MANIFEST] -o FILE.inc|FILE.h",
                         "Write file IDs and disk IDs for ca65 or C", 0, 1, OUTPUTS_SOME,
                         run_symbols},
    [COMMAND_NEW] = {"new", "DIR [--template NAME]", "Start a project", 1, 1, OUTPUTS_OPTIONAL,
                     run_new},
    [COMMAND_HELP] = {"help", "[COMMAND|keys|formats|faults|warnings]",
                      "Describe a command, or list what a name can be", 0, 1, OUTPUTS_OPTIONAL,
                      run_help},
};

const struct command *command_named(const char *name)
{
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        if (strcmp(name, commands[i].name) == 0)
            return &commands[i];
    return NULL;
}

static void out_of_memory(void)
{
    platform_write(PLATFORM_STANDARD_ERROR, text_bytes("fdsbuild: error: out of memory\n"));
    exit(STATUS_FAILED);
}

static bool writes_to_standard_output(const struct outputs *outputs)
{
    for (size_t i = 0; i < outputs->count; i++)
        if (output_is_standard(outputs->files[i].path))
            return true;
    return false;
}

static enum status run_command(struct run *run)
{
    const struct options *options = &run->options;
    if (options->help) {
        help_for_options(run);
        return STATUS_DONE;
    }
    if (options->version) {
        buffer_add_text(&run->text, "fdsbuild " FDSBUILD_VERSION "\n");
        return STATUS_DONE;
    }
    enum status status = commands[options->command].run(run);
    report_apply_rules(options, &run->diag);
    if (status != STATUS_DONE)
        return status;
    return status_of(!run->diag.errors && add_dependency_file(run) &&
                     outputs_commit(&run->outputs, &run->inputs, &run->diag));
}

int main(int argument_count, char **arguments)
{
    struct pool pool = {.exhausted = out_of_memory};
    struct run run = {.pool = &pool, .diag = {.pool = &pool}, .text = {.pool = &pool}};
    arguments = platform_start(&pool, &argument_count, arguments);
    enum status status = STATUS_USAGE;
    if (options_parse(argument_count, arguments, &run.options, &run.diag))
        status = run_command(&run);

    /* An image on standard output must not have a table in it. */
    int handle = writes_to_standard_output(&run.outputs) ? PLATFORM_STANDARD_ERROR
                                                         : PLATFORM_STANDARD_OUTPUT;
    if (!platform_write(handle, buffer_bytes(&run.text))) {
        diag_error(&run.diag, NOWHERE, "cannot write to standard output: %s", strerror(errno));
        status = STATUS_FAILED;
    }
    report_print(&run.diag);
    pool_free(&pool);
    return (int)status;
}
