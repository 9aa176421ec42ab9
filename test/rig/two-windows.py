"""A GTK program with several windows. It reads `second`, `dialog` or `close`, and prints each press with its window."""
import sys

import gi

gi.require_version('Gtk', '3.0')
from gi.repository import GLib, Gtk

covers = []


def show(title, parent=None):
    window = Gtk.Window(title=title, default_width=300, default_height=300, transient_for=parent)
    area = Gtk.EventBox()
    area.connect('button-press-event', lambda *_: print('press', title, flush=True))
    window.connect('map-event', lambda *_: print('shown', title, flush=True))
    window.add(area)
    window.move(100, 100)
    window.show_all()
    return window


def obey(*_):
    command = sys.stdin.readline().strip()
    if command == 'close':
        covers.pop().destroy()
    elif command:
        covers.append(show('Other') if command == 'second' else show('Question', main))
    return bool(command)


main = show('Ledger')
GLib.io_add_watch(sys.stdin, GLib.IO_IN, obey)
Gtk.main()
