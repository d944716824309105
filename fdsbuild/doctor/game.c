#include "doctor/game.h"

struct place doctor_place(const struct doctor_request *request, const struct doctor_choice *choice)
{
    const struct doctor_choice *candidates[] = {choice, &request->rom, &request->prg};
    for (size_t i = 0; i < COUNT_OF(candidates); i++)
        if (candidates[i]->given && candidates[i]->place.source)
            return candidates[i]->place;
    return request->place;
}

/* A chip repeats. A size that is no power of two leaves the banks beyond it unknown: empty. */
static struct bytes bank_of(struct bytes chip, size_t bank, size_t size)
{
    size_t count = count_of_units(chip.size, size);
    if (count && bank == LAST_BANK)
        bank = count - 1;
    if (count && (count & (count - 1)) == 0)
        bank %= count;
    return bytes_slice(chip, bank * size, size);
}

static bool bank_agrees(struct bytes theirs, struct bytes ours)
{
    return theirs.size == 0 || bytes_match(ours, 0, theirs.data, theirs.size);
}

bool doctor_banks_agree(const struct game *game, uint8_t theirs, uint8_t ours)
{
    const struct origin *origin = &game->origin;
    const struct latch *latch = &doctor_modes[game->mode].latch;
    for (unsigned half = 0; half < 2; half++)
        if (!bank_agrees(
                bank_of(origin->prg, doctor_latch_prg(&origin->latch, theirs, half), HALF_BANK),
                bank_of(game->prg, doctor_latch_prg(latch, ours, half), HALF_BANK)))
            return false;
    size_t their_chr = doctor_latch_chr(&origin->latch, theirs);
    size_t our_chr = doctor_latch_chr(latch, ours);
    if (origin->chr_ram)
        return their_chr % count_of_units(origin->chr_ram, SMALL_BANK) == our_chr;
    return bank_agrees(bank_of(origin->chr, their_chr, SMALL_BANK),
                       bank_of(game->chr, our_chr, SMALL_BANK));
}
