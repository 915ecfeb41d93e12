"""Runs on the board: plays another user of PIO and DMA, and counts what is free."""

from array import array

import machine
import rp2


def program(length):
    return [array("H", [0xA042] * length), -1, -1, -1, length - 1 << 12, 0, 2, None, None]


def free_dma():
    taken = []
    try:
        while True:
            taken.append(rp2.DMA())
    except OSError:
        for channel in taken:
            channel.close()
    return len(taken)


def free_instructions(block):
    for length in range(31, 0, -1):
        trial = program(length)
        try:
            rp2.PIO(block).add_program(trial)
        except OSError:
            continue
        rp2.PIO(block).remove_program(trial)
        return length
    return 0


def free():
    return free_dma(), free_instructions(0), free_instructions(1)


theirs = program(1)


def occupy(number, run=True):
    if theirs[1 + number // 4] < 0:
        rp2.PIO(number // 4).add_program(theirs)
    sm = rp2.StateMachine(number)
    sm.init(theirs, out_base=machine.Pin(20))
    machine.mem32[0x502000C8 + (number // 4 << 20) + 24 * (number % 4)] = 60000 << 16  # slow
    sm.active(run)
