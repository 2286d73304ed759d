"""The board server's logic under a script, as firmware/test/script_board.c is for the C core.

The arguments are the identity and the boot id, in hex. Each line in is a time in ms and the bytes that arrive.
Each line out has what was latched and then what was sent, joined by semicolons.
"""

import sys

from irsd.board.logic import BoardLogic, Identity
from irsd.board.wire import FrameDecoder

*identity, boot_id = (int(argument, 16) for argument in sys.argv[1:])
now_ms = 0


def latch(modes, pattern):
    print(pattern.hex() or list(modes), end=";")
    return True


logic = BoardLogic(Identity(*identity), boot_id, latch, lambda: now_ms)
decoder = FrameDecoder()
# The suite's board boots in mode 0, where a server leaves the lab's cells alone.
logic.show((0,) * Identity(*identity).tiles)
print(flush=True)
for line in sys.stdin:
    time, _, received = line.partition(" ")
    now_ms = int(time)
    replies = [logic.tick(), *map(logic.receive, decoder.feed(bytes.fromhex(received)))]
    print("".join(reply.encode().hex() for reply in replies if reply), flush=True)
