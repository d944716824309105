#include "view/run.h"
#include "base/path.h"
#include "job/bios.h"
#include "job/copier.h"
#include "job/save.h"
#include "machine/tracks.h"
#include "script/player.h"
#include "view/png.h"

#include <stdio.h>
#include <string.h>

enum {
    USUAL_GAME_FRAMES = 300,
    QUIET_FRAMES = 3000, /* before a run is long enough to show its progress */
    PROGRESS_FRAMES = 500,
    MOST_CALLS_IN_JSON = 10000,
    ADDRESS_SPACE = 0x10000,
};

struct run {
    struct job *job;
    struct subject subject;
    struct script script;
    struct machine *machine;
    struct hazards *hazards;
    struct player player;
    struct run_report report;
    const char *side_names[MAX_SIDES];
};

static void hide_progress(const struct run *run)
{
    if (run->job->show_progress && machine_frames(run->machine) >= QUIET_FRAMES)
        run->job->show_progress(NULL);
}

static void frame_ended(void *context)
{
    const struct run *run = context;
    unsigned frame = machine_frames(run->machine);
    if (!run->job->show_progress || frame < QUIET_FRAMES || frame % PROGRESS_FRAMES != 0)
        return;
    char line[64];
    if (run->player.place.source)
        snprintf(line, sizeof line, "frame %u, line %zu of the script", frame,
                 place_line(run->player.place));
    else
        snprintf(line, sizeof line, "frame %u of %u", frame, (unsigned)run->player.last_frame);
    run->job->show_progress(line);
}

static void add_screenshot(const struct run *run, const char *path, struct place place)
{
    struct job *job = run->job;
    outputs_add(&job->outputs, job->pool, path,
                png_of_picture(job->pool, machine_picture(run->machine)), place);
}

static void take_screenshot(void *context, const struct order *order)
{
    add_screenshot(context, order->path, order->place);
}

static const char *name_of_track(struct run *run, const struct track *track)
{
    if (!track)
        return NULL;
    size_t index = (size_t)(track - run->player.tracks);
    if (!run->side_names[index])
        run->side_names[index] = side_name(run->job->pool, run->subject.disk.sides[index].number);
    return run->side_names[index];
}

static void trace_call(void *context, const struct call *call)
{
    struct run *run = context;
    struct job *job = run->job;
    const struct loads *loads = &run->player.fate->loads;
    bool saves = call->entry && call->entry->kind == ENTRY_SAVE;
    struct traced_call traced = {*call, name_of_track(run, call->track),
                                 saves ? &call->saved : loads->files, saves ? 1 : loads->count};
    if (!job->request.json) {
        run_trace_line(&run->report, &traced, &job->text);
        hide_progress(run);
        if (job->deliver_text)
            job->deliver_text(job);
    } else if (run->report.call_count < MOST_CALLS_IN_JSON) {
        size_t size = traced.file_count * sizeof *traced.files;
        traced.files = memcpy(pool_alloc(job->pool, size), traced.files, size);
        *POOL_APPEND(job->pool, run->report.calls, run->report.call_count) = traced;
    }
}

static bool has_screenshots(const struct script *script)
{
    for (size_t i = 0; i < script->count; i++)
        if (script->orders[i].verb == VERB_SCREENSHOT)
            return true;
    return false;
}

/* Files are written when the run is over, which is too late to learn of this. */
static bool check_screenshot_folders(const struct run *run)
{
    struct job *job = run->job;
    for (size_t i = 0; i < run->script.count && !job->inputs.stand_in; i++) {
        const struct order *order = &run->script.orders[i];
        const char *folder = order->path ? path_folder(job->pool, order->path) : NULL;
        if (folder && !input_exists(&job->inputs, folder)) {
            diag_error(&job->diag, order->place, "there is no folder '%s'", folder);
            return diag_remedy(&job->diag, "make it first; a path starts from the script's folder");
        }
    }
    return true;
}

static bool load_script(struct run *run, const struct labels *labels)
{
    struct job *job = run->job;
    const char *path = job->request.script;
    if (!path)
        return true;
    struct read_request request = {path, NOWHERE, MAX_TEXT_SIZE, "a script", true};
    struct script_setting setting = {path, run->player.disk, &labels->names};
    struct buffer file = {.pool = job->pool};
    return input_read(&job->inputs, &request, &file, &job->diag) &&
           script_read(buffer_bytes(&file), &setting, &run->script, &job->diag) &&
           check_screenshot_folders(run);
}

static void build_machine(struct run *run, struct bytes bios)
{
    struct job *job = run->job;
    const struct request *request = &job->request;
    struct machine_setup setup = {
        .seed = request->seed.value,
        .wants_pixels = request->screenshot || has_screenshots(&run->script),
        .bios = bios,
    };
    run->machine = machine_new(job->pool, &setup);
    struct fate *fate = fate_watch(run->machine);
    fate->namer = (struct namer){run_name_site, &run->report};
    run->report.fate = run->player.fate = fate;
    run->hazards = hazards_watch(fate, BY_RUN);
    run->hazards->calls.report = request->trace ? trace_call : NULL;
    run->hazards->calls.context = run;
    if (!run->player.disk)
        plug_in_copier(job, &run->subject, run->hazards);
}

