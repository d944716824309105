/* Input: a label file of any kind. Saved in other ways, it must give the same answers. */
#include "sandbox.h"

static const char manifest[] = "[disk]\nlabels = game.lbl\n"
                               "[file MAIN]\naddress = main\nwords = nmi, reset + 1, main - 1\n";

/* The image, or nothing if the build fails. */
static struct bytes build_with(struct sandbox *sandbox, struct bytes labels)
{
    sandbox_add(sandbox, HOME "game.lbl", labels);
    bool built = RUN(sandbox, "build", HOME "game.ini", "-f", "fqd", "-o", "-");
    return built ? sandbox_output(sandbox) : (struct bytes){NULL, 0};
}

/* As Windows PowerShell redirects it: UTF-16 with a mark, and CRLF. Nothing unless it is ASCII. */
static struct bytes as_on_windows(struct pool *pool, struct bytes text)
{
    struct buffer saved = {.pool = pool};
    buffer_add_le(&saved, 0xFEFF, 2);
    for (size_t i = 0; i < text.size; i++) {
        if (text.data[i] == 0 || text.data[i] >= 0x7F)
            return (struct bytes){NULL, 0};
        if (text.data[i] == '\n')
            buffer_add_le(&saved, '\r', 2);
        buffer_add_le(&saved, text.data[i], 2);
    }
    return buffer_bytes(&saved);
}

void fuzz_one(struct sandbox *sandbox, struct bytes input)
{
    sandbox_add(sandbox, HOME "game.ini", text_bytes(manifest));
    struct bytes image = build_with(sandbox, input);
    RUN(sandbox, "symbols", HOME "game.ini", "-f", "mlb", "-o", HOME "game.mlb");
    struct bytes saved = as_on_windows(&sandbox->pool, input);
    require(sandbox, !saved.size || bytes_equal(image, build_with(sandbox, saved)),
            "the encoding of a label file changes nothing");
}
