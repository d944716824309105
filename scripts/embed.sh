#!/bin/sh
# Prints the C source that builds the given files of templates/ into the program.
set -eu

echo '#include "job/templates.h"'
index=0
for file in "$@"; do
    # The closing 0 keeps the array of an empty file legal.
    echo "static const uint8_t file${index}[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g; s/  *//g'
    echo '0};'
    index=$((index + 1))
done

echo 'const struct template_file template_files[] = {'
index=0
for file in "$@"; do
    echo "{\"${file#templates/}\", {file$index, sizeof file$index - 1}},"
    index=$((index + 1))
done
echo '{0}};'
