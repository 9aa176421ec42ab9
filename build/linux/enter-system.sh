#!/usr/bin/env bash
# enter-system.sh SYSTEM PROJECT NODE COMMAND...
# Runs a command in the system in that folder. Call it in a mount namespace of its own, as build/debian13.ts does.
set -euo pipefail
system=$1 project=${2%/} node=$3
shift 3

mount -t proc proc "$system/proc"
mount --rbind /sys "$system/sys"
mount --rbind /dev "$system/dev"
for folder in dev/shm tmp run; do mount -t tmpfs tmpfs "$system/$folder"; done
mkdir -m 1777 "$system/tmp/.X11-unix"

# The project and Node keep their paths, which the build has written down.
mkdir -p "$system$project" "$system$(dirname "$node")"
touch "$system$node"
mount --bind "$project" "$system$project"
mount --bind "$node" "$system$node"

# No exec: this shell is the first process, and has to collect those that lose their parent.
chroot "$system" env -C "$project" -u NODE_EXTRA_CA_CERTS PATH="/usr/sbin:/usr/bin:$(dirname "$node")" TMPDIR=/tmp "$@"
exit
