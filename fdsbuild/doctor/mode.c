#include "doctor/mode.h"

const struct mode doctor_modes[MODE_COUNT] = {
    [MODE_UNROM] = {"UNROM", KIB(128), 0, KIB(128), MAPPER_UNROM},
    [MODE_UN1ROM] = {"UN1ROM", KIB(256), 0, KIB(128), MAPPER_MAGIC_CARD},
    [MODE_UOROM] = {"UOROM", KIB(256), 0, KIB(256), MAPPER_UNROM},
    [MODE_REVERSE] = {"reverse UOROM", KIB(256), 0, KIB(256), MAPPER_MAGIC_CARD},
    [MODE_GNROM] = {"GNROM", KIB(128), KIB(32), KIB(32), MAPPER_GNROM},
    [MODE_CNROM_32] = {"CNROM-256", KIB(32), KIB(32), KIB(32), MAPPER_CNROM},
    [MODE_CNROM_16] = {"CNROM-128", KIB(32), KIB(16), KIB(32), MAPPER_CNROM},
    [MODE_NROM] = {"NROM", KIB(32), KIB(8), KIB(32), MAPPER_NROM},
};

const char *doctor_size_text(struct pool *pool, size_t size)
{
    if (size % KIB(1) != 0)
        return text_amount(pool, size, "byte");
    return text_format(pool, "%s KiB", text_amount(pool, size / KIB(1), ""));
}
