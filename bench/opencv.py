# For each line "SCREEN PICTURE", prints the milliseconds of one grey search. Turning both grey is not counted.
import sys
import time

import cv2

for line in sys.stdin:
    screen, picture = (cv2.imread(path, cv2.IMREAD_GRAYSCALE) for path in line.split())
    start = time.perf_counter()
    cv2.minMaxLoc(cv2.matchTemplate(screen, picture, cv2.TM_CCOEFF_NORMED))
    print(1000 * (time.perf_counter() - start), flush=True)
