#!/bin/sh
# Redraws every icon from assets/icon.svg. Needs librsvg2-bin and imagemagick; the results are committed.
set -eu
cd "$(dirname "$0")/../assets"
for size in 16 32 48 64 128 256 512; do rsvg-convert -w $size icon.svg -o "icons/${size}x$size.png"; done
convert icons/16x16.png icons/32x32.png icons/48x48.png icons/256x256.png ../build/windows/icon.ico

# The states differ in shape as well as colour: a tile, a disc, a disc with two bars, and a disc with a dot.
tray() {
  sed "s/#7468f4/$2/; s/#4338ca/$2/; $3" icon.svg | rsvg-convert -w 22 -o "tray/$1.png"
  sed "s/#7468f4/$2/; s/#4338ca/$2/; $3" icon.svg | rsvg-convert -w 44 -o "tray/$1@2x.png"
}
tray idle '#6b7280' '/<circle/d; s/<g /<g transform="translate(-46 -72) scale(1.27)" /'
tray running '#16a34a' 's/rx="54"/rx="116"/'
tray paused '#d97706' 's/rx="54"/rx="116"/; /<path/d; /<circle/d; s|</svg>|<path d="M84 76h32v104H84zM140 76h32v104h-32z" fill="#fff"/>&|'
tray recording '#dc2626' 's/rx="54"/rx="116"/; /<path/d; /cx="[56]7"/d; s/cx="106" cy="54" r="12"/cx="128" cy="128" r="52"/'
