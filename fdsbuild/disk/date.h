/* Dates as people write them, and as three BCD bytes on a disk. */
#ifndef DISK_DATE_H
#define DISK_DATE_H

#include "base/diag.h"

enum { DATE_SIZE = 3 };
enum calendar { CALENDAR_AUTO, CALENDAR_SHOWA, CALENDAR_HEISEI, CALENDAR_WESTERN };

/* In the order of the enum, ended by NULL. */
extern const char *const calendar_names[];

/* All zero: no date. */
struct date {
    unsigned year, month, day;
};

uint8_t bcd_encode(unsigned value);
bool bcd_decode(uint8_t byte, unsigned *value);

/* Reads 1987-04-17, 1987/4/17, 1987.04.17, S62.4.17, `today` or `none`. */
bool date_parse(const char *text, struct place place, struct date *out, struct diag *diag);
bool date_encode(struct date date, enum calendar calendar, struct place place,
                 uint8_t out[DATE_SIZE], struct diag *diag);

/* A disk does not say which calendar it uses; this is the likeliest for its year byte. */
enum calendar date_guess_calendar(const uint8_t bytes[DATE_SIZE]);
/* False if the bytes are not a real day. On success, date_encode gives them back. */
bool date_decode(const uint8_t bytes[DATE_SIZE], enum calendar calendar, struct date *out);
const char *date_text(struct pool *pool, struct date date);
/* A date of block 1 in its likeliest calendar; NULL if the bytes are no date. */
const char *date_stored_text(struct pool *pool, const uint8_t *bytes);

#endif
