#include "check/boot.h"

#include "check/explain.h"

/* One video frame at the drive's speed: the longest that an enabled NMI can take to come. */
enum {
    FRAME_BITS = 8 * 201
};

const char *const boot_result_names[] = {"ok", "error", "crash", "unknown", "doctor", NULL};

struct pass {
    struct pool *pool;
    const struct side *side;
    struct drive drive;
    struct verdict *verdict;
    uint8_t boot_id;
    struct buffer data;

    bool nmi_enabled;
    struct moment nmi_enabled_at;
    size_t bypass_block;
    bool nmi_ready_at_once; /* its vector and handler were there when it was enabled */
};

/* Every step returns false once the verdict is settled. */
static bool settle(struct pass *pass, enum boot_result result, size_t block, const char *cause,
                   const char *remedy)
{
    struct verdict *verdict = pass->verdict;
    verdict->result = result;
    verdict->block = block;
    verdict->cause = cause;
    verdict->remedy = remedy;
    return false;
}

static size_t current_block(const struct pass *pass)
{
    return explain_block(pass->side, &pass->drive);
}

static bool nmi_has_come(const struct pass *pass)
{
    return pass->nmi_enabled &&
           pass->drive.now.earliest >= pass->nmi_enabled_at.earliest + FRAME_BITS;
}

static bool take_nmi(struct pass *pass)
{
    struct verdict *verdict = pass->verdict;
    enum vector_state state = memory_vector(&verdict->memory, NMI_VECTOR, &verdict->entry);
    verdict->route = ROUTE_NMI;
    verdict->pass_complete = true;
    verdict->load_bits = pass->nmi_enabled_at.latest + FRAME_BITS;
    if (state == VECTOR_GOOD && pass->nmi_ready_at_once)
        return settle(pass, BOOT_OK, pass->bypass_block, NULL, NULL);
    const char *remedy = "load the vectors at $DFF6 and the code from boot files before the bypass";
    if (state == VECTOR_GOOD)
        return settle(pass, BOOT_UNKNOWN, pass->bypass_block,
                      "the NMI can come before its vector and handler are loaded", remedy);
    return settle(pass, state == VECTOR_TO_ROM ? BOOT_UNKNOWN : BOOT_CRASH, pass->bypass_block,
                  text_format(pass->pool, "when the bypass raises its NMI, %s",
                              memory_vector_problem(pass->pool, &verdict->memory, NMI_VECTOR)),
                  remedy);
}

/* The BIOS gives up, unless an NMI takes over first. */
static bool fail(struct pass *pass, enum bios_error error, struct explanation why)
{
    /* After a missing file the BIOS starts its second try, which gives the NMI time. */
    if (nmi_has_come(pass) || (pass->nmi_enabled && error == ERROR_HEADER_CODE))
        return take_nmi(pass);
    if (pass->nmi_enabled)
        return settle(pass, BOOT_UNKNOWN, current_block(pass),
                      text_format(pass->pool,
                                  "%s; that is error %02d unless the bypass's NMI comes first",
                                  why.cause, error),
                      why.remedy);
    pass->verdict->error = error;
    return settle(pass, BOOT_ERROR, current_block(pass), why.cause, why.remedy);
}

static bool give_up(struct pass *pass, struct explanation why)
{
    if (nmi_has_come(pass))
        return take_nmi(pass);
    return settle(pass, BOOT_UNKNOWN, current_block(pass), why.cause, why.remedy);
}

static bool run_off_the_end(struct pass *pass)
{
    struct explanation why = explain_end(pass->pool, pass->side, &pass->drive);
    if (pass->drive.feed == FEED_TRACK)
        return fail(pass, ERROR_END_OF_DISK, why);
    why.cause = text_format(pass->pool, "%s, and emulators differ on what follows", why.cause);
    return give_up(pass, why);
}

static bool read_bytes(struct pass *pass, uint8_t *out, size_t size)
{
    return drive_read(&pass->drive, out, size) == size || run_off_the_end(pass);
}

static bool start_block(struct pass *pass, uint8_t due)
{
    uint8_t code;
    if (nmi_has_come(pass))
        return take_nmi(pass);
    if (!drive_start_block(&pass->drive)) {
        if (pass->nmi_enabled)
            return take_nmi(pass);
        return give_up(pass, explain_no_block(pass->pool, pass->side, due));
    }
    if (nmi_has_come(pass))
        return take_nmi(pass);
    if (!read_bytes(pass, &code, 1))
        return false;
    return code == due || fail(pass, (enum bios_error)(ERROR_INFO_CODE + due - CODE_INFO),
                               explain_code(pass->pool, pass->side, &pass->drive, code, due));
}

