/* The dependency file of -MF. */
#include "base/path.h"
#include "cli/command.h"

#include <stdlib.h>
#include <string.h>

static bool is_drive_colon(const char *path, const char *at)
{
    return at == path + 1 && char_is_letter(path[0]) && (at[1] == '/' || at[1] == '\\');
}

/* GNU make has no escape for `=` or `;`, but a function call is expanded after it has looked. */
static void add_escaped(struct buffer *out, const char *path, bool is_target)
{
    for (const char *at = path; *at; at++) {
        if (*at == '$')
            buffer_add_text(out, "$$");
        else if (*at == '=')
            buffer_add_text(out, "$(strip =)");
        else if (*at == ';')
            buffer_add_text(out, is_target ? "\\\\\\;" : "\\\\\\;");
        else if (path_is_separator(*at))
            buffer_add_byte(out, '/');
        else if (strchr(" \t#*?[", *at) || (*at == ':' && !is_drive_colon(path, at)) ||
                 (*at == '%' && is_target) || (*at == '|' && !is_target))
            buffer_format(out, "\\%c", *at);
        else
            buffer_add_byte(out, (uint8_t)*at);
    }
}

static int compare_inputs(const void *a, const void *b)
{
    const struct input *first = *(const struct input *const *)a;
    const struct input *second = *(const struct input *const *)b;
    int order = strcmp(first->path, second->path);
    return order ? order : (first > second) - (first < second);
}

/* The inputs' paths in the order of reading, with NULL in place of each repeat. */
static const char **distinct_paths(const struct run *run)
{
    const struct inputs *inputs = &run->inputs;
    const void **sorted = pool_alloc(run->pool, inputs->count * sizeof *sorted);
    const char **paths = pool_alloc(run->pool, inputs->count * sizeof *paths);
    for (size_t i = 0; i < inputs->count; i++)
        sorted[i] = &inputs->files[i];
    qsort(sorted, inputs->count, sizeof *sorted, compare_inputs);
    const char *last = "";
    for (size_t i = 0; i < inputs->count; i++) {
        const struct input *input = sorted[i];
        if (strcmp(input->path, last) != 0)
            last = paths[input - inputs->files] = input->path;
    }
    return paths;
}

static void add_targets(const struct run *run, struct buffer *out)
{
    for (size_t i = 0; i < run->outputs.count; i++) {
        const char *path = run->outputs.files[i].path;
        if (output_is_stream(path))
            continue;
        buffer_add_text(out, out->size ? " " : "");
        add_escaped(out, path, true);
    }
    if (out->size == 0)
        add_escaped(out, run->options.dependency_file, true);
    buffer_add_byte(out, ':');
}

bool add_dependency_file(struct run *run)
{
    if (!run->options.dependency_file)
        return true;
    const char **paths = distinct_paths(run);
    struct buffer text = {.pool = run->pool};
    struct buffer phony = text;
    add_targets(run, &text);
    for (size_t i = 0; i < run->inputs.count; i++) {
        if (!paths[i])
            continue;
        if (strpbrk(paths[i], "\n\r"))
            return diag_error(&run->diag, NOWHERE, "make cannot name '%s', which has a line end",
                              paths[i]);
        buffer_add_text(&text, " \\\n ");
        add_escaped(&text, paths[i], false);
        /* So that make goes on when a file is deleted along with its mention. */
        buffer_add_byte(&phony, '\n');
        add_escaped(&phony, paths[i], true);
        buffer_add_text(&phony, ":\n");
    }
    buffer_add_byte(&text, '\n');
    buffer_add_bytes(&text, buffer_bytes(&phony));
    outputs_add(&run->outputs, run->pool, run->options.dependency_file, buffer_bytes(&text),
                NOWHERE);
    return true;
}
