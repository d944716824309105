#include "check/findings.h"
#include "check/loaders.h"
#include "cli/json.h"
#include "cli/load.h"
#include "cli/report.h"
#include "disk/track.h"
#include "doctor/doctor.h"

enum {
    MOST_PRINTED = 200
};

struct examination {
    struct subject subject;
    const struct disk *disk;
    struct storage storage;
    enum feed feed;
    struct verdict verdict;
    struct diag findings;
};

static const char *const route_names[] = {NULL, "licence", "nmi-bypass", "irq-bypass"};

static const char *seconds_text(struct pool *pool, const struct verdict *verdict)
{
    size_t hundredths = (verdict->load_bits + BITS_A_SECOND / 200) / (BITS_A_SECOND / 100);
    return text_format(pool, "%zu.%02zu", hundredths / 100, hundredths % 100);
}

static void print_verdict(const struct examination *exam, struct buffer *out)
{
    static const char *const headlines[] = {[BOOT_ERROR] = "does not boot: error",
                                            [BOOT_CRASH] = "does not boot: crash",
                                            [BOOT_UNKNOWN] = "unknown whether it boots",
                                            [BOOT_DOCTOR] = "doctor"};
    const struct verdict *verdict = &exam->verdict;
    struct doctor_description doctor;
    struct buffer text = {.pool = out->pool};
    report_add_safely(out, text_bytes(exam->subject.path));
    if (verdict->result == BOOT_OK) {
        buffer_format(out, ": boots by %s, entering at $%04X after %s seconds of loading\n",
                      verdict->route == ROUTE_NMI ? "NMI bypass" : "licence screen", verdict->entry,
                      seconds_text(out->pool, verdict));
        return;
    }
    buffer_format(out, ": %s", headlines[verdict->result]);
    if (verdict->result == BOOT_ERROR)
        buffer_format(out, " %02u", verdict->error);
    if (verdict->result == BOOT_DOCTOR && doctor_describe(exam->disk, &doctor))
        buffer_format(out, " disk: %s", doctor.summary);
    else if (verdict->block != NO_BLOCK)
        buffer_format(&text, ", at block %zu: %s", verdict->block,
                      block_title(out->pool, &exam->disk->sides[0], verdict->block));
    report_add_safely(out, buffer_bytes(&text));
    buffer_add_text(out, "\n  cause:  ");
    report_add_safely(out, text_bytes(verdict->cause));
    if (verdict->remedy)
        buffer_format(out, "\n  remedy: %s", verdict->remedy);
    buffer_add_byte(out, '\n');
}

static void print_text(const struct examination *exam, struct buffer *out)
{
    print_verdict(exam, out);
    if (exam->findings.count > 0)
        buffer_add_byte(out, '\n');
    for (size_t i = 0; i < smaller(exam->findings.count, MOST_PRINTED); i++)
        report_format(&exam->findings.messages[i], false, out);
    if (exam->findings.count > MOST_PRINTED)
        buffer_format(out, "and %zu more, which --json lists\n",
                      exam->findings.count - MOST_PRINTED);
    buffer_add_text(out, "\nWhere it loads, going by each one's known limits:\n");
    struct loader_result result;
    for (size_t i = 0; loader_judge(i, exam->disk, &exam->storage, &result); i++)
        buffer_format(out, "  %-9s %s%s%s\n", result.loader, loader_answer_names[result.answer],
                      result.reason ? ": " : "", result.reason ? result.reason : "");
}

static void json_verdict(struct json *json, const struct examination *exam)
{
    struct pool *pool = json->out->pool;
    const struct verdict *verdict = &exam->verdict;
    bool boots = verdict->result == BOOT_OK;
    json_open(json, "boot", '{');
    json_text(json, "result", boot_result_names[verdict->result]);
    json_text(json, "error",
              verdict->result == BOOT_ERROR ? text_format(pool, "%02u", verdict->error) : NULL);
    json_text(json, "route", route_names[verdict->route]);
    json_literal(json, "entry", boots ? text_format(pool, "%u", verdict->entry) : "null");
    json_literal(json, "seconds", boots ? seconds_text(pool, verdict) : "null");
    json_literal(json, "block",
                 verdict->block == NO_BLOCK ? "null" : text_format(pool, "%zu", verdict->block));
    json_text(json, "cause", verdict->cause);
    json_text(json, "remedy", verdict->remedy);
    json_text(json, "judged", exam->feed == FEED_TRACK ? "track" : "blocks");
    json_close(json, '}');
}

static void print_json(const struct examination *exam, struct buffer *out)
{
    struct json json = {.out = out};
    json_open(&json, NULL, '{');
    json_verdict(&json, exam);
    json_open(&json, "findings", '[');
    for (size_t i = 0; i < exam->findings.count; i++) {
        const struct message *finding = &exam->findings.messages[i];
        json_open(&json, NULL, '{');
        json_text(&json, "name", finding->warning ? finding->warning->name : "error");
        json_text(&json, "severity", severity_names[finding->severity]);
        json_text(&json, "message", finding->text);
        json_text(&json, "remedy", finding->remedy);
        json_close(&json, '}');
    }
    json_close(&json, ']');
    json_open(&json, "loaders", '[');
    struct loader_result result;
    for (size_t i = 0; loader_judge(i, exam->disk, &exam->storage, &result); i++) {
        json_open(&json, NULL, '{');
        json_text(&json, "name", result.loader);
        json_text(&json, "loads", loader_answer_names[result.answer]);
        json_text(&json, "reason", result.reason);
        json_close(&json, '}');
    }
    json_close(&json, ']');
    json_close(&json, '}');
}

static struct storage storage_of(const struct image *image)
{
    if (!image->format)
        return (struct storage){format_fds.name, false, 0};
    return (struct storage){image->format->name, image->irregular, image->stated_sides};
}

static void examine(struct run *run, struct examination *exam)
{
    exam->disk = &exam->subject.manifest.disk;
    exam->storage = storage_of(&exam->subject.image);
    /* Loaders of the other block containers build a track from them. */
    exam->feed = exam->subject.image.format == &format_fds ? FEED_GAPLESS : FEED_TRACK;
    for (size_t i = 0; i < exam->disk->sides[0].fault_count; i++)
        if (exam->disk->sides[0].faults[i].needs != KEEPS_BLOCKS)
            exam->feed = FEED_TRACK;
    boot_predict(run->pool, &exam->disk->sides[0], exam->feed, &exam->verdict);
    /* What reading warned of is a finding too. */
    exam->findings = run->diag;
    run->diag = (struct diag){.pool = run->pool};
    findings_collect(exam->disk, &exam->verdict, 0, 0, &exam->findings);
    doctor_check(exam->disk, &exam->findings);
    report_apply_rules(&run->options, &exam->findings);
}

enum status run_check(struct run *run)
{
    struct examination exam;
    if (!load_subject(run, &exam.subject) || !apply_faults(run, &exam.subject.manifest))
        return STATUS_FAILED;
    examine(run, &exam);
    (run->options.json ? print_json : print_text)(&exam, &run->text);
    bool as_expected = manifest_check_expectations(&exam.subject.manifest, &run->diag);
    return status_of(as_expected && exam.verdict.result != BOOT_ERROR &&
                     exam.verdict.result != BOOT_CRASH && !exam.findings.errors);
}
