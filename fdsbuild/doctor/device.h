/* The copiers: what each can run, and which header it is given. */
#ifndef DOCTOR_DEVICE_H
#define DOCTOR_DEVICE_H

#include "doctor/header.h"

enum { DEVICE_COUNT = DEVICE_SUPER_MAGIC_CARD + 1 };

struct device {
    const char *name;
    size_t prg, chr; /* the memory of its largest model */
    uint8_t fqd_device;
};

extern const struct device doctor_devices[DEVICE_COUNT];

/* The device in that table whose sets the named one takes. */
enum doctor_device doctor_base_device(unsigned named);

/* A game on its way to one device. */
struct target {
    enum doctor_device device;
    enum header_kind kind;
    size_t sides;
};

/* Takes the device that was asked for, else the game's home, else the first that can run it. */
bool doctor_choose_target(const struct doctor_request *request, const struct game *game,
                          struct target *target, struct diag *diag);

/* Why the device cannot run the game of this request, or NULL if it can. */
const char *doctor_obstacle(struct pool *pool, const struct doctor_request *request,
                            const struct game *game, enum doctor_device device);

/* True if files loaded before the Doctor Header are still in RAM when the game starts. */
bool doctor_keeps_preloads(enum doctor_device device);

/* False if the byte from a .fqd names no copier. */
bool doctor_device_of_fqd(uint8_t byte, enum doctor_device *device);

#endif