static bool prepare(struct run *run)
{
    struct job *job = run->job;
    struct bytes bios;
    if (!load_subject_or_rom(job, &run->subject) || !apply_faults(job, &run->subject) ||
        !load_bios(job, &bios))
        return false;
    const struct labels *labels = load_labels(job, &run->subject);
    run->report =
        (struct run_report){job->pool, run->subject.path, labels, .traced = job->request.trace};
    run->player = (struct player){
        .disk = wakes_copier(&run->subject.disk) ? NULL : &run->subject.disk,
        .last_frame = job->request.frames.given ? job->request.frames.value : MAX_FRAMES,
        .context = run,
        .frame_ended = frame_ended,
        .take_screenshot = take_screenshot,
    };
    if (!labels || !load_script(run, labels))
        return false;
    build_machine(run, bios);
    return true;
}

static void play(struct run *run)
{
    const struct request *request = &run->job->request;
    struct player *player = &run->player;
    player_start(player);
    if (player->fate->end != FATE_ALIVE || !player_play(player, &run->script))
        return;
    if (request->frames.given) {
        player_wait(player, MAX_FRAMES);
    } else if (!request->script) {
        while (!fate_has_played(player->fate, USUAL_GAME_FRAMES) && player_wait(player, 1)) {
        }
    }
}

static void report_end(struct run *run)
{
    static const enum run_result results[] = {
        [FATE_ERROR] = RUN_ERROR, [FATE_CRASH] = RUN_CRASH, [FATE_HANG] = RUN_HANG};
    const struct fate *fate = run->report.fate;
    struct diag *diag = &run->job->diag;
    struct place place = place_named(diag->pool, run->subject.path);
    unsigned frame = fate->end_frame;
    run->report.result = results[fate->end];
    run->report.message = fate->cause;
    if (fate->end == FATE_CRASH)
        diag_error(diag,
                   run_place_of(&run->report, loads_site(&fate->loads, fate->end_address), place),
                   "frame %u, %s: %s", frame, fate_name(fate, fate->end_address), fate->cause);
    else
        diag_error(diag, place, "frame %u: %s", frame, fate->cause);
    if (fate->remedy)
        diag_remedy(diag, "%s", fate->remedy);
    else if (fate->started)
        diag_remedy(diag, "-o keeps the disk as it is now, for 'fdsbuild check' to explain");
    else
        diag_remedy(diag, "'fdsbuild check' explains why");
}

/* A hazard that -Wno-NAME hides is left out of the report too. */
static void report_hazards(struct run *run, struct diag *out)
{
    struct job *job = run->job;
    struct run_report *report = &run->report;
    for (size_t i = 0; i < run->hazards->count; i++) {
        const struct hazard *hazard = &run->hazards->list[i];
        struct diag one = {.pool = job->pool};
        diag_add(&one, run_hazard_message(report, hazard));
        rules_apply(&job->request.rules, &one);
        diag_add_all(out, &one);
        if (one.count > 0)
            *POOL_APPEND(job->pool, report->hazards, report->hazard_count) = *hazard;
    }
}

/* `failure` has what the script said. The hazards come first, since they may be its cause. */
static void report(struct run *run, const struct diag *failure)
{
    struct job *job = run->job;
    struct fate *fate = run->player.fate;
    if (!fate->started && failure->count == 0)
        fate_conclude(fate, FATE_HANG, "the run ends before the game has started",
                      job->request.frames.given ? "raise --frames: they count from power-on"
                                                : "put 'until started' in the script");
    report_hazards(run, &job->diag);
    diag_add_all(&job->diag, failure);
    run->report.frames = fate->end == FATE_ALIVE ? machine_frames(run->machine) : fate->end_frame;
    if (failure->count > 0) {
        run->report.result = RUN_FAILED;
        run->report.message = failure->messages[0].text;
    } else if (fate->end != FATE_ALIVE) {
        report_end(run);
    }
    (job->request.json ? run_json : run_text)(&run->report, &job->text);
}

static bool add_outputs(struct run *run)
{
    struct job *job = run->job;
    job->outputs_are_evidence = true;
    if (job->request.screenshot)
        add_screenshot(run, job->request.screenshot, NOWHERE);
    if (job->request.dump) {
        uint8_t *memory = pool_alloc(job->pool, ADDRESS_SPACE);
        for (size_t address = 0; address < ADDRESS_SPACE; address++)
            memory[address] = machine_peek(run->machine, (uint16_t)address);
        outputs_add(&job->outputs, job->pool, job->request.dump,
                    (struct bytes){memory, ADDRESS_SPACE}, NOWHERE);
    }
    if (job->request.target_count == 0)
        return true;
    if (run->player.disk)
        tracks_store(run->player.tracks, &run->subject.disk);
    job->request.headerless |=
        run->subject.image.format == &format_fds && run->subject.image.headerless;
    return save_disk(job, &run->subject);
}

enum status job_run(struct job *job)
{
    if (job->request.frames.value > MAX_FRAMES) {
        diag_error(&job->diag, NOWHERE, "--frames is over %s, which is the limit",
                   text_amount(job->pool, MAX_FRAMES, ""));
        diag_remedy(&job->diag, "run several times, and carry the disk over with -o");
        return STATUS_USAGE;
    }
    if (!check_copier_options(job))
        return STATUS_USAGE;
    struct run run = {.job = job};
    struct diag failure = {.pool = job->pool};
    if (!prepare(&run))
        return STATUS_FAILED;
    run.player.diag = &failure;
    play(&run);
    calls_finish(&run.hazards->calls);
    hide_progress(&run);
    report(&run, &failure);
    return status_of(add_outputs(&run) && run.report.result == RUN_OK);
}
