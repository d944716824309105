/* `doctor` is `build` on a manifest of one [doctor] section, made from the options. */
#include "base/path.h"
#include "cli/save.h"

static bool has_option(const struct options *options, const char *key)
{
    for (size_t i = 0; i < options->doctor_key_count; i++)
        if (keyword_equal(options->doctor_keys[i].key, key))
            return true;
    return false;
}

enum status run_doctor(struct run *run)
{
    struct options *options = &run->options;
    const char *rom = options->operands[0];
    struct scan path = scan_of_text("ROM", rom, &run->diag);
    bool raw = has_option(options, "chr") || keyword_equal(path_extension(rom), ".prg");
    const char *key = raw ? "prg" : "rom";
    *POOL_APPEND(run->pool, options->doctor_keys, options->doctor_key_count) =
        (struct ini_entry){key, {path.source, 0}, 0, path.end, true};

    struct ini ini = {0};
    *POOL_APPEND(run->pool, ini.sections, ini.section_count) =
        (struct ini_section){.word = "doctor",
                             .place = place_named(run->pool, rom),
                             .entries = options->doctor_keys,
                             .entry_count = options->doctor_key_count};
    struct manifest_options how = manifest_options_for(run, "");
    struct manifest manifest;
    return status_of(manifest_from_ini(&ini, &how, &manifest, &run->diag) &&
                     check_and_save(run, &manifest));
}
