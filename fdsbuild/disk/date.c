#include "disk/date.h"

#include <string.h>

enum { FIRST_WESTERN_YEAR = 1980 };
/* Both eras use the same year numbers. From this one on, Showa's (1975) is the likelier year. */
enum { LIKELY_SHOWA = 50, LAST_SHOWA = 63 };

const char *const calendar_names[] = {"auto", "showa", "heisei", "western", NULL};

uint8_t bcd_encode(unsigned value)
{
    return (uint8_t)(value / 10 << 4 | value % 10);
}

bool bcd_decode(uint8_t byte, unsigned *value)
{
    *value = (byte >> 4) * 10U + (byte & 0xFU);
    return byte >> 4 < 10 && (byte & 0xF) < 10;
}

unsigned days_in_month(unsigned year, unsigned month)
{
    const uint8_t days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return month < 1 || month > 12 ? 0 : days[month - 1] + (unsigned)(month == 2 && leap);
}

bool date_is_real(struct date date)
{
    return date.day >= 1 && date.day <= days_in_month(date.year, date.month);
}

bool date_encode(struct date date, enum calendar calendar, struct place place,
                 uint8_t out[DATE_SIZE], struct diag *diag)
{
    static const unsigned ranges[][2] = {
        [CALENDAR_AUTO] = {SHOWA_ZERO + 1, HEISEI_ZERO + 99},
        [CALENDAR_SHOWA] = {SHOWA_ZERO + 1, SHOWA_ZERO + 99},
        [CALENDAR_HEISEI] = {HEISEI_ZERO + 1, HEISEI_ZERO + 99},
        [CALENDAR_WESTERN] = {1900, 2099},
    };
    memset(out, 0, DATE_SIZE);
    if (date.year == 0)
        return true;
    if (date.year < ranges[calendar][0] || date.year > ranges[calendar][1]) {
        diag_error(diag, place, "the %s calendar cannot hold the year %u", calendar_names[calendar],
                   date.year);
        return diag_remedy(diag, "its two digits cover %u to %u; change the date or 'calendar'",
                           ranges[calendar][0], ranges[calendar][1]);
    }
    if (calendar == CALENDAR_AUTO)
        calendar = date.year <= HEISEI_ZERO ? CALENDAR_SHOWA : CALENDAR_HEISEI;
    out[0] = bcd_encode(calendar == CALENDAR_WESTERN ? date.year % 100
                                                     : date.year - ranges[calendar][0] + 1);
    out[1] = bcd_encode(date.month);
    out[2] = bcd_encode(date.day);
    return true;
}

enum calendar date_guess_calendar(const uint8_t bytes[DATE_SIZE])
{
    if (bytes[0] == 0x85 || bytes[0] == 0x86 || (bytes[0] == 0 && bytes[1] != 0))
        return CALENDAR_WESTERN;
    /* Disk Writer kiosks, and some homebrew, went on counting Showa after its end. */
    return bytes[0] > 0x63 ? CALENDAR_SHOWA : CALENDAR_AUTO;
}

bool date_decode(const uint8_t bytes[DATE_SIZE], enum calendar calendar, struct date *out)
{
    unsigned year;
    if (!bcd_decode(bytes[0], &year) || !bcd_decode(bytes[1], &out->month) ||
        !bcd_decode(bytes[2], &out->day) || (year == 0 && calendar != CALENDAR_WESTERN))
        return false;
    if (calendar == CALENDAR_AUTO)
        calendar = year >= LIKELY_SHOWA && year <= LAST_SHOWA ? CALENDAR_SHOWA : CALENDAR_HEISEI;
    if (calendar == CALENDAR_WESTERN)
        out->year = FIRST_WESTERN_YEAR + (year + 100 - FIRST_WESTERN_YEAR % 100) % 100;
    else
        out->year = year + (calendar == CALENDAR_SHOWA ? SHOWA_ZERO : HEISEI_ZERO);
    return date_is_real(*out);
}

const char *date_text(struct pool *pool, struct date date)
{
    return text_format(pool, "%04u-%02u-%02u", date.year, date.month, date.day);
}

const char *date_stored_text(struct pool *pool, const uint8_t *bytes)
{
    struct date date;
    return date_decode(bytes, date_guess_calendar(bytes), &date) ? date_text(pool, date) : NULL;
}
