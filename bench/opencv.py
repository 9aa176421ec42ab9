# For each line "SCREEN PICTURE", prints the milliseconds of one grey search, its best score, and the centre of that place.
# Turning both grey is not counted.
import sys
import time

import cv2

for line in sys.stdin:
    screen, picture = (cv2.imread(path, cv2.IMREAD_GRAYSCALE) for path in line.split())
    start = time.perf_counter()
    _, score, _, (x, y) = cv2.minMaxLoc(cv2.matchTemplate(screen, picture, cv2.TM_CCOEFF_NORMED))
    height, width = picture.shape
    print(1000 * (time.perf_counter() - start), score, x + width // 2, y + height // 2, flush=True)
