/* Why what was read does not start a game. */
#include "check/explain.h"

struct explanation explain_number(struct pool *pool, const char *what, unsigned number)
{
    return (struct explanation){
        text_format(pool, "the %s number is %u, and only 0 boots", what, number),
        text_format(pool, "put side A of disk 1 first, or set '%s_number = 0'", what)};
}

struct explanation explain_transfer_registers(const struct drive *drive)
{
    return (struct explanation){
        text_format(drive->pool,
                    "%s is written to the DMA, IRQ and drive registers in $%04X-$%04X, which can "
                    "stop the loader",
                    explain_title(drive), TRANSFER_REGISTERS, TRANSFER_REGISTERS_END - 1),
        "load it to $6000-$DFFF"};
}

struct explanation explain_overrun(const struct drive *drive, const struct file_fields *fields,
                                   bool is_bypass)
{
    struct pool *pool = drive->pool;
    const char *title = explain_title(drive);
    if (is_bypass)
        return (struct explanation){
            text_format(pool,
                        "%s looks like the IRQ bypass, which overwrites the loader's own variables "
                        "and so depends on the inside of the BIOS",
                        title),
            "try it in an emulator; 'licence = bypass' can be predicted"};
    size_t offset = file_overrun_offset(fields);
    return (struct explanation){
        text_format(pool,
                    "%s, loaded to $%04X, runs %s into the zero page at $%04zX, over the loader's "
                    "own variables; that is a crash unless it is an IRQ bypass",
                    title, fields->address, text_amount(pool, fields->size - offset, "byte"),
                    (fields->address + offset) & 0xFFFF),
        "shorten the file or move it"};
}

/* Why the BIOS passes over a file that was meant to get the disk past the check. */
static struct explanation explain_passed_over(struct pool *pool, const struct file *file,
                                              const char *role)
{
    const char *subject = text_format(pool, "the %s file %s", role, file->label);
    if (file->hidden)
        return (struct explanation){text_format(pool, "%s is beyond the file count", subject),
                                    "count it"};
    if (!file->boot)
        return (struct explanation){
            text_format(pool, "%s has the ID $%02X, above the boot ID", subject, file->fields.id),
            "lower its ID, or raise 'boot_id'"};
    if (file->fields.type == TYPE_PRG || file->fields.address != LICENCE_ADDRESS)
        return (struct explanation){text_format(pool, "%s does not load to PPU $2800", subject),
                                    "give it 'type = nametable' and 'address = $2800'"};
    return (struct explanation){text_format(pool, "a later boot file overwrites %s", subject),
                                "keep boot files off PPU $2800-$28DF and its mirror at $2C00"};
}

struct explanation explain_no_licence(struct pool *pool, const struct side *side,
                                      const struct memory *memory)
{
    for (struct file file = {0}; side_next_file(side, &file);) {
        if (licence_matches(bytes_slice(file.data, 0, LICENCE_SIZE)))
            return explain_passed_over(pool, &file, "licence");
        if (!file.boot && file_is_nmi_bypass(&file.fields, file.data))
            return explain_passed_over(pool, &file, "bypass");
    }
    return (struct explanation){
        memory->screen_touched ? "what the boot files leave at PPU $2800 is not the licence screen"
                               : "there is no licence screen and no bypass",
        "set 'licence = bypass' in [disk], or give your own screen as 'licence = PATH'"};
}

struct explanation explain_late_nmi(bool still_enabled, bool left_to_gaps)
{
    if (!still_enabled)
        return (struct explanation){
            "the NMI is turned on, and off again less than a frame later",
            "load one byte to $2000 and no more, as 'licence = bypass' does"};
    return (struct explanation){
        left_to_gaps ? "whether the bypass's NMI comes in time depends on the emulator's gaps"
                     : "loading ends less than a frame after the bypass, so its NMI comes in time "
                       "only by luck",
        "follow it with a counted file of 256 bytes, as 'licence = bypass' does"};
}

static const char nmi_remedy[] =
    "load the vectors at $DFF6 and the code from boot files before the bypass";

const struct explanation nmi_race = {
    "the NMI can come at a moment when its vector or its handler is not in place", nmi_remedy};

struct explanation explain_bad_nmi(struct pool *pool, struct vector nmi)
{
    return (struct explanation){
        text_format(pool, "when the bypass raises its NMI, %s", vector_problem(pool, nmi)),
        nmi_remedy};
}

struct explanation explain_untested_crc(struct pool *pool, const struct verdict *strict,
                                        const struct verdict *lenient)
{
    return (struct explanation){
        text_format(pool,
                    "%sno source says whether the BIOS tests the CRC of data that it does not "
                    "load: if it does the verdict is %s, and if not, %s",
                    strict->result == BOOT_ERROR ? text_format(pool, "%s, and ", strict->why.cause)
                                                 : "",
                    verdict_outcome(pool, strict), verdict_outcome(pool, lenient)),
        strict->why.remedy ? strict->why.remedy : lenient->why.remedy};
}
