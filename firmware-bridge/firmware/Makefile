# make TABLE=mode_table.h TILES=3 BOARD_ID=1 [flash PORT=/dev/ttyUSB0]; see docs/hardware.md.
TABLE ?= mode_table.h
TILES ?= 1
BOARD_ID ?= 1
BAUD ?= 1000000
PORT ?= /dev/ttyUSB0
UPLOAD_BAUD ?= 115200
BUILD ?= ../target/firmware

CORE := core/irs_frame.c core/irs_board.c
CHECKS := -std=c99 -Wall -Wextra -Wshadow -Wconversion -Werror -Icore
SANITIZE := -g -O1 -fsanitize=address,undefined -fno-sanitize-recover=all

.PHONY: avr flash script-board fuzz emulator boots

# Always built anew, because make cannot see that a variable has changed.
# The linker is held to the flash below the largest boot loader, and leaves 512 bytes of stack.
avr: | $(BUILD)
	cp $(TABLE) $(BUILD)/mode_table.h
	avr-gcc $(CHECKS) -I$(BUILD) -O2 -mmcu=atmega328p -DF_CPU=16000000UL -DBAUD=$(BAUD)UL \
	  -DIRS_TILES=$(TILES) -DIRS_BOARD_ID=$(BOARD_ID)ULL \
	  -Wl,--defsym=__TEXT_REGION_LENGTH__=30720,--defsym=__DATA_REGION_LENGTH__=1536 \
	  $(CORE) avr/boot_id.c avr/main.c -o $(BUILD)/irs.elf
	avr-objcopy -O ihex -R .eeprom $(BUILD)/irs.elf $(BUILD)/irs.hex
	avr-size $(BUILD)/irs.elf

flash: avr
	avrdude -p atmega328p -c arduino -P $(PORT) -b $(UPLOAD_BAUD) -U flash:w:$(BUILD)/irs.hex:i

script-board: | $(BUILD)
	clang $(CHECKS) $(SANITIZE) $(CORE) test/script_board.c -o $(BUILD)/script-board

FUZZ_FLAGS ?= -seed=1 -runs=200000
fuzz: | $(BUILD)
	clang $(CHECKS) $(SANITIZE) -fsanitize=fuzzer $(CORE) test/fuzz.c -o $(BUILD)/fuzz
	$(BUILD)/fuzz -max_len=1024 -artifact_prefix=$(BUILD)/ $(FUZZ_FLAGS)

emulator: | $(BUILD)
	$(CC) $(CHECKS) -O2 -D_GNU_SOURCE -isystem /usr/include/simavr test/emulator.c \
	  -lsimavr -lelf -o $(BUILD)/emulator

boots: | $(BUILD)
	$(CC) $(CHECKS) -O2 -D_GNU_SOURCE -isystem /usr/include/simavr core/irs_frame.c test/boots.c \
	  -lsimavr -lelf -o $(BUILD)/boots

$(BUILD):
	mkdir -p $@
