"""An SDL program. Usage: game.py poll FPS | turn | slow MS | events FPS

poll    looks at the left button and the space bar once a frame, and prints each press that it sees
turn    does the same with the pointer locked, and prints how far the mouse has moved in all
slow    takes MS to handle each click
events  reads each click from the event queue
"""
import sys
import time

import pygame

mode, number = sys.argv[1], int((sys.argv[2:] or [60])[0])
pygame.display.init()
pygame.display.set_mode((640, 480))
pygame.display.set_caption('Game')
clock = pygame.time.Clock()
down, turned, frames = {}, [0, 0], 0


def say(*words):
    print(*words, round(time.monotonic() * 1000), flush=True)


while True:
    marks = 0
    for event in pygame.event.get():
        if event.type == pygame.MOUSEBUTTONDOWN and mode in ('slow', 'events'):
            time.sleep(number / 1000 if mode == 'slow' else 0)
            say('click')
        if event.type == pygame.KEYDOWN and event.key == pygame.K_F2:
            marks += 1
        if event.type == pygame.MOUSEMOTION and mode == 'turn' and frames > 20:
            turned = [turned[0] + event.rel[0], turned[1] + event.rel[1]]
            say('turned', *turned)
    keys = pygame.key.get_pressed()
    now = {'click': pygame.mouse.get_pressed()[0], 'space': keys[pygame.K_SPACE]}
    now.update({name: keys[ord(name)] for name in 'wds'})
    for name, is_down in now.items():
        if is_down != down.get(name, False) and mode in ('poll', 'turn'):
            say(name if is_down else f'released-{name}')
    down = now
    for _ in range(marks):
        say('mark')
    frames += 1
    if frames == 10 and mode == 'turn':
        pygame.mouse.set_visible(False)
        pygame.event.set_grab(True)
    if frames == 20:
        say('ready')
    clock.tick(500 if mode == 'slow' else number)
