#include "cli/command.h"

#include <string.h>

const struct command commands[COMMAND_COUNT] = {
    [COMMAND_BUILD] = {"build", "[MANIFEST] [[-f FORMAT] -o FILE]...",
                       "Build the disk in MANIFEST (default: fdsbuild.ini)", 0, 1, OUTPUTS_OPTIONAL,
                       job_build},
    [COMMAND_LIST] = {"list", "IMAGE [--json]", "Show what is on a disk", 1, 1, OUTPUTS_OPTIONAL,
                      job_list},
    [COMMAND_CHECK] = {"check", "IMAGE|MANIFEST [--json]",
                       "Say whether a disk boots, and where it loads", 0, 1, OUTPUTS_OPTIONAL,
                       job_check},
    [COMMAND_EXTRACT] = {"extract", "IMAGE DIR",
                         "Write a manifest and files that build IMAGE again", 2, 2,
                         OUTPUTS_OPTIONAL, job_extract},
    [COMMAND_CONVERT] = {"convert", "IMAGE... [-f FORMAT] -o FILE [--sides A,B]",
                         "Change the container; join, pick or spoil sides", 1, SIZE_MAX,
                         OUTPUTS_SOME, job_convert},
    [COMMAND_MAP] = {"map", "IMAGE|MANIFEST -o FILE.svg", "Draw each side's track to scale", 0, 1,
                     OUTPUTS_ONE, job_map},
    [COMMAND_DOCTOR] = {"doctor", "ROM.nes [-f FORMAT] -o FILE [--device NAME]",
                        "Put a cartridge game on Game Doctor or Magic Card disks", 1, 1,
                        OUTPUTS_SOME, job_doctor},
    [COMMAND_SYMBOLS] = {"symbols", "[MANIFEST] -o FILE.inc|FILE.h",
                         "Write file IDs and disk IDs for ca65 or C", 0, 1, OUTPUTS_SOME,
                         job_symbols},
    [COMMAND_NEW] = {"new", "DIR [--template NAME]", "Start a project", 1, 1, OUTPUTS_OPTIONAL,
                     job_new},
    [COMMAND_HELP] = {"help", "[COMMAND|keys|formats|faults|warnings]",
                      "Describe a command, or list what a name can be", 0, 1, OUTPUTS_OPTIONAL,
                      NULL},
};

const struct command *command_named(const char *name)
{
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        if (strcmp(name, commands[i].name) == 0)
            return &commands[i];
    return NULL;
}
