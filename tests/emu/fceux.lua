-- Takes the steps that emu.sh wrote, in FCEUX. host.c does the same for Nestopia.

local home = os.getenv("EMU_HOME")
local FAILED, TIMED_OUT = 1, 3
local BUTTONS = { "right", "left", "down", "up", "start", "select", "B", "A" }
local EJECTED, EJECTED_FRAMES = 255, 60

local frame, limit, pads, side = 0, 3000, { 0, 0 }, 0
local steps = {}

local function save(path, bytes)
    if path:sub(1, 1) ~= "/" then
        path = os.getenv("EMU_OUTPUT") .. "/" .. path
    end
    local file = assert(io.open(path, "wb"))
    file:write(bytes)
    file:close()
end

local function number(text)
    return assert(tonumber(text), "not a number")
end

local function run(frames)
    for _ = 1, frames do
        for port, mask in ipairs(pads) do
            local held = {}
            for index, name in ipairs(BUTTONS) do
                held[name] = math.floor(mask / 2 ^ (index - 1)) % 2 == 1
            end
            joypad.set(port, held)
        end
        emu.frameadvance()
        frame = frame + 1
    end
end

-- "07f0=c50d" gives 0x07F0 and a string of two bytes.
local function parse_bytes(text)
    local address, digits = text:match("^(%x+)=(%x+)$")
    assert(address and #digits % 2 == 0, "not ADDR=BYTES")
    local bytes = digits:gsub("..", function(pair)
        return string.char(tonumber(pair, 16))
    end)
    assert(tonumber(address, 16) + #bytes <= 0x800, "outside RAM")
    return tonumber(address, 16), bytes
end

local function ram_holds_any(patterns)
    for pattern in patterns:gmatch("%S+") do
        local address, bytes = parse_bytes(pattern)
        if memory.readbyterange(address, #bytes) == bytes then
            return true
        end
    end
    return false
end

-- Lua has no call for the drive, but a saved state has a one-byte field for the side that is in.
local function set_drive(value)
    local path = home .. "/drive.state"
    local state = savestate.create(path)
    savestate.save(state)
    savestate.persist(state)
    local file = assert(io.open(path, "rb"))
    local bytes = file:read("*a")
    file:close()
    local _, last = bytes:find("INDI\1\0\0\0", 1, true)
    assert(last, "no drive in the saved state")
    save(path, bytes:sub(1, last) .. string.char(value) .. bytes:sub(last + 2))
    savestate.load(savestate.create(path))
end

local function change_side(new_side)
    set_drive(EJECTED)
    run(EJECTED_FRAMES)
    side = new_side
    set_drive(side)
end

function steps.wait(frames)
    run(number(frames))
end

function steps.at(target)
    assert(number(target) >= frame, "that frame has passed")
    run(number(target) - frame)
end

function steps.limit(frames)
    limit = number(frames)
end

steps["until"] = function(patterns)
    for _ = 1, limit do
        if ram_holds_any(patterns) then
            return
        end
        run(1)
    end
    steps.pixels(home .. "/timeout.rgb")
    return TIMED_OUT
end

function steps.pad1(mask)
    pads[1] = number(mask)
end

function steps.pad2(mask)
    pads[2] = number(mask)
end

function steps.flip()
    change_side(side % 2 == 0 and side + 1 or side - 1)
end

function steps.swap()
    change_side(side < 2 and 2 or 0)
end

function steps.reset()
    emu.softreset()
end

function steps.poke(pattern)
    local address, bytes = parse_bytes(pattern)
    for index = 1, #bytes do
        memory.writebyte(address + index - 1, bytes:byte(index))
    end
end

function steps.ram(path)
    save(path, memory.readbyterange(0, 0x800))
end

function steps.bus(path)
    -- Reading the registers would disturb them.
    local registers = string.rep("\0", 0x4000)
    save(path, memory.readbyterange(0, 0x2000) .. registers .. memory.readbyterange(0x6000, 0xA000))
end

function steps.vram(path)
    save(path, ppu.readbyterange(0, 0x4000))
end

function steps.pixels(path)
    -- A GD image: 11 bytes of header, then alpha, red, green and blue for each pixel.
    save(path, (gui.gdscreenshot(true):sub(12):gsub(".(...)", "%1")))
end

-- Lua 5.1 cannot advance a frame inside pcall, so a step runs as a coroutine whose yields are
-- passed on to the emulator.
local function take_step(line)
    local name, argument = line:match("^(%S*)%s*(.*)$")
    if not steps[name] then
        return FAILED, "unknown step"
    end
    local step = coroutine.create(steps[name])
    local ok, result = coroutine.resume(step, argument)
    while coroutine.status(step) ~= "dead" do
        coroutine.yield()
        ok, result = coroutine.resume(step)
    end
    if not ok then
        return FAILED, result
    end
    return result, "timed out"
end

local function take_steps()
    for line in io.lines(home .. "/script") do
        local status, reason = take_step(line)
        if status then
            return string.format("%d\n'%s' at frame %d: %s\n", status, line, frame, reason)
        end
    end
    return "0\n"
end

emu.speedmode("maximum")
local status = take_steps()
steps.ram("ram")
save(home .. "/status", status)
-- A request that comes before FCEUX's window is up is lost, so keep asking.
while true do
    emu.exit()
    emu.frameadvance()
end
