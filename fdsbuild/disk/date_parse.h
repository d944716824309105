/* Dates as people write them. */
#ifndef DISK_DATE_PARSE_H
#define DISK_DATE_PARSE_H

#include "disk/date.h"

/* Reads `today`, `none`, and whatever has one reading: 1987-04-17, S62.4.17, 17/4/1987, 4 Mar 1987.
 */
bool date_parse(const char *text, struct place place, struct date *out, struct diag *diag);

#endif
