#include "format/forms.h"

#include "format/fit.h"
#include "format/framing.h"

const char *const form_names[] = {"header", "no-header", "qd", NULL};

enum step { AS_GIVEN, OTHER_HEADER_STATE, FIRST_WRITTEN, STEP_COUNT = FIRST_WRITTEN + FORM_OTHER };

const char *form_title(enum form_kind kind)
{
    static const char *const titles[] = {"the .fds with a header", "the .fds without a header",
                                         "the .qd", "the file as it is"};
    return titles[kind];
}

static enum form_kind kind_as_given(const struct image *image)
{
    if (image->misframed || image->cut_front || image->wrapped_at)
        return FORM_OTHER;
    if (image->format == &format_fds)
        return image->headerless ? FORM_NO_HEADER : FORM_HEADER;
    return image->format == &format_qd ? FORM_QD : FORM_OTHER;
}

static bool change_header_state(const struct image *image, struct form *form)
{
    enum form_kind given = kind_as_given(image);
    if (given == FORM_HEADER) {
        form->kind = FORM_NO_HEADER;
        form->bytes = bytes_slice(image->whole, FDS_HEADER_SIZE, SIZE_MAX);
    } else if (given == FORM_NO_HEADER) {
        framing_add_header(&form->own, image->side_count);
        buffer_add_bytes(&form->own, image->whole);
        form->kind = FORM_HEADER;
        form->bytes = buffer_bytes(&form->own);
    }
    return given == FORM_HEADER || given == FORM_NO_HEADER;
}

static bool write_form(const struct disk *disk, enum form_kind kind, struct form *form)
{
    const struct format *format = kind == FORM_QD ? &format_qd : &format_fds;
    if (!fit_holds(format, disk))
        return false;
    format->write(&(struct writing){.sides = disk->sides,
                                    .side_count = disk->side_count,
                                    .headerless = kind == FORM_NO_HEADER},
                  &form->own);
    form->kind = kind;
    form->bytes = buffer_bytes(&form->own);
    return true;
}

static bool take_step(const struct disk *disk, const struct image *image, size_t step,
                      struct form *form)
{
    if (step >= FIRST_WRITTEN)
        return write_form(disk, (enum form_kind)(step - FIRST_WRITTEN), form);
    if (image->whole.size == 0)
        return false;
    if (step == OTHER_HEADER_STATE)
        return change_header_state(image, form);
    form->kind = kind_as_given(image);
    form->bytes = image->whole;
    return true;
}

bool forms_next(const struct disk *disk, const struct image *image, struct form *form)
{
    form->own.pool = disk->pool;
    while (form->next < STEP_COUNT) {
        size_t step = form->next++;
        if (form->skips_variants && step >= FIRST_WRITTEN &&
            form->kinds_seen >> (step - FIRST_WRITTEN) & 1)
            continue;
        form->own.size = 0;
        /* Room for the largest, so that it is never moved. */
        if (step >= FIRST_WRITTEN || (step == OTHER_HEADER_STATE && image->headerless))
            buffer_reserve(&form->own, disk->side_count * format_qd.side_limit);
        if (take_step(disk, image, step, form)) {
            form->is_as_given = step == AS_GIVEN;
            form->kinds_seen |= 1U << form->kind;
            return true;
        }
    }
    buffer_release(&form->own);
    return false;
}
