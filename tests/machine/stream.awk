# Prints `count` random instructions for stream.s, the same for each `seed` in every awk. `omit`
# lists opcodes to leave out, in hex. Modes are read from an opcode's bits, not from our own table.

function random(bound) {
    seed = seed * 16807 % 2147483647
    return int(seed / 256) % bound
}

# Edge values often, since flags go wrong there.
function operand() {
    return random(4) ? random(256) : (127 * random(2) + random(2) + 128 * random(2)) % 256
}

# With any index added, this stays below the results.
function data_address() {
    return 512 + random(1024)
}

function emit(code, size, value) {
    printf "    .byte %d\n", code
    if (size) printf "    %s %d\n", size == 1 ? ".byte" : ".word", value
}

function indirect(code, indexed_first,    base, x) {
    base = operand()
    x = indexed_first ? operand() : 0
    if (indexed_first) printf "    ldx #%d\n", x
    printf "    point %d, %d\n", (base + x) % 256, data_address()
    emit(code, 1, base)
}

function flow(code) {
    if (code == 0) printf "    brk\n    .byte %d\n", operand()
    else if (code == 32 || code == 96) print "    jsr just_return"
    else if (code == 64) printf "    return_with %d\n", operand()
    else if (code == 76) print "    jmp * + 4\n    inx"
    else printf "    jump_through %d\n", 256 * (2 + random(4)) + operand()
}

function instruction(code,    column, odd_row) {
    column = code % 16
    odd_row = int(code / 16) % 2
    if (code == 76 || code == 108 || (code < 128 && code % 32 == 0)) flow(code)
    else if (column == 0 && odd_row) printf "    .byte %d, 1\n    iny\n", code
    else if (column == 1 || column == 3) indirect(code, !odd_row)
    else if (column < 8) emit(code, 1, operand())
    else if (column == 8 || column == 10) emit(code, 0)
    else if (column < 12 && !odd_row) emit(code, 1, operand())
    else emit(code, 2, data_address())
    print "    jsr note_registers"
}

function jams(code) {
    return code % 16 == 2 && (code < 128 || int(code / 16) % 2)
}

# Each opcode comes once in turn, and then they come at random.
BEGIN {
    for (i = 0; i < count; i++) {
        code = i < 256 ? i : random(256)
        if (!jams(code) && !index(omit, sprintf("%02X", code))) instruction(code)
    }
}
