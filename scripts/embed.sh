#!/bin/sh
# embed.sh TABLE FILE...: prints the C source of a table of these files.
set -eu

table=$1
shift
echo '#include "job/embedded.h"'
index=0
for file in "$@"; do
    # The closing 0 keeps the array of an empty file legal.
    echo "static const uint8_t $table${index}[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g; s/  *//g'
    echo '0};'
    index=$((index + 1))
done

echo "const struct embedded_file ${table}[] = {"
index=0
for file in "$@"; do
    echo "{\"${file#*/}\", {$table$index, sizeof $table$index - 1}},"
    index=$((index + 1))
done
echo '{0}};'
