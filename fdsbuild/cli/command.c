#include "cli/command.h"

#include <string.h>

#define MANY SIZE_MAX
#define ENDING_IN(advice, ...)                                        \
    .extension_advice = (advice), .extensions = (const char *const[]) \
    {                                                                 \
        __VA_ARGS__, NULL                                             \
    }

/* clang-format off */
const struct command commands[COMMAND_COUNT] = {
    [COMMAND_BUILD] = {"build", "[MANIFEST] [[-f FORMAT] -o FILE]...",
        "Build the disk in MANIFEST (default: fdsbuild.ini)",
        0, 1, 0, MANY, job_build, .release = 1},
    [COMMAND_LIST] = {"list", "IMAGE [--json]",
        "Show what is on a disk",
        1, 1, 0, 0, job_list, .release = 1},
    [COMMAND_CHECK] = {"check", "IMAGE|MANIFEST [--json]",
        "Say whether a disk boots, and where it loads",
        0, 1, 0, 0, job_check, .release = 1},
    [COMMAND_RUN] = {"run", "IMAGE|MANIFEST|ROM.nes [--script FILE]",
        "Play a script, and name what would go wrong on a Famicom",
        0, 1, 0, MANY, job_run, .release = 2},
    [COMMAND_EXTRACT] = {"extract", "IMAGE DIR",
        "Write a manifest and files that build IMAGE again",
        2, 2, 0, 0, job_extract, .release = 1},
    [COMMAND_CONVERT] = {"convert", "IMAGE... [-f FORMAT] -o FILE [--sides A,B]",
        "Change the container; patch, merge, join, pick or spoil sides",
        1, MANY, 1, MANY, job_convert, .release = 1},
    [COMMAND_DIFF] = {"diff", "OLD NEW [--json] [-o FILE.ips|.bps|.ups]",
        "Compare two disks, or write a patch",
        2, 2, 0, MANY, job_diff, .release = 2,
        ENDING_IN(".ips, .bps or .ups", ".ips", ".bps", ".ups", ".ipf", ".ipq", ".sav")},
    [COMMAND_MAP] = {"map", "IMAGE|MANIFEST -o FILE.svg",
        "Draw each side's track to scale",
        0, 1, 1, 1, job_map, .release = 1,
        ENDING_IN(".svg", ".svg")},
    [COMMAND_DOCTOR] = {"doctor", "ROM.nes [-f FORMAT] -o FILE [--device NAME]",
        "Put a cartridge game on Game Doctor or Magic Card disks",
        1, 1, 1, MANY, job_doctor, .release = 1},
    [COMMAND_SYMBOLS] = {"symbols", "[MANIFEST] -o FILE.inc|FILE.h",
        "Write IDs for an assembler or C, or labels for a debugger",
        0, 1, 1, MANY, job_symbols, .release = 1,
        ENDING_IN(".inc (ca65) or .h (C)", ".inc", ".h", ".mlb", ".nl")},
    [COMMAND_BIOS] = {"bios", "-o FILE [--strict]",
        "Write the open BIOS, for an emulator",
        0, 0, 1, MANY, job_bios, .release = 2},
    [COMMAND_NEW] = {"new", "DIR [--template NAME]",
        "Start a project",
        1, 1, 0, 0, job_new, .release = 1},
    [COMMAND_HELP] = {"help", "[COMMAND|keys|formats|faults|warnings|licence]",
        "Describe a command, or list what a name can be",
        0, 1, 0, 0, NULL, .release = 1},
};
/* clang-format on */

const struct command *command_named(const char *name)
{
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        if (strcmp(name, commands[i].name) == 0)
            return &commands[i];
    return NULL;
}
