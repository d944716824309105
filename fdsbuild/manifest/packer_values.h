/* One member of a diskinfo.json as the bytes that fdspacker makes of it. */
#ifndef MANIFEST_PACKER_VALUES_H
#define MANIFEST_PACKER_VALUES_H

#include "manifest/json.h"
#include "manifest/packer_fields.h"

/* Writes the field's bytes to `out`, which holds zeros. */
bool packer_read_value(const struct packer_field *field, const struct json_value *value,
                       uint8_t *out, struct diag *diag);

#endif
