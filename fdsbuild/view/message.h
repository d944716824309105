/* Showing diagnostics. */
#ifndef VIEW_MESSAGE_H
#define VIEW_MESSAGE_H

#include "base/diag.h"

/* Appends text with control characters and broken UTF-8 as \xNN, so that it is safe to show. */
void add_text_safely(struct buffer *out, struct bytes text);
void message_format(const struct message *message, bool colour, struct buffer *out);
/* As many as are of use, in the order of their places. Reorders `diag`. */
void messages_format(struct diag *diag, bool colour, struct buffer *out);

#endif