/* `loaded` is false for data that the BIOS reads past. */
static bool end_block(struct pass *pass, bool loaded)
{
    bool crc_right;
    if (!drive_end_block(&pass->drive, &crc_right))
        return run_off_the_end(pass);
    if (crc_right)
        return true;
    struct explanation why = explain_crc(pass->pool, pass->side, &pass->drive);
    if (loaded)
        return fail(pass, ERROR_CRC, why);
    why.cause = text_format(pass->pool,
                            "%s; no source says whether the BIOS tests the CRC of data that it "
                            "does not load",
                            why.cause);
    return give_up(pass, why);
}

static bool check_number(struct pass *pass, uint8_t number, enum bios_error error)
{
    const char *key = error == ERROR_SIDE ? "side" : "disk";
    if (number == 0)
        return true;
    return fail(
        pass, error,
        (struct explanation){
            text_format(pass->pool, "the %s number is %u, and only 0 boots", key, number),
            text_format(pass->pool, "put side A of disk 1 first, or set '%s_number = 0'", key)});
}

static bool read_info(struct pass *pass)
{
    uint8_t info[INFO_SIZE];
    if (!start_block(pass, CODE_INFO) || !read_bytes(pass, info + INFO_SIGNATURE, SIGNATURE_SIZE))
        return false;
    if (!info_has_signature((struct bytes){info, INFO_LICENSEE}, 0))
        return fail(pass, ERROR_SIGNATURE,
                    (struct explanation){"the disk info block lacks the signature " SIGNATURE,
                                         "restore bytes 1 to 14 of that block"});
    if (!read_bytes(pass, info + INFO_LICENSEE, INFO_DISK_NUMBER - INFO_LICENSEE) ||
        !check_number(pass, info[INFO_SIDE_NUMBER], ERROR_SIDE) ||
        !read_bytes(pass, info + INFO_DISK_NUMBER, 1) ||
        !check_number(pass, info[INFO_DISK_NUMBER], ERROR_DISK) ||
        !read_bytes(pass, info + INFO_DISK_TYPE, INFO_SIZE - INFO_DISK_TYPE))
        return false;
    pass->boot_id = info[INFO_BOOT_ID];
    return end_block(pass, true);
}

/* Follows a file's writes to the PPU's control register. `start` is when its data began. */
static void watch_ppu_control(struct pass *pass, size_t address, struct bytes data,
                              struct moment start)
{
    for (size_t i = 0; i < data.size && address + i < PPU_REGISTERS_END; i++) {
        if (!address_is_ppu_control(address + i))
            continue;
        struct moment now = {start.earliest + 8 * (i + 1), start.latest + 8 * (i + 1)};
        if (pass->nmi_enabled && now.earliest >= pass->nmi_enabled_at.earliest + FRAME_BITS)
            return;
        bool enable = data.data[i] & NMI_ENABLE;
        if (enable && !pass->nmi_enabled) {
            uint16_t handler;
            pass->nmi_enabled_at = now;
            pass->bypass_block = current_block(pass);
            pass->nmi_ready_at_once =
                memory_vector(&pass->verdict->memory, NMI_VECTOR, &handler) == VECTOR_GOOD;
        }
        pass->nmi_enabled = enable;
    }
}

static bool overrun(struct pass *pass, const struct file_fields *fields, struct bytes data)
{
    if (!file_is_irq_bypass(fields, data))
        return give_up(pass, explain_overrun(pass->pool, fields));
    pass->verdict->route = ROUTE_IRQ;
    return give_up(pass, (struct explanation){
                             "this looks like the IRQ bypass, which overwrites the loader's own "
                             "variables and so depends on the inside of the BIOS",
                             "try it in an emulator; 'licence = bypass' can be predicted"});
}

static bool load(struct pass *pass, const struct file_fields *fields, struct bytes data,
                 struct moment start)
{
    if (file_is_doctor_header(fields) && data.size > 0 && !pass->nmi_enabled)
        return settle(pass, BOOT_DOCTOR, current_block(pass),
                      "a Game Doctor or Magic Card takes over at the Doctor Header", NULL);
    if (file_overrun_offset(fields) < data.size)
        return overrun(pass, fields, data);
    memory_load(&pass->verdict->memory, fields, data);
    if (fields->type == TYPE_PRG)
        watch_ppu_control(pass, fields->address, data, start);
    return true;
}

