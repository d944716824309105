#include "doctor/doctor.h"
#include "job/save.h"

/* A side file that came with its set is not read again. One whole image may be given twice. */
static bool was_read_with_set(const struct job *job, const char *path, const struct image *last)
{
    return last->format && last->format->spread != SPREAD_ONE_FILE &&
           input_was_read(&job->inputs, path);
}

static bool join_images(struct job *job, struct disk *disk)
{
    struct image image = {0};
    bool device_stated = false;
    for (size_t i = 0; i < job->request.operand_count; i++) {
        const char *path = job->request.operands[i];
        if (!was_read_with_set(job, path, &image) && !load_image(job, path, disk, &image))
            return false;
        device_stated |= image.format == &format_fqd;
    }
    struct doctor_description description;
    if (!device_stated && doctor_describe(disk, &description))
        disk->fqd_device = description.fqd_device;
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
    return status_of(join_images(job, &subject.disk) &&
                     (!job->request.sides || pick_sides(job, &subject.disk)) &&
                     apply_faults(job, &subject) && save_disk(job, &subject));
}
