# Turns a page of docs/ into a man page. POSIX awk; run it with LC_ALL=C.
#   -v page='fdsbuild(1)' -v summary=TEXT -v other='fdsbuild.ini(5)' -v version=N -v date=DATE
# It knows the Markdown that those pages use: headings, paragraphs, lists, pipe tables, fenced and
# indented code, `code`, **bold** and links.

BEGIN {
    for (i = 128; i < 256; i++)
        byte_value[sprintf("%c", i)] = i
    manual["commands.md"] = "fdsbuild(1)"
    manual["manifest.md"] = "fdsbuild.ini(5)"
    # The characters that roff would obey, or turn into ones that cannot be pasted.
    escape["\\"] = "\\e"
    escape["-"] = "\\-"
    escape["'"] = "\\(aq"
    escape["\""] = "\\(dq"
    escape["`"] = "\\(ga"
    escape["^"] = "\\(ha"
    escape["~"] = "\\(ti"

    split(page, part, /[()]/)
    printf ".TH %s %s %s \"fdsbuild %s\"\n", toupper(part[1]), part[2], date, version
    print ".nh\n.ad l\n.SH NAME\n" part[1] " \\- " summary
}

# The UTF-8 character at the start of `text`, as roff. Leaves its length in `taken`.
function unicode(text,    code, i) {
    code = byte_value[substr(text, 1, 1)]
    taken = code >= 240 ? 4 : code >= 224 ? 3 : 2
    code %= 2 ^ (7 - taken)
    for (i = 2; i <= taken; i++)
        code = code * 64 + byte_value[substr(text, i, 1)] % 64
    return sprintf("\\[u%04X]", code)
}

function literal(text,    out, c) {
    for (out = ""; text != ""; text = substr(text, taken + 1)) {
        c = substr(text, 1, 1)
        taken = 1
        out = out ((c in byte_value) ? unicode(text) : (c in escape) ? escape[c] : c)
    }
    return out
}

function link(markup,    label, target) {
    label = substr(markup, 2, index(markup, "](") - 2)
    target = substr(markup, length(label) + 4, length(markup) - length(label) - 4)
    sub(/#.*/, "", target)
    if (target == "")
        return styled(label)
    if (target in manual)
        return (label == target ? "" : styled(label) " in ") "\\fB" manual[target] "\\fR"
    if (target !~ /:/ && !sub(/^\.\.\//, "", target))
        target = "docs/" target
    return (index(target, label) && label ~ /[.\/]/) ? "\\fI" literal(target) "\\fR" \
        : styled(label) " (\\fI" literal(target) "\\fR)"
}

function styled(text,    out, before, markup) {
    out = ""
    while (match(text, /`[^`]+`|\*\*|\[[^][]+\]\([^)]+\)|\\[*_<>|]/)) {
        markup = substr(text, RSTART, RLENGTH)
        before = substr(text, 1, RSTART - 1)
        text = substr(text, RSTART + RLENGTH)
        out = out literal(before)
        if (markup ~ /^`/)
            out = out "\\fB" literal(substr(markup, 2, length(markup) - 2)) (bold ? "" : "\\fR")
        else if (markup == "**")
            out = out ((bold = !bold) ? "\\fB" : "\\fR")
        else if (markup ~ /^\\/)
            out = out substr(markup, 2)
        else
            out = out link(markup)
    }
    return out literal(text)
}

function put(roff) {
    print (roff ~ /^\./ ? "\\&" : "") roff
}

# In lines short enough for mandoc's style check.
function put_filled(text,    words, count, line, i) {
    count = split(styled(text), words, " ")
    for (i = 1; i <= count; i++) {
        if (line != "" && length(line " " words[i]) > 76) {
            put(line)
            line = ""
        }
        line = (line == "" ? "" : line " ") words[i]
    }
    if (line != "")
        put(line)
}

function heading(macro, text) {
    gsub(/`/, "", text)
    print macro " \"" literal(macro == ".SH" ? toupper(text) : text) "\""
    after_heading = 1
}

# What stands before the first heading is held back, since a man page has its synopsis first.
function begin_description(    i) {
    if (described++)
        return
    heading(".SH", "DESCRIPTION")
    for (i = 1; i <= introductions; i++) {
        if (!after_heading)
            print ".PP"
        put_filled(introduction[i])
        after_heading = 0
    }
}

function end_block() {
    if (!described && paragraph != "")
        introduction[++introductions] = paragraph
    else
        put_filled(paragraph)
    paragraph = ""
    if (block == "indented" || block == "fenced")
        print ".fi\n.RE"
    block = ""
}

function begin_block(kind) {
    end_block()
    block = kind
    if (kind == "paragraph" && !described && !in_synopsis)
        return
    if (!in_synopsis || (kind != "indented" && kind != "fenced"))
        begin_description()
    if (kind == "item")
        print ".IP \\(bu 2"
    else if (kind != "table" && !after_heading)
        print ".PP"
    if (kind == "indented" || kind == "fenced")
        print ".RS 4\n.nf"
    after_heading = blank_lines = 0
}

function split_row(row, cells,    count, i) {
    gsub(/\\\|/, "\001", row)
    gsub(/^\| *| *\| *$/, "", row)
    count = split(row, cells, / *\| */)
    for (i = 1; i <= count; i++)
        gsub(/\001/, "|", cells[i])
    return count
}

# A tagged paragraph, which unlike a table reads well at any width.
function put_row(row,    cells, count, lines, i) {
    count = split_row(row, cells)
    print ".TP 7"
    put(cells[1] == "" ? "\\&" : styled(cells[1]))
    for (i = 2; i <= count; i++) {
        if (cells[i] == "")
            continue
        if (lines++)
            print ".br"
        put_filled((count > 2 && titles[i] != "" && i != main_column ? titles[i] ": " : "") cells[i])
    }
}

# The column that needs no title, since it says what the row is about.
function find_main_column(count,    i) {
    for (i = 2; i <= count; i++)
        if (titles[i] ~ /^(Value|Meaning|Effect|What|Does)/)
            return i
    return 0
}

/^```/ {
    if (block == "fenced")
        end_block()
    else
        begin_block("fenced")
    next
}
block == "fenced" {
    put(literal($0))
    next
}
/^ *$/ {
    if (block == "indented")
        blank_lines++
    else
        end_block()
    next
}
/^    / && (block == "" || block == "indented") {
    if (block == "")
        begin_block("indented")
    for (; blank_lines > 0; blank_lines--)
        print ""
    put(literal(substr($0, 5)))
    next
}
/^# / || /^!\[/ || /^<!--.*-->$/ {
    next
}
/^##+ / {
    end_block()
    in_synopsis = $0 == "## Synopsis"
    if (!in_synopsis)
        begin_description()
    heading($1 == "##" ? ".SH" : ".SS", substr($0, length($1) + 2))
    next
}
/^\|/ {
    if (block != "table") {
        begin_block("table")
        main_column = find_main_column(split_row($0, titles))
    } else if ($0 !~ /^[-|: ]+$/) {
        put_row($0)
    }
    next
}
/^- / {
    begin_block("item")
    paragraph = substr($0, 3)
    next
}
{
    if (block != "paragraph" && block != "item")
        begin_block("paragraph")
    sub(/^ +/, "")
    paragraph = paragraph " " $0
}

END {
    end_block()
    heading(".SH", "SEE ALSO")
    put_filled("`" other "`")
    print ".PP"
    put_filled("The rest of the manual is in the folder docs of the source archive and of the " \
        "Windows package. The Debian package puts it in /usr/share/doc/fdsbuild.")
}
