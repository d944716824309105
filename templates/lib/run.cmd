@echo off
rem run.cmd BUILD NAME: what run.sh does, for Windows. EMULATOR is the path of a program.
rem No labels here: cmd.exe misreads them in a file with Unix line ends.
setlocal
set "build=%~f1"
set "name=%~2"
set "private=%build%\run"
if not exist "%private%" mkdir "%private%"

rem Each build runs under a name of its own, so that no saved copy of an older disk hides it.
fc /b "%build%\%name%.fds" "%private%\last-build" >nul 2>nul
if errorlevel 1 (
    del /q "%private%\%name%-*" 2>nul
    copy /y /b "%build%\%name%.fds" "%private%\%name%-%RANDOM%%RANDOM%.fds" >nul
    copy /y /b "%build%\%name%.fds" "%private%\last-build" >nul
)
for %%F in ("%private%\%name%-*.fds") do set "stem=%private%\%%~nF"
if exist "%build%\%name%.dbg" copy /y "%build%\%name%.dbg" "%stem%.dbg" >nul

set "program="
if defined EMULATOR for %%E in ("%EMULATOR:"=%") do set "program=%%~fE"
if defined EMULATOR if not exist "%program%" set "program="
set "candidates=fceux64.exe fceux.exe Mesen.exe nestopia.exe"
if defined EMULATOR set candidates="%EMULATOR:"=%" "%EMULATOR:"=%.exe"
for %%E in (%candidates%) do if not defined program set "program=%%~$PATH:E"
if not defined program (
    echo make run: no emulator found: put FCEUX on PATH, or name one with EMULATOR=PATH 1>&2
    exit /b 1
)
for %%E in ("%program%") do set "own=%%~dpE"
for %%E in ("%program%") do set "file=%%~nxE"

if /i "%file:fceux=%"=="%file%" (
    echo If the emulator asks for a BIOS, the development BIOS is "%build%\devbios\disksys.rom"
    "%program%" "%stem%.fds"
    exit /b
)

rem FCEUX keeps its BIOS and settings beside its program, so a private copy of it is run.
set "bios=%own%disksys.rom"
if not exist "%bios%" set "bios=%build%\devbios\disksys.rom"
if defined FDS_BIOS set "bios=%FDS_BIOS:/=\%"
if not exist "%bios%" (
    echo make run: FDS_BIOS: no such file: "%bios%" 1>&2
    exit /b 1
)
if not exist "%private%\fceux" mkdir "%private%\fceux"
for %%F in ("%program%" "%own%*.dll" "%own%*.cfg") do copy /y /b "%%~F" "%private%\fceux" >nul
copy /y /b "%bios%" "%private%\fceux\disksys.rom" >nul
"%private%\fceux\%file%" "%stem%.fds"
