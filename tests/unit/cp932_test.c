/* Our table of Microsoft's characters, against the C library's converters. */
#include "base/cp932.h"
#include "support.h"

#include <iconv.h>

/* 0 unless the two bytes are one character. */
static uint32_t decode(iconv_t converter, uint8_t lead, uint8_t trail)
{
    uint8_t pair[] = {lead, trail};
    uint8_t wide[4];
    char *from = (char *)pair;
    char *to = (char *)wide;
    size_t left = sizeof pair;
    size_t room = sizeof wide;
    return iconv(converter, &from, &left, &to, &room) == (size_t)-1 ? 0 : read_le32(wide);
}

static void the_table_makes_cp932_of_shift_jis(void **state)
{
    (void)state;
    iconv_t microsoft = iconv_open("UTF-32LE", "CP932");
    iconv_t plain = iconv_open("UTF-32LE", "SHIFT_JIS");
    size_t own_count = 0;
    for (unsigned code = 0x8100; code <= 0xFFFF; code++) {
        uint8_t lead = (uint8_t)(code >> 8);
        uint32_t own = cp932_own_character(lead, (uint8_t)code);
        own_count += own != 0;
        assert_int_equal(decode(microsoft, lead, (uint8_t)code),
                         own ? own : decode(plain, lead, (uint8_t)code));
    }
    assert_true(own_count > 800);
    iconv_close(microsoft);
    iconv_close(plain);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_table_makes_cp932_of_shift_jis)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
