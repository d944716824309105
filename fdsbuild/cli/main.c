#include "cli/help.h"
#include "cli/options.h"
#include "cli/version.h"
#include "view/message.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static void out_of_memory(void)
{
    platform_write(PLATFORM_STANDARD_ERROR, text_bytes("fdsbuild: error: out of memory\n"));
    exit(STATUS_FAILED);
}

static bool writes_to_standard_output(const struct outputs *outputs)
{
    for (size_t i = 0; i < outputs->count; i++)
        if (output_is_standard(outputs->files[i].path))
            return true;
    return false;
}

static enum status run_command(const struct options *options, struct job *job)
{
    const struct command *command = &commands[options->command];
    job->request = options->request;
    if (options->help)
        return help_write(options->command_named ? command->name : NULL, &job->text, &job->diag);
    if (options->version) {
        buffer_add_text(&job->text, "fdsbuild " FDSBUILD_VERSION "\n");
        return STATUS_DONE;
    }
    if (!command->work)
        return help_write(job->request.operand_count ? job->request.operands[0] : NULL, &job->text,
                          &job->diag);
    enum status status = job_perform(job, command->work);
    if (status != STATUS_DONE)
        return status;
    return status_of(outputs_commit(&job->outputs, &job->inputs, &job->diag));
}

static void print_messages(struct diag *diag)
{
    if (diag->count == 0)
        return;
    const char *no_colour = getenv("NO_COLOR");
    bool colour = !(no_colour && *no_colour) && platform_shows_colour(PLATFORM_STANDARD_ERROR);
    struct buffer text = {.pool = diag->pool};
    messages_format(diag, colour, &text);
    platform_write(PLATFORM_STANDARD_ERROR, buffer_bytes(&text));
}

int main(int argument_count, char **arguments)
{
    struct pool pool = {.exhausted = out_of_memory, .expect_writes = platform_expect_writes};
    struct job job = {.pool = &pool, .diag = {.pool = &pool}, .text = {.pool = &pool}};
    struct options options;
    arguments = platform_start(&pool, &argument_count, arguments);
    enum status status = STATUS_USAGE;
    if (options_parse(argument_count, arguments, &options, &job.diag))
        status = run_command(&options, &job);

    /* An image on standard output must not have a table in it. */
    int handle = writes_to_standard_output(&job.outputs) ? PLATFORM_STANDARD_ERROR
                                                         : PLATFORM_STANDARD_OUTPUT;
    if (!platform_write(handle, buffer_bytes(&job.text))) {
        diag_error(&job.diag, NOWHERE, "cannot write to standard output: %s", strerror(errno));
        status = STATUS_FAILED;
    }
    print_messages(&job.diag);
    pool_free(&pool);
    return (int)status;
}
