#include "doctor/warnings.h"

#define ROW(row, its_name, its_summary) \
    [WARN_##row] = {.name = (its_name), .summary = (its_summary)}

const struct warning doctor_warnings[DOCTOR_WARNING_COUNT + 1] = {
    ROW(MAPPER, "doctor-mapper", "the copier's mode only resembles the game's mapper"),
    ROW(BATTERY, "doctor-battery", "the game saves to battery RAM, which a copier does not keep"),
    ROW(RESET_VECTOR, "doctor-reset-vector", "switchable banks disagree on the reset vector"),
    ROW(BANKING, "doctor-banking", "raw data is larger than the mode's latch can reach"),
    ROW(OTHER_DEVICE, "doctor-other-device", "the ROM was made for a different copier"),
    ROW(TRAINER_REPLACED, "doctor-trainer-replaced", "the given trainer replaces the ROM's own"),
    ROW(CATALOGUE, "doctor-catalogue", "a Super Magic Card header has no catalogue number"),
    ROW(PRELOAD, "doctor-preload", "the device need not keep files loaded before the header"),
    ROW(SUPER_MAGIC_CARD, "doctor-super-magic-card",
        "Super Magic Card load addresses are inferred"),
    ROW(BANK_ORDER, "doctor-bank-order", "the order of the Turbo's PRG bank bits is inferred"),
    ROW(FDSEMU, "doctor-fdsemu", "FDSemu would drop the trainer or trust a false size"),
    ROW(HEADER_NOT_LOADED, "doctor-header-not-loaded", "the Doctor Header is not a boot file"),
    ROW(UNLOADED_FILE, "doctor-unloaded-file", "a file ahead of the header is not a boot file"),
    ROW(SECOND_HEADER, "doctor-second-header", "a Doctor Header follows the first one"),
    ROW(MISSING_SIDE, "doctor-missing-side", "the set has fewer sides than its header asks for"),
    ROW(EXTRA_SIDE, "doctor-extra-side", "the set has more sides than its header asks for"),
    ROW(SIDE_ORDER, "doctor-side-order", "the sides are numbered in a different order"),
    ROW(MISSING_DATA, "doctor-missing-data", "the files do not fill the game's PRG or CHR"),
    ROW(EXTRA_DATA, "doctor-extra-data", "the files hold more than the header allows"),
    ROW(FILE_SIZE, "doctor-file-size", "a file is not of the size that the copier reads"),
    ROW(FALSE_SIZE, "doctor-false-size", "a file header states a false size, as protection"),
    ROW(MISSING_HIDDEN_FILE, "doctor-missing-hidden-file",
        "a side lacks the hidden file that 1M devices need"),
    ROW(MISSING_TRAINER, "doctor-missing-trainer", "the header announces a trainer that is absent"),
    ROW(UNUSED_TRAINER, "doctor-unused-trainer", "a block 5 that the copier will not load"),
    ROW(TRAINER_ORDER, "doctor-trainer-order", "a hidden file and block 5 share a side"),
    ROW(MISSING_HOOKS, "doctor-missing-hooks", "the header announces load hooks that are absent"),
    ROW(MISSING_PROGRAM, "doctor-missing-program", "a Makko disk loads nothing to $6000"),
};
