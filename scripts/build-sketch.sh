#!/usr/bin/env bash
# Compiles an Arduino sketch as the IDE does, with Debian's arduino-builder. ht162x-avr holds a copy
# of this script, which must therefore need no other file of the project.
# Usage: build-sketch.sh SKETCH OUTPUT.elf [LIBRARY]...
# SKETCH is an .ino file or its folder, and LIBRARY is a library's folder or a folder of libraries.
# With - as OUTPUT.elf, the file goes to standard output and nothing is kept.
# FQBN names the board (default arduino:avr:uno), SKETCH_HZ overrides its clock, and SKETCH_FLAGS
# adds C++ flags such as -DNAME=1. The status is 1 if compiling fails, 2 if it cannot start, and 3
# if compiling fails for want of something that only other processors have.
set -euo pipefail
shopt -s nullglob

hardware=/usr/share/arduino/hardware

# What the compiler misses in a sketch for an ESP32, ESP8266, STM32, RP2040 or nRF.
foreign_headers='(esp_|esp32|ESP32|ESP8266|ESPAsync|ESPmDNS|stm32|STM32|nrf_|nrf5|nvs|cmsis|core_cm)[^ ]*'
foreign_headers+='|(freertos|driver|soc|rom|xtensa|libmaple|pico|hardware)/[^ ]*'
foreign_headers+='|(WiFi|WiFiClient|WiFiManager|WebServer|HTTPClient|ArduinoOTA|BLEDevice|Esp|mbed'
foreign_headers+='|BluetoothSerial|Preferences|SPIFFS|LittleFS|FS|HardwareTimer|sdkconfig)\.h'
foreign_names='ESP|esp_\w+|ets_\w+|gpio_\w+|GPIO\w*|ledc\w+|HAL_\w+|P[A-K]_?[0-9]+|port[A-Z]+_\w+'
foreign_names+='|HardwareTimer|hw_timer_t|(IRAM|DRAM|RTC_DATA|ICACHE_RAM|ICACHE_FLASH)_ATTR'

refuse() {
    echo "${0##*/}: $1" >&2
    exit 2
}

