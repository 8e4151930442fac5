"""Plays a board on a pseudo-terminal: prints its name, then writes standard input to it."""
import os
import sys
import tty

board, port = os.openpty()
tty.setraw(port)
print(os.ttyname(port), flush=True)
for line in sys.stdin.buffer:
    os.write(board, line)