static bool read_file(struct pass *pass)
{
    uint8_t header[HEADER_SIZE];
    struct file_fields fields;
    if (!start_block(pass, CODE_HEADER) || !read_bytes(pass, header + 1, HEADER_SIZE - 1) ||
        !end_block(pass, true) || !start_block(pass, CODE_DATA))
        return false;
    file_fields_read(header, &fields);
    bool loaded = fields.id <= pass->boot_id && !file_is_discarded(&fields);
    struct moment start = pass->drive.now;
    uint8_t *bytes = buffer_reserve(&pass->data, fields.size);
    struct bytes data = {bytes, drive_read(&pass->drive, bytes, fields.size)};
    if (loaded && !load(pass, &fields, data, start))
        return false;
    return data.size == fields.size ? end_block(pass, loaded) : run_off_the_end(pass);
}

static bool read_side(struct pass *pass)
{
    uint8_t count;
    if (!read_info(pass) || !start_block(pass, CODE_COUNT) || !read_bytes(pass, &count, 1) ||
        !end_block(pass, true))
        return false;
    while (count-- > 0)
        if (!read_file(pass))
            return false;
    return !nmi_has_come(pass) || take_nmi(pass);
}

static bool refuse_licence(struct pass *pass)
{
    const char *filler = "follow it with a counted file of 256 bytes, as 'licence = bypass' does";
    if (pass->nmi_enabled && pass->drive.now.latest >= pass->nmi_enabled_at.latest + FRAME_BITS)
        return settle(pass, BOOT_UNKNOWN, pass->bypass_block,
                      "whether the bypass's NMI comes in time depends on the emulator's gaps",
                      filler);
    pass->verdict->error = ERROR_LICENCE;
    if (pass->nmi_enabled)
        return settle(pass, BOOT_ERROR, pass->bypass_block,
                      "loading ends less than a frame after the bypass, before its NMI", filler);
    return settle(pass, BOOT_ERROR, NO_BLOCK,
                  pass->verdict->memory.screen_touched
                      ? "what the boot files leave at PPU $2800 is not the licence screen"
                      : "there is no licence screen and no bypass",
                  "set 'licence = bypass' in [disk], or give your own screen as 'licence = PATH'");
}

static bool start_game(struct pass *pass)
{
    struct verdict *verdict = pass->verdict;
    verdict->pass_complete = true;
    if (!licence_matches((struct bytes){verdict->memory.screen, LICENCE_SIZE}))
        return refuse_licence(pass);
    verdict->route = ROUTE_LICENCE;
    enum vector_state state = memory_vector(&verdict->memory, RESET_VECTOR, &verdict->entry);
    if (state != VECTOR_GOOD)
        return settle(pass, state == VECTOR_TO_ROM ? BOOT_UNKNOWN : BOOT_CRASH, NO_BLOCK,
                      memory_vector_problem(pass->pool, &verdict->memory, RESET_VECTOR),
                      "load the vectors at $DFF6 and the code from boot files");
    if (verdict->entry < PROGRAM_RAM)
        return settle(
            pass, BOOT_UNKNOWN, NO_BLOCK,
            "the game starts in the console's RAM, which the licence screen may overwrite",
            "start it in $6000-$DFFF");
    return settle(pass, BOOT_OK, NO_BLOCK, NULL, NULL);
}

void boot_predict(struct pool *pool, const struct side *side, enum feed feed, struct verdict *out)
{
    struct pass pass = {.pool = pool, .side = side, .verdict = out, .data = {.pool = pool}};
    *out = (struct verdict){.block = NO_BLOCK};
    drive_insert(&pass.drive, pool, side, feed);
    if (read_side(&pass))
        start_game(&pass);
    if (out->route != ROUTE_NMI)
        out->load_bits = pass.drive.now.latest;
    buffer_release(&pass.data);
    drive_eject(&pass.drive);
}

const char *verdict_outcome(struct pool *pool, const struct verdict *verdict)
{
    if (verdict->result == BOOT_ERROR)
        return text_format(pool, "error %02u", verdict->error);
    return boot_result_names[verdict->result];
}

struct place verdict_place(const struct verdict *verdict, const struct side *side)
{
    return verdict->block == NO_BLOCK ? side->place : side->blocks[verdict->block].place;
}