has_headers() {
    local headers=("$1"/*.h "$1"/*.hpp)
    ((${#headers[@]}))
}

is_library() {
    [[ -f $1/library.properties ]] || has_headers "$1" || has_headers "$1/src"
}

# Whether the file defines setup(), or a main() that does not call it, outside any comment or class.
# With "always", a definition under #if does not count.
is_program() {
    perl -0777 -ne 'BEGIN { $always = pop }
        s{//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\\n])*"|\x27(?:\\.|[^\x27\\\n])*\x27}{ }gs;
        1 while $always && s/^\h*#\h*if(?:(?!^\h*#\h*if).)*?^\h*#\h*endif//ms;
        $has_setup = /\bsetup\s*\(/;
        1 while s/\{[^{}]*\}/\0/g;
        $found = /\bvoid\s+setup\s*\([^()]*\)\s*[{\0]/ ||
            !$has_setup && /\bint\s+main\s*\([^()]*\)\s*[{\0]/;
        END { exit !$found }' "$1" "${2:-}"
}

# Sets $home to the folder of the sketch $1, and $mains to the tabs that may be its first, with the
# likeliest first. The IDE takes the one that is named after the folder, but a download renames that.
find_sketch() {
    local named tab
    named=$(realpath -s -- "$1")
    if [[ -d $named ]]; then home=$named named=; else home=${named%/*}; fi

    local namesake=() prefixes=() programs=() others=()
    for tab in "$home"/*.{ino,pde}; do
        if is_program "$tab" always; then programs+=("$tab"); else others+=("$tab"); fi
        if [[ ${tab%.*} == "$home/${home##*/}" ]]; then namesake+=("$tab"); fi
        if [[ $home/${home##*/} == "${tab%.*}"[-\ ]* ]]; then prefixes+=("$tab"); fi
    done

    if [[ $named ]] && ((${#programs[@]} > 1)) && is_program "$named"; then
        mains=("$named")
    elif ((${#namesake[@]})); then
        mains=("${namesake[0]}")
    elif ((${#programs[@]} > 1)); then
        if ((${#prefixes[@]} != 1)) || ! is_program "${prefixes[0]}"; then
            refuse "$1: this folder holds several sketches; name the file that has setup()"
        fi
        mains=("${prefixes[0]}")
    else
        mapfile -d '' mains < <(printf '%s\0' "${prefixes[@]}" "${programs[@]}" ${named:+"$named"} \
            "${others[@]}" | perl -0ne 'print if /[^\0]/ && !$seen{$_}++')
    fi
    ((${#mains[@]})) || refuse "$1: this folder holds no sketch; name an .ino or .elf file"
}

# The builder joins all that is in a folder, so the sketch $1 is copied away from other programs.
isolate_sketch() {
    local file folder has_setup=false
    rm -rf "$copy"
    mkdir "$copy"
    if is_program "$1" always; then has_setup=true; fi
    for file in "$home"/*.{ino,pde,c,cpp}; do
        if is_program "$file" always; then
            if $has_setup && [[ $file != "$1" ]]; then continue; fi
            has_setup=true
        fi
        cp -L "$file" "$copy"
    done
    for file in "$home"/*.{h,hh,hpp,S}; do cp -L "$file" "$copy"; done
    # The folder may be as large as Downloads, so only what the sketch can use is taken from it.
    for folder in "$home"/*/; do
        folder=${folder%/}
        if [[ $folder == */src ]] || grep -qrF -e "\"${folder##*/}/" -e "./${folder##*/}/" "$copy"; then
            cp -RL "$folder" "$copy"
        fi
    done
    chmod -R u+w "$copy"
}

# Compiles the sketch whose first tab is $1, and leaves the compiler's words in $messages.
compile() {
    local sketch=$1
    if [[ ${1%.*} != "$home/${home##*/}" ]]; then
        isolate_sketch "$1" || refuse "cannot copy the sketch"
        sketch=$copy/${1##*/}
    fi
    # Debian 12's avr-gcc lacks DECIMAL_DIG, which the core uses.
    messages=$(arduino-builder -quiet -hardware "$hardware" -hardware /usr/share/arduino-builder \
        -tools /usr/bin -libraries "$links" -fqbn "${FQBN:-arduino:avr:uno}" -build-path "$work" \
        -prefs "compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__ ${SKETCH_FLAGS:-}" \
        ${SKETCH_HZ:+-prefs "build.f_cpu=${SKETCH_HZ}L"} "$sketch" 2>&1)
}

is_for_another_processor() {
    grep -Eq -e "error: ($foreign_headers): No such file" -e '#error.*(ESP32|ESP8266|STM32)' \
        -e "error: \W+($foreign_names)\W+ (was not declared|does not name)" -e 'RAM_ATTR ' \
        <<<"$messages"
}

# The builder takes only folders of libraries, and prefers the library that is named after a header.
# Linking them into one folder lets the first one that was given win instead.
add_library() {
    local library name
    library=$(realpath -- "$1")
    name=${library##*/}
    local rivals=("$links"/*/"$name".[h] "$links"/*/src/"$name".[h])
    if [[ -e $links/$name ]] || ((${#rivals[@]})); then return; fi
    # Without library.properties, the builder does not look in src.
    if [[ ! -f $library/library.properties ]] && ! has_headers "$library"; then library+=/src; fi
    ln -s "$library" "$links/$name"
}

# Fails if the folder $1 holds no library.
add_libraries() {
    local folder status=1
    if is_library "$1"; then
        add_library "$1"
        return
    fi
    for folder in "$1"/*/; do
        if is_library "$folder"; then add_library "$folder" && status=0; fi
    done
    return $status
}

(($# >= 2)) || refuse "expected SKETCH OUTPUT.elf [LIBRARY]..."
output=$2
[[ -e $1 ]] || refuse "$1: cannot open: No such file or directory"
if ! command -v arduino-builder >/dev/null || [[ ! -d $hardware/arduino/avr ]]; then
    refuse "a sketch needs Arduino's builder and AVR core. On Debian or Ubuntu, run
    sudo apt-get install arduino-builder arduino-core-avr gcc-avr avr-libc
Elsewhere, compile the sketch with your own Arduino tools and use its .elf file."
fi
find_sketch "$1"

if [[ $output == - ]]; then
    scratch=$(mktemp -d) || refuse "cannot make a temporary folder; check TMPDIR"
    trap 'rm -rf "$scratch"' EXIT
    stem=$scratch/sketch
else
    # The build is kept, so that the next one need not compile the Arduino core again.
    stem=${output%.elf}
fi
stem=$(realpath -m -- "$stem")
# The builder empties its own folder whenever an option changes, so its inputs lie beside it.
work=$stem.build links=$stem.inputs/libraries copy=$stem.inputs/source
rm -rf "$links"
mkdir -p "$work" "$links"

for folder in "${@:3}"; do
    [[ -d $folder ]] || refuse "$folder: there is no such folder of libraries"
    add_libraries "$folder" || refuse "$folder: neither this folder nor one in it is a library"
done
add_libraries ~/Arduino/libraries || true

# The first tab matters, because the others follow it and can use what it declares.
elf=
for main in "${mains[@]}"; do
    if compile "$main"; then
        elf=$work/${main##*/}.elf
        break
    fi
    first_failure=${first_failure:-$messages}
    messages=$first_failure
    [[ $messages != *'No such file'* ]] || break
done

# The compiler's messages must name the user's files, and not the copies and links.
for link in "$links"/*; do
    messages=${messages//"$link/"/"$(readlink "$link")/"}
done
messages=${messages//"$copy/"/"$home/"}
messages=${messages//"$work/sketch/"/"$home/"}
[[ -z $messages ]] || printf '%s\n' "$messages" >&2
if [[ ! $elf ]]; then
    if is_for_another_processor; then exit 3; else exit 1; fi
fi
if [[ $output == - ]]; then cat "$elf"; else cp "$elf" "$output"; fi
