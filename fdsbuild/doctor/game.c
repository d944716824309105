#include "doctor/game.h"

struct place doctor_place(const struct doctor_request *request, const struct doctor_choice *choice)
{
    const struct doctor_choice *candidates[] = {choice, &request->rom, &request->prg};
    for (size_t i = 0; i < COUNT_OF(candidates); i++)
        if (candidates[i]->given && candidates[i]->place.source)
            return candidates[i]->place;
    return request->place;
}
