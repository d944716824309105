#include "disk/date.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

/* The year before each era's first. */
enum { SHOWA_ZERO = 1925, HEISEI_ZERO = 1988, REIWA_ZERO = 2018 };
enum { FIRST_WESTERN_YEAR = 1980, SECONDS_A_DAY = 86400 };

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

static unsigned days_in_month(unsigned year, unsigned month)
{
    static const uint8_t days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return month < 1 || month > 12 ? 0 : days[month - 1] + (unsigned)(month == 2 && leap);
}

static bool is_real_day(struct date date)
{
    return date.day >= 1 && date.day <= days_in_month(date.year, date.month);
}

/* In UTC, so that the time zone never changes a disk. */
static bool read_today(struct place place, struct date *out, struct diag *diag)
{
    const char *epoch = getenv("SOURCE_DATE_EPOCH");
    unsigned long long seconds = (unsigned long long)time(NULL);
    if (epoch && *epoch) {
        if (strspn(epoch, "0123456789") != strlen(epoch) || strlen(epoch) > 11) {
            diag_error(diag, place, "SOURCE_DATE_EPOCH is '%.40s', which is not a time", epoch);
            return diag_remedy(diag, "set it to the seconds since 1970, or unset it");
        }
        seconds = strtoull(epoch, NULL, 10);
    }
    *out = (struct date){1970, 1, (unsigned)(seconds / SECONDS_A_DAY) + 1};
    while (!is_real_day(*out)) {
        out->day -= days_in_month(out->year, out->month);
        out->year += out->month / 12;
        out->month = out->month % 12 + 1;
    }
    return true;
}

static unsigned era_zero(char letter)
{
    switch (char_upper(letter)) {
    case 'S':
        return SHOWA_ZERO;
    case 'H':
        return HEISEI_ZERO;
    case 'R':
        return REIWA_ZERO;
    default:
        return 0;
    }
}

/* Three numbers of at most four digits, between any of - / and the full stop. */
static bool split_numbers(const char *text, unsigned numbers[3], size_t *first_length)
{
    for (int i = 0; i < 3; i++) {
        size_t length = strspn(text, "0123456789");
        if (length < 1 || length > 4 || (i < 2 ? !text[length] : text[length]) ||
            !strchr("-/.", text[length]))
            return false;
        if (i == 0)
            *first_length = length;
        numbers[i] = (unsigned)strtoul(text, NULL, 10);
        text += length + 1;
    }
    return true;
}

/* Spells a Japanese date, such as Showa 62 nen 4 gatsu 17 nichi in kanji, as S62.4.17. */
static const char *without_kanji(struct pool *pool, const char *text)
{
    static const char *const words[][2] = {
        {u8"\u662D\u548C", "S"}, {u8"\u5E73\u6210", "H"}, {u8"\u4EE4\u548C", "R"},
        {u8"\u5143", "1"},       {u8"\u5E74", "."},       {u8"\u6708", "."},
        {u8"\u65E5", ""},
    };
    struct buffer plain = {.pool = pool};
    while (*text) {
        size_t i = 0;
        while (i < COUNT_OF(words) && !text_starts_with(text, words[i][0]))
            i++;
        if (i < COUNT_OF(words)) {
            buffer_add_text(&plain, words[i][1]);
            text += strlen(words[i][0]);
        } else {
            buffer_add_byte(&plain, (uint8_t)*text++);
        }
    }
    return buffer_text(&plain);
}

static bool report_unreal_day(const char *text, struct date date, struct place place,
                              struct diag *diag)
{
    unsigned days = days_in_month(date.year, date.month);
    diag_error(diag, place, "there is no such day as %s", text);
    if (days == 0)
        return diag_remedy(diag, "the order is year, month, day, and months go from 1 to 12");
    return diag_remedy(diag, "month %u of %u has %u days", date.month, date.year, days);
}

bool date_parse(const char *text, struct place place, struct date *out, struct diag *diag)
{
    *out = (struct date){0};
    if (keyword_equal(text, "none"))
        return true;
    if (keyword_equal(text, "today"))
        return read_today(place, out, diag);
    const char *plain = without_kanji(diag->pool, text);
    unsigned zero = era_zero(plain[0]);
    unsigned numbers[3];
    size_t year_digits = 0;
    if (!split_numbers(zero ? plain + 1 : plain, numbers, &year_digits) || (zero && !numbers[0])) {
        diag_error(diag, place, "'%.40s' is not a date", text);
        return diag_remedy(diag, "write it as 1987-04-17 or S62.4.17, or write 'today'");
    }
    if (!zero && (year_digits != 4 || numbers[0] == 0)) {
        diag_error(diag, place, "the date %s is ambiguous", text);
        return diag_remedy(diag, "put the year first, with four digits or an era letter: "
                                 "1987-04-17 or S62.4.17");
    }
    *out = (struct date){zero + numbers[0], numbers[1], numbers[2]};
    return is_real_day(*out) || report_unreal_day(text, *out, place, diag);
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
        calendar = year >= 60 && year <= 63 ? CALENDAR_SHOWA : CALENDAR_HEISEI;
    if (calendar == CALENDAR_WESTERN)
        out->year = FIRST_WESTERN_YEAR + (year + 100 - FIRST_WESTERN_YEAR % 100) % 100;
    else
        out->year = year + (calendar == CALENDAR_SHOWA ? SHOWA_ZERO : HEISEI_ZERO);
    return is_real_day(*out);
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
