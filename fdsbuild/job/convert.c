#include "disk/merge.h"
#include "doctor/doctor.h"
#include "format/naming.h"
#include "job/operand.h"
#include "job/patch_base.h"
#include "job/patching.h"
#include "job/save.h"

/* A side file that came with its set is not read again. One whole image may be given twice. */
static bool was_read_with_set(const struct job *job, const char *path, const struct image *last)
{
    return last->format && last->format->spread != SPREAD_ONE_FILE &&
           input_was_read(&job->inputs, path);
}

static void choose_device(struct disk *disk)
{
    struct doctor_description description;
    if (doctor_describe(disk, &description))
        disk->fqd_device = description.fqd_device;
}

static bool join_images(struct job *job, struct subject *subject)
{
    struct image *image = &subject->image;
    bool device_stated = false;
    for (size_t i = 0; i < job->request.operand_count; i++) {
        struct buffer file = {.pool = job->pool};
        const char *path = job->request.operands[i];
        if (was_read_with_set(job, path, image))
            continue;
        path = image_first_path(job->pool, path);
        if (!image_read_file(&job->inputs, path, &file, &job->diag) ||
            !image_load(&job->inputs, path, &file, &subject->disk, image, &job->diag))
            return false;
        device_stated |= image->format == &format_fqd;
        if (i == 0)
            continue;
        /* Joined images are no one file, and signal files are large. */
        image->whole = (struct bytes){NULL, 0};
        if (image->format->is_signal)
            buffer_release(&file);
    }
    if (!device_stated)
        choose_device(&subject->disk);
    return true;
}

static bool may_merge(struct job *job, const struct subject *read, const struct disk *first)
{
    struct place place = read->disk.sides[0].place;
    if (read->image.format->keeps == KEEPS_BLOCKS) {
        diag_error(&job->diag, place, "--merge goes by CRCs, and a %s image stores none",
                   read->image.format->name);
        return diag_remedy(&job->diag, "give the reads as .qd, .bin or .raw");
    }
    if (read->disk.side_count == first->side_count)
        return true;
    diag_error(&job->diag, place, "this read has %s, and the first has %zu",
               text_amount(job->pool, read->disk.side_count, "side"), first->side_count);
    return diag_remedy(&job->diag, "merge the reads of each side, and join the results");
}

static bool merge_reads(struct job *job, struct disk *disk)
{
    struct disk *reads = pool_alloc(job->pool, job->request.operand_count * sizeof *reads);
    struct image set = {0};
    size_t count = 0;
    for (size_t i = 0; i < job->request.operand_count; i++) {
        const char *path = job->request.operands[i];
        struct subject read;
        if (was_read_with_set(job, path, &set) && !naming_is_first_side(set.format, path))
            continue;
        if (!load_operand(job, i, &read))
            return false;
        set = read.image.file_count > 1 ? read.image : set;
        reads[count++] = read.disk;
        if (!may_merge(job, &read, reads))
            return false;
    }
    if (!disk_merge(reads, count, disk, &job->diag))
        return false;
    choose_device(disk);
    return true;
}

static bool has_warned_of(const struct diag *diag, const struct warning *warning)
{
    for (size_t i = 0; i < diag->count; i++)
        if (diag->messages[i].warning == warning)
            return true;
    return false;
}

/* Damage is reported last, since what has been mended is none. */
static bool gather_disk(struct job *job, struct subject *subject)
{
    const struct request *request = &job->request;
    if (!(request->merge ? merge_reads(job, &subject->disk) : join_images(job, subject)))
        return false;
    if (!apply_patches(job, subject))
        return false;
    if (request->fix_crcs)
        disk_fix_crcs(&subject->disk, &job->diag);
    if (!has_warned_of(&job->diag, WARNING(UNREPAIRED)))
        image_report_damage(&(struct image){.side_count = subject->disk.side_count}, &subject->disk,
                            &job->diag);
    return true;
}

/* A side may be picked twice, and a fault on one copy must leave the other alone. */
static void add_copy(struct disk *disk, const struct side *original)
{
    struct side *side = disk_add_side(disk, original->place);
    side->tail = original->tail;
    side->padding = original->padding;
    for (size_t i = 0; i < original->block_count; i++) {
        struct block *block = side_add_block(disk->pool, side, original->blocks[i].bytes);
        struct buffer junk = {.pool = disk->pool};
        *block = original->blocks[i];
        buffer_add_bytes(&junk, block->gap.junk);
        block->gap.junk = buffer_bytes(&junk);
    }
}

static bool pick_sides(struct job *job, struct disk *disk)
{
    struct scan list = scan_of_text("--sides", job->request.sides, &job->diag);
    struct disk picked = {.pool = job->pool, .fqd_device = disk->fqd_device};
    do {
        struct place place = scan_place(&list);
        const char *name = scan_word(&list);
        if (!name)
            return false;
        const struct side *side = disk_find_side(disk, name);
        if (!side) {
            diag_error(&job->diag, place, "there is no side '%s'", name);
            return diag_remedy(&job->diag,
                               "the input has %s, named A, B, 2A, 2B ... or A, B, C ...",
                               text_amount(job->pool, disk->side_count, "side"));
        }
        if (picked.side_count == MAX_SIDES) {
            diag_error(&job->diag, place, "more than %d sides, which is the limit", MAX_SIDES);
            return diag_remedy(&job->diag, "split them over several images");
        }
        add_copy(&picked, side);
    } while (scan_has_more(&list));
    *disk = picked;
    return true;
}

enum status job_convert(struct job *job)
{
    struct subject subject = subject_named(job, job->request.operands[0]);
    if (!patch_base_is_known(job))
        return STATUS_USAGE;
    return status_of(gather_disk(job, &subject) &&
                     (!job->request.sides || pick_sides(job, &subject.disk)) &&
                     apply_faults(job, &subject) && save_disk(job, &subject));
}
